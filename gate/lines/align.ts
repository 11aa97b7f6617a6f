// Matches the items of two lists, in order, in time that is close to linear however much they differ.

export type KeyOf<Item> = (item: Item) => unknown;

type Match = [before: number, after: number];

/** A run of matches whose second index rises, from its last back to its first. */
interface Run {
  match: Match;
  earlier?: Run;
}

/** Of matches in the order of their first index, the most whose second rises too: the longest increasing subsequence. */
function longestRising(matches: Match[]): Match[] {
  // For each length, the run that ends lowest.
  const runs: Run[] = [];
  for (const match of matches) {
    let low = 0;
    let high = runs.length;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const [, endsAt] = (runs[middle] as Run).match;
      if (endsAt < match[1]) low = middle + 1;
      else high = middle;
    }
    runs[low] = { match, earlier: runs[low - 1] };
  }
  const rising: Match[] = [];
  for (let run = runs.at(-1); run !== undefined; run = run.earlier) rising.push(run.match);
  return rising.reverse();
}

/** The equal items at both ends, and between them the nth with a key on one side with the nth on the other. */
function matchesBy(before: unknown[], after: unknown[]): Match[] {
  const shorter = Math.min(before.length, after.length);
  const agree = (a: unknown, b: unknown): boolean => a !== undefined && a === b;
  let head = 0;
  while (head < shorter && agree(before[head], after[head])) head++;
  let tail = 0;
  while (head + tail < shorter && agree(before.at(-1 - tail), after.at(-1 - tail))) tail++;

  const places = new Map<unknown, number[]>();
  for (let index = after.length - tail - 1; index >= head; index--) {
    const known = places.get(after[index]);
    if (known) known.push(index);
    else if (after[index] !== undefined) places.set(after[index], [index]);
  }
  const between: Match[] = [];
  for (let index = head; index < before.length - tail; index++) {
    const place = places.get(before[index])?.pop();
    if (place !== undefined) between.push([index, place]);
  }
  return [
    ...Array.from({ length: head }, (_, index): Match => [index, index]),
    ...longestRising(between),
    ...Array.from({ length: tail }, (_, index): Match => [before.length - tail + index, after.length - tail + index]),
  ];
}

/** Each key matches what those before it have left between their matches. An undefined key matches nothing. */
export function* align<Item>(
  before: Item[],
  after: Item[],
  [keyOf, ...laterKeys]: KeyOf<Item>[],
): Iterable<{ before?: Item; after?: Item }> {
  if (keyOf === undefined || before.length === 0 || after.length === 0) {
    for (const item of before) yield { before: item };
    for (const item of after) yield { after: item };
    return;
  }
  let from = 0;
  let to = 0;
  for (const [old, current] of matchesBy(before.map(keyOf), after.map(keyOf))) {
    if (from < old || to < current) yield* align(before.slice(from, old), after.slice(to, current), laterKeys);
    yield { before: before[old], after: after[current] };
    from = old + 1;
    to = current + 1;
  }
  yield* align(before.slice(from), after.slice(to), laterKeys);
}
