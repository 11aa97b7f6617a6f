import { availableParallelism } from "node:os";
import pLimit from "p-limit";

const MOST_AT_ONCE = 8;

/** For untimed work only. */
export function onEveryCore<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const limit = pLimit(Math.min(MOST_AT_ONCE, availableParallelism()));
  return Promise.all(items.map((item) => limit(work, item)));
}
