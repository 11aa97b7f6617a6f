// What changed in the cells that hold a gate up.
import { distinct, groupBy } from "../../input/collections.ts";
import type { Gate, Results } from "../../results/schema.ts";
import { placeOf } from "./names.ts";
import { listed, whole } from "./numbers.ts";

const MOST_FILES = 5;

export interface Cause {
  /** Which files differ, and how its allocation has changed. */
  sentence: string;
  diffs: NonNullable<Gate["diffs"]>;
}

/** One for each strategy that is slower, has failed or has broken a trait. A diff is given with the first that loads its file. */
export function causesOf(results: Results, { comparisons, brokenTraits, diffs = [] }: Gate): Cause[] {
  const atFault = comparisons.filter(
    ({ verdict, question, strategy, changedFiles }) =>
      changedFiles &&
      (["slower", "failed"].includes(verdict) ||
        brokenTraits.some((trait) => trait.question === question && trait.strategy === strategy)),
  );
  const unshown = new Set(diffs);
  return groupBy(atFault, ({ question, strategy }) => JSON.stringify([question, strategy])).map((cells) => {
    const [worst] = cells;
    const files = distinct(cells.flatMap(({ changedFiles = [] }) => changedFiles));
    const seen = distinct(
      cells.flatMap(({ changedFiles = [], unseenFiles = [] }) =>
        changedFiles.filter((file) => !unseenFiles.includes(file)),
      ),
    );
    const unseen = files.filter((file) => !seen.includes(file));
    const loads = [
      ...(seen.length > 0 ? [`What ${worst.strategy} loads differs in ${listed(seen, MOST_FILES)}.`] : []),
      ...(unseen.length > 0
        ? [
            `What ${worst.strategy} may load later, or in another thread or process, differs in ${listed(unseen, MOST_FILES)}.`,
          ]
        : []),
    ];
    const [before, after] = [worst.bytes?.before ?? 0, worst.bytes?.after ?? 0].map(whole);
    const allocation = worst.bytes
      ? ` On ${placeOf(results, worst)}, it allocates ${after} bytes a lookup, ${before === after ? "as before" : `against ${before} before`}.`
      : "";
    return {
      sentence: `${loads.join(" ")}${allocation}`,
      diffs: diffs.filter((diff) => files.includes(diff.path) && unshown.delete(diff)),
    };
  });
}
