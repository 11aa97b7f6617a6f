// Says of each changed line whether it was timed, once it is known which cells were.

import { readFileSync } from "node:fs";
import type { PlannedCell } from "../../adapters/planning/plan.ts";
import { groupBy, memoize } from "../../input/collections.ts";
import { decodeText } from "../../input/decode-text.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import type { ChangedLines } from "../../results/schema.ts";
import { commonPath } from "../changes/compare-loads.ts";
import type { Sides } from "../changes/match-sides.ts";
import type { Pair } from "../changes/pair.ts";
import type { Change, SideName } from "./changed-code.ts";
import type { Reach } from "./reach-lines.ts";

const LONGEST_CODE = 60;

interface Marked {
  change: Change;
  side: SideName;
  path: string;
  line: number;
  /** Only the base has the line. */
  isDeleted: boolean;
  isTimed: boolean;
}

function wasTimed({ head, base }: Pair): boolean {
  return [head, base].every((side) => side !== undefined && side.failure === undefined && side.rounds.length > 0);
}

/** Gives a change as the user wrote it. Where a compiler has changed it, that is the rest of its line. */
function quoter(): (change: Change) => string {
  const linesOf = memoize((file: string) => decodeText(readFileSync(file)).split(/\r\n?|\n/));
  return ({ place: { file, line, column }, code }) => {
    const rest = (linesOf(file)[line - 1] ?? "").slice(column, column + code.length + LONGEST_CODE);
    const written = (rest.startsWith(code) ? code : rest).trim() || code;
    return written.length > LONGEST_CODE ? `${written.slice(0, LONGEST_CODE)}…` : written;
  };
}

function marksOf(sides: Sides, { watched, runBy }: Reach, timedCells: Set<PlannedCell>): Marked[] {
  const pathOn = {
    base: memoize((file: string) => commonPath(sides.base, file)),
    head: memoize((file: string) => commonPath(sides.head, file)),
  };
  const mark = (side: SideName, change: Change): Marked => {
    const { file, line } = change.replacedAt ?? change.place;
    return {
      change,
      side,
      path: pathOn[change.replacedAt ? "head" : side](file),
      line,
      isDeleted: side === "base" && change.replacedAt === undefined,
      isTimed: runBy.get(change.counter)?.some((cell) => timedCells.has(cell)) === true,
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

export function lineStatus(sides: Sides, reach: Reach, pairs: Pair[]): ChangedLines {
  const marks = marksOf(sides, reach, new Set(pairs.filter(wasTimed).map(({ cell }) => cell)));
  const nameOf = ({ path, line, isDeleted }: Marked): string => `${path}:${line}${isDeleted ? " (deleted)" : ""}`;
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
  return { ...status, untimedCode, unloaded: [] };
}
