export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const median = (values) => percentile(values, 0.5);

/** Milliseconds for each of `runs` runs, one after another. */
export async function timings(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  return times;
}

/** One line of the report. A goal is `{atMost}` or `{atLeast}`. */
export function row(name, measured, unit, goal) {
  const value = Number(measured.toPrecision(measured >= 1000 ? 4 : 3));
  if (!goal) return { name, value, unit };
  return {
    name,
    value,
    unit,
    ...goal,
    met: measured <= (goal.atMost ?? Infinity) && measured >= (goal.atLeast ?? 0),
  };
}
