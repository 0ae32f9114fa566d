/** The candidate that takes the fewest single-character edits to reach from `word`, ignoring case. */
export function nearest(word: string, candidates: readonly string[]): string {
  const distances = candidates.map((candidate) => editDistance(word, candidate));
  return candidates[distances.indexOf(distances.reduce((least, next) => Math.min(least, next), Infinity))];
}

/** The nearest candidate, if it is so near that one of the two is likely a slip. */
export function misspelling(word: string, candidates: readonly string[]): string | undefined {
  const found = nearest(word, candidates) as string | undefined;
  return found !== undefined && editDistance(word, found) <= Math.min(3, word.length / 3) ? found : undefined;
}

function editDistance(one: string, other: string): number {
  const [left, right] = [one, other].map((word) => word.slice(0, 64).toLowerCase());
  let above = Array.from({ length: right.length + 1 }, (_, at) => at);
  for (let row = 0; row < left.length; row++) {
    const costs = [row + 1];
    for (let at = 0; at < right.length; at++) {
      costs.push(Math.min(costs[at] + 1, above[at + 1] + 1, above[at] + (left[row] === right[at] ? 0 : 1)));
    }
    above = costs;
  }
  return above[right.length];
}
