// The part of the objectives' plane that is in view, as [left, right, bottom, top].

function paddedRange(values) {
  const low = values.reduce((least, value) => Math.min(least, value));
  const high = values.reduce((most, value) => Math.max(most, value));
  const margin = 0.05 * (high - low) || Math.max(1, 0.001 * Math.abs(low));
  return [low - margin, high + margin];
}

export function boxAround(points) {
  return [...paddedRange(points.map(([x]) => x)), ...paddedRange(points.map(([, y]) => y))];
}

export function isInBox([left, right, bottom, top], [x, y]) {
  return left <= x && x <= right && bottom <= y && y <= top;
}

/** A box `factor` times as wide and as high, with the point in its middle. */
export function centredBox([left, right, bottom, top], [x, y], factor) {
  const [across, up] = [(factor * (right - left)) / 2, (factor * (top - bottom)) / 2];
  return [x - across, x + across, y - up, y + up];
}

/** Beyond this, the edges of a box would merge in a float or in the address. */
export function isTooSmall([left, right, bottom, top]) {
  const isNarrow = (low, high) => high - low <= 1e-9 * Math.max(1e-9, Math.abs(high));
  return isNarrow(left, right) || isNarrow(bottom, top);
}
