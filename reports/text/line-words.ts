// Which part of the change a gate has timed.
import { groupBy } from "../../input/collections.ts";
import { parseLine } from "../../results/gate-lines.ts";
import type { ChangedLines } from "../../results/schema.ts";
import { count, listed, whole } from "./numbers.ts";

const MOST_FILES_NAMED = 6;
const MOST_RANGES_NAMED = 6;
const MOST_QUOTED = 4;

/** Such as "4", "7-9" and "12 (deleted)". */
function rangesOf(lines: ReturnType<typeof parseLine>[]): string[] {
  const ranges: { first: number; last: number; isDeleted: boolean }[] = [];
  for (const { line, isDeleted } of lines.toSorted(
    (a, b) => Number(a.isDeleted) - Number(b.isDeleted) || a.line - b.line,
  )) {
    const range = ranges.at(-1);
    if (range?.last === line - 1 && range.isDeleted === isDeleted) range.last = line;
    else ranges.push({ first: line, last: line, isDeleted });
  }
  return ranges.map(
    ({ first, last, isDeleted }) => `${first}${last > first ? `-${last}` : ""}${isDeleted ? " (deleted)" : ""}`,
  );
}

/** Such as "a.ts:4, 7-9; b.ts:2". */
function byFile(names: string[]): string {
  const files = groupBy(names.map(parseLine), ({ path }) => path).map((lines) => {
    const ranges = rangesOf(lines);
    const more = ranges.length > MOST_RANGES_NAMED ? ` and more, ${whole(lines.length)} in all` : "";
    return `${lines[0].path}:${ranges.slice(0, MOST_RANGES_NAMED).join(", ")}${more}`;
  });
  const more = files.length > MOST_FILES_NAMED ? [`and ${count(files.length - MOST_FILES_NAMED, "more file")}`] : [];
  return [...files.slice(0, MOST_FILES_NAMED), ...more].join("; ");
}

/** Each line that was not wholly timed, with the first of its code that was not. */
export function untimedQuotes({ partlyTimed = [], untimed, untimedCode = {} }: ChangedLines): string[] {
  return [...partlyTimed, ...untimed].map((line) => (untimedCode[line] ? `${line}: ${untimedCode[line]}` : line));
}

/** Deleted lines come last. */
function firstOfEachRange(names: string[]): string[] {
  const all = new Set(names);
  const starts = names.filter((name) => !all.has(name.replace(/\d+(?=\D*$)/, (line) => String(Number(line) - 1))));
  return starts.toSorted((a, b) => Number(parseLine(a).isDeleted) - Number(parseLine(b).isDeleted));
}

/** `mayHaveMore` says that some cell differs or was not compared, so that finding no line does not show that there is none. */
export function lineSentences(lines: ChangedLines, mayHaveMore: boolean, noun = "benchmark"): string[] {
  const { timed, partlyTimed = [], untimed, untimedCode = {}, unloaded, loadsBuild, withoutCoverage = [] } = lines;
  const total = timed.length + partlyTimed.length + untimed.length;
  const tally = [
    ...(total === 0 && !mayHaveMore ? [`No line that a ${noun} loads has changed.`] : []),
    ...(total > 0
      ? [
          `The gate timed ${whole(timed.length)} of ${count(total, "changed line")}${partlyTimed.length > 0 ? " in full" : ""}.`,
        ]
      : []),
    ...(partlyTimed.length > 0 ? [`Partly timed: ${byFile(partlyTimed)}.`] : []),
    ...(untimed.length > 0 ? [`Not timed: ${byFile(untimed)}.`] : []),
  ];
  const quoted = [...partlyTimed, ...firstOfEachRange(untimed)]
    .filter((line) => untimedCode[line])
    .slice(0, MOST_QUOTED);
  return [
    tally.length > 0 && tally.join(" "),
    ...quoted.map(
      (line) => `No ${noun} timed ${partlyTimed.includes(line) ? "this part of " : ""}${line}: ${untimedCode[line]}`,
    ),
    withoutCoverage.length > 0 &&
      `The gate got no coverage on ${listed(withoutCoverage)}, so it cannot tell which lines ran there, and added no benchmarks.`,
    unloaded.length > 0 &&
      `No ${noun} loads ${listed(unloaded, MOST_FILES_NAMED)}, which ${unloaded.length === 1 ? "has" : "have"} changed too.${loadsBuild ? " If the build should hold that change, build it again." : ""}`,
  ].filter((sentence) => sentence !== false);
}
