import type { CellMeasurement } from "../adapters/cells.ts";
import { measurementOf, refuseInvalid } from "../adapters/cells.ts";
import { checkOnRuntime } from "../adapters/lookups/checking/check-traits.ts";
import { planCells, type Selection } from "../adapters/planning/plan.ts";
import { isOwn, select } from "../adapters/planning/select.ts";
import { verify } from "../harness/inspecting/verify.ts";
import type { Runtime } from "../harness/launching/runtimes.ts";
import { toCells } from "../harness/timing/measure.ts";
import { distinct, groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { type CheckedCells, drawCheck } from "../reports/terminal/check.ts";
import { hasFailed } from "../results/cells.ts";
import type { TraitResult } from "../results/schema.ts";
import { hasEndedEarly, isUnreliable } from "../results/traits.ts";
import { replayCommand } from "./check/replay.ts";
import { SavedFiles } from "./check/saved-files.ts";
import { EXIT } from "./exit-codes.ts";
import { withProgress } from "./progress.ts";
import { type Project, type Request, withProject } from "./project.ts";

const CLASSES_AT_START_UP = 100;

/** The first result of each strategy that is not worth running on the scenarios. */
function hopelessIn(traits: TraitResult[]): TraitResult[] {
  return groupBy(traits, ({ question, strategy }) => JSON.stringify([question, strategy]))
    .filter((results) => hasEndedEarly(results) || results.some(isUnreliable))
    .map(([first]) => first);
}

/** So that no strategy passes here that a run would call wrong. */
async function verifyScenarios(
  { session, options }: Project,
  selection: Selection,
  runtime: Runtime,
  hopeless: TraitResult[],
): Promise<CellMeasurement[]> {
  const questions = selection.questions
    .map((each) => {
      const leftOut = hopeless
        .filter(({ question }) => question === each.question.name)
        .map(({ strategy }) => strategy);
      return { ...each, strategies: each.strategies.filter(({ name }) => !leftOut.includes(name)) };
    })
    .filter(({ strategies, scenarios }) => strategies.length > 0 && scenarios.length > 0);
  if (questions.length === 0) return [];
  const planned = planCells({ ...selection, questions, runtimes: [runtime] });
  const unverified = planned.map((cell) => measurementOf(cell, options));
  const measurements = await verify(session, unverified, { stopsAtHang: true });
  refuseInvalid(measurements);
  return measurements;
}

function saveFailedCells(
  { options }: Project,
  files: SavedFiles,
  measurements: CellMeasurement[],
): CheckedCells["failed"] {
  const failed = [...toCells(measurements, options.precision)].filter(([, cell]) => hasFailed(cell));
  return groupBy(failed, ([, { question, strategy, scenario }]) => JSON.stringify([question, strategy, scenario])).map(
    (alike) => ({ cells: alike.map(([, cell]) => cell), replay: files.saveCell(alike[0][0]) }),
  );
}

async function check(project: Project): Promise<number> {
  const { session, options } = project;
  const catalogue = await project.loadCatalogue();
  // With nothing selected it checks every question.
  const everyQuestion = catalogue.questions.all.map(({ name }) => name);
  const selection = select(catalogue, { ...options, classCount: [CLASSES_AT_START_UP] }, everyQuestion);
  const strategies = selection.questions.flatMap((each) => each.strategies);
  if (strategies.length === 0)
    throw new InputError('The selection has no strategy to check. "lookup-bench list --all" shows what goes together.');

  const files = new SavedFiles(project);
  const effort = { programs: options.programs, seed: options.seed };
  let isSound = true;
  let hasTried = false;
  for (const runtime of selection.runtimes) {
    const checked = await checkOnRuntime(session, runtime, selection.questions, () => effort);
    const hopeless = hopelessIn(checked.map(({ result }) => result));
    const measurements = await verifyScenarios(project, selection, runtime, hopeless);
    files.clearEarlier();
    const traits = checked.map(({ result, saved }) => ({
      ...result,
      replay: saved && files.save(`${result.strategy}.${result.trait}`, saved, runtime),
    }));
    const failed = saveFailedCells(project, files, measurements);
    const leftOut = distinct(hopeless.map(({ strategy }) => strategy));
    console.log(drawCheck(traits, runtime.name, { cells: measurements.length, leftOut, failed }));
    if (failed.length > 0 || traits.some(({ status }) => status === "fail")) isSound = false;
    if (traits.some(({ status }) => status !== "unsupported")) hasTried = true;
    if (measurements.some(({ failure }) => failure?.status !== "unsupported")) hasTried = true;
  }
  if (!hasTried) {
    throw new InputError(
      "Nothing could be checked. Give the question `programs` or a scenario, and choose a --runtime that the strategies support.",
    );
  }
  if (options.strategy === undefined && !strategies.some(isOwn))
    console.log("Those are the built-in strategies. To check one of yours, add --strategy ./FILE.");
  if (files.problem) console.error(`Warning: ${files.problem}`);
  return isSound ? EXIT.fine : EXIT.failed;
}

export function checkCommand({ replay, ...request }: Request): Promise<number> {
  if (replay) return replayCommand(replay as string[], request);
  return withProgress((watcher) => withProject(request, watcher, check));
}
