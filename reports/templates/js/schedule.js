// A job order's schedule and objectives, as moeadep/flowshop/ defines them. Times are whole ticks.

// Each kind of shop appends a job. `ready[i]` is when machine i is free and set up for it. The
// result says when the job's operation ends on each machine, and when the job leaves that machine.
const KINDS = {
  standard(ready, times, release) {
    const ends = earliestEnds(ready, times, release);
    return { ends, departures: ends };
  },
  blocking(ready, times, release) {
    const ends = earliestEnds(ready, times, release);
    const departures = ends.map((end, i) => Math.max(end, ready[i + 1] ?? end));
    return { ends, departures };
  },
  "no-wait"(ready, times, release) {
    const ends = earliestEnds(ready, times, release);
    for (let i = ends.length - 1; i > 0; i--) ends[i - 1] = ends[i] - times[i];
    return { ends, departures: ends };
  },
};

function earliestEnds(ready, times, release) {
  let end = release;
  return times.map((time, i) => {
    end = Math.max(end, ready[i]) + time;
    return end;
  });
}

/** A row for each job, in the order of processing. Each list in a row has a time per machine. */
export function timetable(shop, order) {
  const rows = [];
  let free = shop.times[0].map(() => 0);
  for (const [place, job] of order.entries()) {
    const times = shop.times[job];
    const setups = shop.setups[`${order[place - 1]} ${job}`] ?? [0];
    // One setup time serves all machines.
    const ready = free.map((time, i) => time + (setups[i] ?? setups[0]));
    const { ends, departures } = KINDS[shop.variant](ready, times, shop.release_dates[job]);
    const starts = ends.map((end, i) => end - times[i]);
    rows.push({ job, setupStarts: free, setupEnds: ready, starts, ends, departures });
    free = departures;
  }
  return rows;
}

/** The value of each of the shop's objectives, in the user's unit. */
export function objectiveValues(shop, rows) {
  return shop.objectives.map((objective) => {
    let total = 0;
    for (const { job, ends } of rows) {
      const since = objective.since ? shop[objective.since][job] : 0;
      let term = Math.max(0, ends.at(-1) - since);
      if (objective.counts) term = Math.min(term, 1);
      if (objective.weighted) term *= shop.weights[job];
      total = objective.sums ? total + term : Math.max(total, term);
    }
    const timeScale = objective.counts ? 1 : shop.time_scale;
    return total / (timeScale * (objective.weighted ? shop.weight_scale : 1));
  });
}
