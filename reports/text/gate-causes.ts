// What changed in the cells that hold a gate up.

import { distinct, groupBy } from "../../input/collections.ts";
import { cellsAtFault } from "../../results/at-fault.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { code, type Paragraph } from "../advice/paragraph.ts";
import { unitOf } from "../grid.ts";
import { nounOf, placeOf } from "./names.ts";
import { listed, listedNames, whole } from "./numbers.ts";

const MOST_FILES = 5;
// More strategies or tasks share the first one's sentence.
const MOST_CAUSES = 3;

export interface Cause {
  /** Which files differ, and how its allocation has changed. */
  sentence: string;
  diffs: NonNullable<Gate["diffs"]>;
}

function fileSentences(cells: [Comparison, ...Comparison[]], files: string[]): string[] {
  const names = distinct(cells.map(({ strategy }) => strategy));
  const loaders = names.length === 1 ? listedNames(names) : `some of these ${nounOf(cells)}s`;
  const isSeen = (file: string): boolean =>
    cells.some(({ changedFiles, unseenFiles }) => changedFiles?.includes(file) && !unseenFiles?.includes(file));
  const sentence = (some: string[], how: string): string[] =>
    some.length === 0
      ? []
      : [`${listed(some, MOST_FILES)}, which ${loaders} ${how}, ${some.length === 1 ? "has" : "have"} changed.`];
  const unseen = files.filter((file) => !isSeen(file));
  return [
    ...sentence(files.filter(isSeen), names.length === 1 ? "loads" : "load"),
    ...sentence(unseen, "may load later or in another thread or process"),
  ];
}

function allocationSentences(results: Results, cell: Comparison): string[] {
  if (cell.bytes === undefined) return [];
  // Where much garbage survives, the count differs by a tenth from one process to the next.
  const isRough = cell.baseRounds.some(({ grownYoungGeneration }) => grownYoungGeneration);
  const inWords = (bytes: number): string =>
    isRough ? `roughly ${whole(Number(bytes.toPrecision(2)))}` : whole(bytes);
  const before = inWords(cell.bytes.before);
  const after = inWords(cell.bytes.after);
  const formerly = before === after ? "as before" : `against ${before} before`;
  return [
    `${cell.isTask ? "In" : "On"} ${placeOf(results, cell)}, ${listedNames([cell.strategy])} allocates ${after} bytes a ${unitOf(cell)}, ${formerly}.`,
  ];
}

/** One for each strategy that is slower, keeps more, has failed or has broken a trait. A diff is given with the first that loads its file. */
export function causesOf(results: Results, gate: Gate): Cause[] {
  const changed = cellsAtFault(gate).filter(({ changedFiles }) => changedFiles);
  let unshown = gate.diffs ?? [];
  const byStrategy = groupBy(changed, ({ question, strategy }) => JSON.stringify([question, strategy]));
  return (byStrategy.length > MOST_CAUSES ? groupBy(changed, () => 0) : byStrategy).map((cells) => {
    const files = distinct(cells.flatMap(({ changedFiles = [] }) => changedFiles));
    const diffs = unshown.filter(({ path }) => files.includes(path));
    unshown = unshown.filter((diff) => !diffs.includes(diff));
    return { sentence: [...fileSentences(cells, files), ...allocationSentences(results, cells[0])].join(" "), diffs };
  });
}

/** From each profile, the function whose own time has risen most. */
export function culpritsOf({ profiles = [] }: Results): Paragraph[] {
  const culprits = distinct(
    profiles.flatMap(({ functions: [worst] }) => (worst ? `${code(worst.name)} (${worst.place})` : [])),
  );
  if (culprits.length === 0) return [];
  const subject = culprits.length === 1 ? "function that added most time is" : "functions that added most time are";
  return [{ lead: `The ${subject} ${listed(culprits)}.`, rest: "" }];
}
