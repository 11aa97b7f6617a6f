import type { Listing } from "../../reports/terminal/listing.ts";
import { type Request, withProject } from "../project.ts";

export function listPlugins(request: Request): Promise<Listing> {
  return withProject(
    request,
    () => {},
    async ({ loadCatalogue }) => {
      const { questions, strategies, scenarios } = await loadCatalogue();
      const shown = questions.flagged ?? questions.all;
      const isShown = ({ question }: { question: string }): boolean => shown.some(({ name }) => name === question);
      return {
        questions: shown.map(({ name, summary, traits }) => ({
          name,
          summary,
          traits: traits.map((trait) => trait.name),
        })),
        strategies: strategies.all
          .filter(isShown)
          .map(({ name, question, summary, limits }) => ({ name, question, summary, limits })),
        scenarios: scenarios.all
          .filter(isShown)
          .map(({ name, question, summary, needs }) => ({ name, question, summary, needs })),
      };
    },
  );
}
