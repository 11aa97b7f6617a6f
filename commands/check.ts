import { checkTraits } from "../harness/check-traits.ts";
import { measurementOf, toCells } from "../harness/measurement.ts";
import { planCells } from "../harness/plan.ts";
import { isOwn, select } from "../harness/select.ts";
import { refuseInvalid, verifyAnswers } from "../harness/verify.ts";
import { InputError } from "../input/input-error.ts";
import { traitSummary } from "../reports/terminal/trait-summary.ts";
import { hasFailed as hasCellFailed } from "../results/cells.ts";
import { EXIT } from "./exit-codes.ts";
import { type Request, withProject } from "./project.ts";

const CLASSES_AT_START_UP = 100;

export function checkCommand(request: Request): Promise<number> {
  return withProject(request, undefined, async ({ session, options, loadCatalogue }) => {
    const catalogue = await loadCatalogue();
    // With nothing selected it checks every question.
    const everyQuestion = catalogue.questions.all.map(({ name }) => name);
    const selection = select(catalogue, { ...options, classCount: [CLASSES_AT_START_UP] }, everyQuestion);
    const questions = selection.questions.filter(({ strategies }) => strategies.length > 0);
    if (questions.length === 0)
      throw new InputError(
        'The selection has no strategy to check. "lookup-bench list --all" shows what goes together.',
      );

    let [hasFailed, hasTried] = [false, false];
    for (const runtime of selection.runtimes) {
      const traits = await checkTraits(session, [runtime], questions, () => ({
        programs: options.programs,
        seed: options.seed,
      }));
      // The scenarios too, so that no strategy passes here that a run would call wrong.
      const withScenarios = questions.filter(({ scenarios }) => scenarios.length > 0);
      const planned =
        withScenarios.length > 0 ? planCells({ ...selection, questions: withScenarios, runtimes: [runtime] }) : [];
      const measurements = planned.map((cell) => measurementOf(cell, options));
      await verifyAnswers(session, measurements);
      refuseInvalid(measurements);
      const untimed = [...toCells(measurements, options.precision).values()];
      console.log(traitSummary(traits, runtime.name, { cells: planned.length, failed: untimed.filter(hasCellFailed) }));
      hasFailed ||= traits.some(({ status }) => status === "fail") || untimed.some(hasCellFailed);
      hasTried ||=
        traits.some(({ status }) => status !== "unsupported") ||
        measurements.some(({ failure }) => failure?.status !== "unsupported");
    }
    if (!hasTried)
      throw new InputError(
        "Nothing could be checked. Give the question `programs` or a scenario, and choose a --runtime that the strategies support.",
      );
    const strategies = questions.flatMap((each) => each.strategies);
    if (options.strategy === undefined && !strategies.some(isOwn))
      console.log("Those are the built-in strategies. To check one of yours, add --strategy ./FILE.");
    return hasFailed ? EXIT.failed : EXIT.fine;
  });
}
