// Runs one strategy's cells on one side, with counters in the changed files.

import type { CellMeasurement } from "../../adapters/cells.ts";
import type { LookupCoverJob, ReachedByLookups } from "../../adapters/lookups/protocol.ts";
import { runJob } from "../../harness/launching/run-job.ts";
import type { Covered } from "../../harness/protocol.ts";
import { USUAL_ROUND_NS } from "../../harness/protocol.ts";
import type { Session } from "../../harness/session/session.ts";
import { USUAL_SURVEY_SECONDS } from "../../harness/timing/round-job.ts";
import { distinct } from "../../input/collections.ts";
import type { ChangedFile } from "./changed-code.ts";

// A third of what `check` plays, since here each is played several times.
const SHARE_OF_PROGRAMS = 1 / 3;

export interface SideCoverage {
  reached: ReachedByLookups[];
  /** Why there may be more than that. */
  shortfall?: string;
  /** From their import on, the cells have entered no function that has changed on this side. */
  isUntouched?: boolean;
}

export interface CoverSettings {
  programs: number;
  surveyTime?: number;
  nameOf: (file: string) => string;
}

function jobFor(
  cells: [CellMeasurement, ...CellMeasurement[]],
  files: ChangedFile[],
  { programs, surveyTime }: CoverSettings,
): LookupCoverJob {
  const changes = files.flatMap((file) => file.changes);
  const counters = (isTopLevel: boolean): number[] =>
    distinct(changes.filter((change) => change.isTopLevel === isTopLevel).map(({ counter }) => counter));
  return {
    task: "cover",
    modules: [cells.flatMap(({ benchmark }) => benchmark.definition.modules)],
    benchmarks: cells.map(({ benchmark: { definition, isStartUp }, behaviour }) => ({
      definition,
      behaviour,
      isStartUp,
    })),
    replaced: Object.fromEntries(files.map(({ file, counted }) => [file, counted])),
    places: { topLevel: counters(true), inFunctions: counters(false) },
    marks: files.flatMap(({ fileMark, entries }) => [fileMark, ...entries]),
    programs: Math.ceil(programs * SHARE_OF_PROGRAMS),
    longestRoundNs: Math.max(USUAL_ROUND_NS, 1e9 * (surveyTime ?? USUAL_SURVEY_SECONDS)),
  };
}

function shortfallOf(
  { counted, hasMore }: Covered,
  expected: ChangedFile[],
  nameOf: (file: string) => string,
): string | undefined {
  const uncounted = expected.find(({ fileMark }) => !counted.includes(fileMark));
  if (uncounted)
    return `${nameOf(uncounted.file)} was loaded in a way that passes our counters by. Import it by a plain import or require, or gate on Node`;
  return hasMore
    ? "they have more branches than the gate adds benchmarks for. Gate the change in smaller steps, or add a scenario that reaches them"
    : undefined;
}

export async function coverSide(
  session: Session,
  cells: [CellMeasurement, ...CellMeasurement[]],
  changed: ChangedFile[],
  settings: CoverSettings,
): Promise<SideCoverage> {
  const files = changed.filter(({ changes }) => changes.length > 0);
  // Such a file has changed in a way that no counter sees.
  const isBlind = changed.some(({ changes, entries }) => changes.length === 0 && entries.length > 0);
  if (files.length === 0) return { reached: [], isUntouched: !isBlind };
  const { nameOf } = settings;
  const { replies, failure } = await runJob(session, cells[0].benchmark, jobFor(cells, files, settings));
  const reached = replies("reached");
  if (failure) return { reached, shortfall: `the search for what runs them failed: ${failure.message}` };
  // A browser's list of files has those that are only ever imported lazily.
  const imported = new Set(cells[0].cell.strategy?.files);
  const expected = files.filter(
    ({ file }) => imported.has(file) && cells.some(({ trace }) => trace?.modules.includes(file)),
  );
  const covered = replies("covered")[0] as Covered;
  const shortfall = shortfallOf(covered, expected, nameOf);
  const isEntered = files.some(({ entries }) => entries.some((entry) => covered.counted.includes(entry)));
  return { reached, shortfall, isUntouched: !isBlind && !isEntered && shortfall === undefined };
}
