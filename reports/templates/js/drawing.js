// Elements, axes and markers. Text always goes in as text, never as markup.

const MARKERS = {
  o: "M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0Z",
  s: "M-4.5-4.5h9v9h-9Z",
  x: "M-4-4L4 4M4-4L-4 4",
  D: "M0-4.6L4.6 0L0 4.6L-4.6 0Z",
  d: "M0-5L3 0L0 5L-3 0Z",
  P: "M-1.4-4.4h2.8v3h3v2.8h-3v3h-2.8v-3h-3v-2.8h3Z",
  p: "M0-4.5L4.3-1.4L2.6 3.6H-2.6L-4.3-1.4Z",
  H: "M-4.4 0L-2.2-3.8H2.2L4.4 0L2.2 3.8H-2.2Z",
  "^": "M0-4.5L4.2 3.5H-4.2Z",
  v: "M0 4.5L4.2-3.5H-4.2Z",
  "<": "M-4.5 0L3.5-4.2V4.2Z",
  ">": "M4.5 0L-3.5-4.2V4.2Z",
  "*": "M0-5V5M-4.3-2.5L4.3 2.5M4.3-2.5L-4.3 2.5",
};

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

export function html(name, attributes = {}, children = []) {
  return filled(document.createElement(name), attributes, children);
}

export function svg(name, attributes = {}, children = []) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
}

export function marker(look, x, y) {
  const d = MARKERS[look.marker] ?? MARKERS.o;
  return svg("path", {
    class: "marker",
    d,
    stroke: look.colour,
    transform: `translate(${x} ${y})`,
  });
}

/** A number without the noise in the last digits of a float. */
export function numberText(value) {
  return String(Number(value.toPrecision(15)));
}

/** Maps the values from `low` to `high` to the pixels from `start` to `end`, and back. */
export function linearScale(low, high, start, end) {
  return {
    pixel: (value) => start + ((value - low) / (high - low)) * (end - start),
    value: (pixel) => low + ((pixel - start) / (end - start)) * (high - low),
  };
}

/** At most about `count` round values from `low` to `high`. */
export function roundValues(low, high, count) {
  const least = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, at) => (first + at) * step);
}

/** Where a pointer's event happened, in the coordinates of an SVG element. */
export function pointerIn(element, event) {
  const point = new DOMPoint(event.clientX, event.clientY);
  return point.matrixTransform(element.getScreenCTM().inverse());
}

/** The width in pixels for a drawing. In less room than the least, it is scaled down. */
export function roomFor(element) {
  return Math.max(280, element.parentElement.clientWidth);
}
