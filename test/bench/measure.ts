export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

/**
 * Times each of `sides` in turn, `rounds` times after one round of warm-up, and returns the medians in milliseconds.
 * Sides that return something must all return the same, so that none is timed doing less work.
 */
export async function race(sides, rounds = 7) {
  const times = Object.fromEntries(Object.keys(sides).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    const results = new Set();
    for (const [name, side] of Object.entries(sides)) {
      const start = performance.now();
      const result = await side();
      if (round > 0) times[name].push(performance.now() - start);
      if (result !== undefined) results.add(JSON.stringify(result));
    }
    if (results.size > 1) throw new Error(`The sides disagree: ${[...results].join(' and ')}`);
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

/** Prints a ratio, and whether it meets `{ least }` or `{ most }`. */
export function report(work, ratio, { least, most } = {}, detail = '') {
  const target = least === undefined ? (most === undefined ? '' : `at most ${most}`) : `at least ${least}`;
  const verdict = target && (ratio >= (least ?? 0) && ratio <= (most ?? Infinity) ? 'ok' : 'MISSED');
  console.log(`${work.padEnd(62)}${ratio.toFixed(2).padStart(8)}  ${target.padEnd(13)}${verdict.padEnd(8)}${detail}`);
}

export const ms = (time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`;
