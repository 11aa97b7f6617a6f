import { checkTraits } from "../harness/check-traits.ts";
import { select } from "../harness/select.ts";
import { InputError } from "../input/input-error.ts";
import { traitSummary } from "../reports/terminal/trait-summary.ts";
import { EXIT } from "./exit-codes.ts";
import { type Request, withProject } from "./project.ts";

export function checkCommand(request: Request): Promise<number> {
  return withProject(request, undefined, async ({ session, options, loadCatalogue }) => {
    const catalogue = await loadCatalogue();
    // With nothing selected it checks every question, since checking is quick.
    const everyQuestion = catalogue.questions.all.map(({ name }) => name);
    const { questions, runtimes } = select(catalogue, options, session.cwd, everyQuestion);
    if (!questions.some(({ question, strategies }) => question.traits.length > 0 && strategies.length > 0)) {
      throw new InputError(
        'There is nothing to check: the selection has no strategy of a question with traits. "run" checks answers on scenarios.',
      );
    }
    let hasFailed = false;
    for (const runtime of runtimes) {
      const traits = await checkTraits(session, runtime, questions);
      console.log(traitSummary(traits, runtime.name));
      hasFailed ||= traits.some(({ status }) => status === "fail");
    }
    return hasFailed ? EXIT.failed : EXIT.fine;
  });
}
