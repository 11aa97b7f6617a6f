// Says of each changed line whether it was timed, once it is known which cells were.

import { readFileSync } from "node:fs";
import { median } from "simple-statistics";
import type { PlannedCell } from "../../adapters/planning/plan.ts";
import { distinct, groupBy, memoize } from "../../input/collections.ts";
import { decodeText } from "../../input/decode-text.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import type { ChangedLines, Comparison } from "../../results/schema.ts";
import type { Sides } from "../base/side.ts";
import { commonPath } from "../changes/compare-loads.ts";
import type { Pair } from "../changes/pair.ts";
import type { Change, SideName } from "./changed-code.ts";
import type { Reach, Runner } from "./reach-lines.ts";

const LONGEST_CODE = 60;
// Less, such as `i++` or `false`, says nothing without its line.
const SHORTEST_CODE = 6;
// The rounds of a call that does nothing come within this of the empty call beside them.
const AS_GOOD_AS_EMPTY = 1.3;

type Missed = NonNullable<Comparison["missed"]>;

interface Marked {
  change: Change;
  side: SideName;
  path: string;
  line: number;
  /** Only the base has the line. */
  isDeleted: boolean;
  isTimed: boolean;
  /** The timed cells that ran it, and yet did not time it. */
  missedBy: { cell: PlannedCell; why: Missed["why"] }[];
}

function wasTimed({ head, base }: Pair): boolean {
  return [head, base].every((side) => side !== undefined && side.failure === undefined && side.rounds.length > 0);
}

/** An operation's input may be a constant, and then the compiler can work the whole call out beforehand. */
function isAsGoodAsEmpty({ head }: Pair): boolean {
  const ratios = head?.rounds.flatMap(({ ns, emptyNs }) => (emptyNs ? [ns / emptyNs] : [])) ?? [];
  return ratios.length > 0 && median(ratios) < AS_GOOD_AS_EMPTY;
}

/** Gives a change as the user wrote it. Where a compiler has changed it, that is the rest of its line. */
function quoter(): (change: Change) => string {
  const linesOf = memoize((file: string) => decodeText(readFileSync(file)).split(/\r\n?|\n/));
  return ({ place: { file, line, column }, code }) => {
    const text = linesOf(file)[line - 1] ?? "";
    const rest = text.slice(column, column + code.length + LONGEST_CODE);
    const own = (rest.startsWith(code) ? code : rest).trim() || code;
    const isLost = own.length < SHORTEST_CODE && text.trim().length > own.length + 1;
    const written = isLost ? `${own} in ${text.trim()}` : own;
    return written.length > LONGEST_CODE ? `${written.slice(0, LONGEST_CODE)}…` : written;
  };
}

function marksOf(sides: Sides, { watched, runBy }: Reach, pairs: Pair[]): Marked[] {
  const timedCells = new Set(pairs.filter(wasTimed).map(({ cell }) => cell));
  const emptyCells = new Set(pairs.filter(isAsGoodAsEmpty).map(({ cell }) => cell));
  const missOf = ({ cell, isOnce }: Runner): Marked["missedBy"] =>
    isOnce || emptyCells.has(cell) ? [{ cell, why: isOnce ? "once" : "folded" }] : [];
  const pathOn = {
    base: memoize((file: string) => commonPath(sides.base, file)),
    head: memoize((file: string) => commonPath(sides.head, file)),
  };
  const mark = (side: SideName, change: Change): Marked => {
    const { file, line } = change.replacedAt ?? change.place;
    const runners = (runBy.get(change.counter) ?? []).filter(({ cell }) => timedCells.has(cell));
    const missedBy = runners.flatMap(missOf);
    return {
      change,
      missedBy,
      side,
      path: pathOn[change.replacedAt ? "head" : side](file),
      line,
      isDeleted: side === "base" && change.replacedAt === undefined,
      isTimed: runners.length > missedBy.length,
    };
  };
  return [...watched.values()].flatMap(({ head, base }) => [
    ...head.changes.map((change) => mark("head", change)),
    ...base.changes.map((change) => mark("base", change)),
  ]);
}

/** The marks are one line's. It is partly timed only by the code that it has now, if it has any. */
function statusOf(marks: [Marked, ...Marked[]]): "timed" | "partlyTimed" | "untimed" {
  if (marks.every(({ isTimed }) => isTimed)) return "timed";
  const ofOwnSide = marks.filter(({ side }) => side === marks[0].side);
  return ofOwnSide.some(({ isTimed }) => isTimed) ? "partlyTimed" : "untimed";
}

function nameOf({ path, line, isDeleted }: Marked): string {
  return `${path}:${line}${isDeleted ? " (deleted)" : ""}`;
}

/** A first call runs what the later ones have folded too, and is then not the one to blame. */
function missedByCell(marks: Marked[]): Map<PlannedCell, Missed> {
  const misses = marks
    .filter(({ isTimed }) => !isTimed)
    .flatMap((mark) => {
      const folded = mark.missedBy.filter(({ why }) => why === "folded");
      return (folded.length > 0 ? folded : mark.missedBy).map((miss) => ({ ...miss, line: nameOf(mark) }));
    });
  return new Map(
    groupBy(misses, ({ cell }) => cell).map((own) => [
      own[0].cell,
      { why: own[0].why, lines: distinct(own.map(({ line }) => line)) },
    ]),
  );
}

export function lineStatus(
  sides: Sides,
  reach: Reach,
  pairs: Pair[],
): { lines: ChangedLines; missed: Map<PlannedCell, Missed> } {
  const marks = marksOf(sides, reach, pairs);
  const inPackage = ({ path }: Marked): number => Number(isInstalled(`/${path}`));
  const lines = groupBy(marks, nameOf).sort(
    ([a], [b]) => inPackage(a) - inPackage(b) || (a.path === b.path ? a.line - b.line : a.path.localeCompare(b.path)),
  );
  const quote = quoter();
  const status = { timed: [] as string[], partlyTimed: [] as string[], untimed: [] as string[] };
  const untimedCode: Record<string, string> = {};
  for (const line of lines) {
    const name = nameOf(line[0]);
    // The head's come first, and of those the outermost.
    const missed = line.find(({ isTimed }) => !isTimed);
    if (missed)
      untimedCode[name] = `${quote(missed.change)}${missed.side === "base" && !missed.isDeleted ? " (deleted)" : ""}`;
    status[statusOf(line)].push(name);
  }
  return { lines: { ...status, untimedCode, unloaded: [] }, missed: missedByCell(marks) };
}
