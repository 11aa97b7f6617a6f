import { checkTraits } from "../../harness/check-traits.ts";
import { InputError } from "../../results/input-error.ts";
import type { TraitResult } from "../../results/schema.ts";
import { select } from "../catalogue/select.ts";
import { type Request, withProject } from "../project.ts";

export interface RuntimeTraits {
  runtime: string;
  traits: TraitResult[];
}

/** With nothing selected it checks every question, since checking is quick. */
export function checkStrategies(request: Request): Promise<RuntimeTraits[]> {
  return withProject(
    request,
    () => {},
    async ({ session, options, loadCatalogue }) => {
      const catalogue = await loadCatalogue();
      const { questions, runtimes } = select(
        catalogue,
        options,
        session.cwd,
        catalogue.questions.all.map(({ name }) => name),
      );
      if (!questions.some(({ question, strategies }) => question.traits.length > 0 && strategies.length > 0)) {
        throw new InputError(
          'There is nothing to check: the selection has no strategy of a question with traits. "run" checks answers on scenarios.',
        );
      }
      const checked: RuntimeTraits[] = [];
      for (const runtime of runtimes)
        checked.push({ runtime: runtime.name, traits: await checkTraits(session, runtime, questions) });
      return checked;
    },
  );
}
