// The steps of a run, from its planned cells to their figures.

import { sum } from "simple-statistics";
import type { CellMeasurement } from "../adapters/cells.ts";
import { measurementOf, refuseInvalid } from "../adapters/cells.ts";
import { checkTraits } from "../adapters/lookups/checking/check-traits.ts";
import type { PlannedCell, Selection } from "../adapters/planning/plan.ts";
import { cellsWithMemory, idOf, isAllBuiltIn } from "../adapters/planning/plan.ts";
import { isOwn } from "../adapters/planning/select.ts";
import { needsOfRivals, rivalsOf } from "../adapters/rivals.ts";
import { verifyInOrder } from "../adapters/tasks/verify-in-order.ts";
import { quickStartingNode } from "../harness/launching/node-snapshot.ts";
import { OWN_RUNTIME } from "../harness/launching/runtimes.ts";
import type { Session } from "../harness/session/session.ts";
import { budgetFor } from "../harness/timing/budget.ts";
import { measure, toCells } from "../harness/timing/measure.ts";
import { distinct, groupBy } from "../input/collections.ts";
import { seededRandom } from "../lookup/random.ts";
import type { Plugin } from "../plugins/shapes.ts";
import { isInPostTable } from "../reports/post/post.ts";
import { listed } from "../reports/text/numbers.ts";
import { keyOf } from "../results/cells.ts";
import type { Results } from "../results/schema.ts";
import { budgetSentence } from "./progress.ts";
import type { Project } from "./project.ts";

// Our own tests search the built-in strategies at length, so a run only has to show their limits.
const PROGRAMS_FOR_BUILT_IN = 50;
const SECONDS_PER_PROGRAM = 0.002;
// The snapshot saves about 12 ms a process.
const CELLS_WORTH_A_SNAPSHOT = 40;

export interface MeasuredCells extends Pick<Results, "cells" | "floors" | "traits" | "partial"> {
  pinned: boolean;
  measurements: CellMeasurement[];
}

/** One empty call for each warm scenario, engine and runtime. */
function floorsFor(cells: PlannedCell[]): PlannedCell[] {
  const warm = cells.filter(({ scenario }) => !scenario.startUp);
  return groupBy(warm, (cell) => keyOf(idOf(cell), "strategy", "depth")).map(([first]) => ({
    ...first,
    strategy: undefined,
  }));
}

/** A user's code gets plain Node, and so does all that is compared with it. */
async function withQuickerStart(session: Session, measurements: CellMeasurement[]): Promise<CellMeasurement[]> {
  const isOnNode = ({ benchmark }: CellMeasurement): boolean => benchmark.runtime === OWN_RUNTIME;
  const isOurs = ({ cell, benchmark }: CellMeasurement): boolean =>
    isAllBuiltIn(cell) && benchmark.origin.imports.length === 0;
  if (measurements.filter(isOnNode).length < CELLS_WORTH_A_SNAPSHOT || !measurements.every(isOurs)) return measurements;
  const runtime = await quickStartingNode(session);
  return measurements.map((each) => (isOnNode(each) ? { ...each, benchmark: { ...each.benchmark, runtime } } : each));
}

/** The first round of our own cells checks every answer. */
function needsVerifying({ benchmark }: CellMeasurement): boolean {
  return !benchmark.isCalibrated || benchmark.runtime.kind !== "node";
}

/** `--engine` asks about every cell, and a run that chooses no plugins about the post's table. */
function secondOpinionsFor({ options }: Project): (measurement: CellMeasurement) => boolean {
  if (options.engine) return ({ cell }) => cell.strategy !== undefined;
  return ({ benchmark }) => !options.strategy && !options.files && !options.scenario && isInPostTable(benchmark.id);
}

export async function measureCells(
  project: Project,
  selection: Selection,
  planned: PlannedCell[],
): Promise<MeasuredCells> {
  const { session, timer, options, flags } = project;
  const { seed, precision } = options;
  const questions = selection.questions.filter(({ question }) => planned.some((cell) => cell.question === question));
  const programsFor = (strategy: Plugin<"strategy">): number =>
    isOwn(strategy) || flags.programs ? options.programs : PROGRAMS_FOR_BUILT_IN;
  const searched = questions.flatMap(({ question, strategies }) => (question.programs ? strategies : []));
  const programs =
    selection.runtimes.length * sum(searched.map(programsFor).filter((each) => each > PROGRAMS_FOR_BUILT_IN));

  const all = [...planned, ...floorsFor(planned)].map((cell) => measurementOf(cell, options));
  const benchmarks = all.flatMap(({ cell, benchmark }) => (cell.strategy ? [benchmark] : []));
  const work = { benchmarks, isPaired: false, otherSeconds: SECONDS_PER_PROGRAM * programs };
  const budget = budgetFor({ ...work, asksEngines: options.engine !== undefined }, options, session.elapsedSeconds());
  session.watcher({ step: "checking", detail: budgetSentence("Measuring", planned.map(idOf), budget, options) });

  const [traits, measurements] = await Promise.all([
    checkTraits(session, selection.runtimes, questions, (strategy) => ({ seed, programs: programsFor(strategy) })),
    withQuickerStart(session, all),
  ]);
  const verified = await verifyInOrder(session, measurements, { isWanted: needsVerifying });
  refuseInvalid(verified);
  const failed = distinct(
    verified
      .filter(({ failure }) => failure && failure.status !== "unsupported")
      .map(({ benchmark }) => benchmark.id.strategy),
  );
  if (failed.length > 0 && verified.some(({ cell, failure }) => cell.strategy && !failure))
    session.watcher({
      step: "checking",
      detail: `Not all of ${listed(failed)} can be timed. The reasons follow at the end, or on Ctrl-C.`,
    });
  const withMemory = cellsWithMemory(planned);
  const { groups, ...outcome } = await measure(session, rivalsOf(verified), {
    timer,
    budget,
    limits: options,
    random: seededRandom(seed),
    isPaired: false,
    assess: (rivals) => needsOfRivals(rivals, precision),
    wantsSecondOpinion: secondOpinionsFor(project),
    wantsFootprint: ({ benchmark }) => withMemory.has(keyOf(benchmark.id)),
  });
  const cells = [...toCells(groups.flat(), precision)];
  return {
    cells: cells.flatMap(([{ cell }, result]) => (cell.strategy ? [result] : [])),
    floors: cells.flatMap(([{ cell }, result]) => (!cell.strategy && result.status === "ok" ? [result] : [])),
    measurements: groups.flat(),
    traits,
    ...outcome,
  };
}
