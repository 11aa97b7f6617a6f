// Runs one strategy's cells on one side, with counters in the changed files.

import { runJob } from "../../harness/launching/run-job.ts";
import type { Measurement } from "../../harness/planning/measurement.ts";
import type { Covered, CoverJob, Reached } from "../../harness/protocol.ts";
import type { Session } from "../../harness/session/session.ts";
import { distinct } from "../../input/collections.ts";
import { isOperation } from "../../lookup/operation.ts";
import type { ChangedFile } from "./changed-code.ts";

// A third of what `check` plays, since here each is played several times.
const SHARE_OF_PROGRAMS = 1 / 3;
const USUAL_ROUND_NS = 10_000_000;

export interface SideCoverage {
  reached: Reached[];
  /** Why there may be more than that. */
  shortfall?: string;
}

function jobFor(cells: [Measurement, ...Measurement[]], files: ChangedFile[], programs: number): CoverJob {
  const changes = files.flatMap((file) => file.changes);
  const counters = (isTopLevel: boolean): number[] =>
    distinct(changes.filter((change) => change.isTopLevel === isTopLevel).map(({ counter }) => counter));
  return {
    task: "cover",
    cells: cells.map(({ program, options }) => ({ program, options })),
    counted: Object.fromEntries(files.map(({ file, counted }) => [file, counted])),
    places: { topLevel: counters(true), inFunctions: counters(false) },
    fileMarks: files.map(({ fileMark }) => fileMark),
    programs: Math.ceil(programs * SHARE_OF_PROGRAMS),
    longestRoundNs: Math.max(USUAL_ROUND_NS, ...cells.map(({ surveyNs = 0 }) => surveyNs)),
    isOperation: isOperation(cells[0].cell.question),
  };
}

function shortfallOf(
  { loaded, hasMore }: Covered,
  expected: ChangedFile[],
  nameOf: (file: string) => string,
): string | undefined {
  const uncounted = expected.find(({ fileMark }) => !loaded.includes(fileMark));
  if (uncounted)
    return `${nameOf(uncounted.file)} was loaded in a way that passes our counters by. Import it by a plain import or require, or gate on Node`;
  return hasMore
    ? "they have more branches than the gate adds cells for. Gate the change in smaller steps, or add a scenario that reaches them"
    : undefined;
}

export async function coverSide(
  session: Session,
  cells: [Measurement, ...Measurement[]],
  changed: ChangedFile[],
  { programs, nameOf }: { programs: number; nameOf: (file: string) => string },
): Promise<SideCoverage> {
  const files = changed.filter(({ changes }) => changes.length > 0);
  if (files.length === 0) return { reached: [] };
  const [{ cell, origin }] = cells;
  const { replies, failure } = await runJob(session, cell.runtime, origin, jobFor(cells, files, programs));
  const reached = replies("reached");
  if (failure) return { reached, shortfall: `the search for what runs them failed: ${failure.message}` };
  // A browser's list of files has those that are only ever imported lazily.
  const imported = new Set(cell.strategy?.files);
  const expected = files.filter(
    ({ file }) => imported.has(file) && cells.some(({ trace }) => trace?.modules.includes(file)),
  );
  return { reached, shortfall: shortfallOf(replies("covered")[0] as Covered, expected, nameOf) };
}
