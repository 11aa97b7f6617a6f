import { isOwn } from "../adapters/planning/select.ts";
import { briefListing, type Listing, listingText } from "../reports/terminal/listing.ts";
import { EXIT } from "./exit-codes.ts";
import { type Request, withProject } from "./project.ts";

export async function listCommand({ json, all, ...request }: Request): Promise<number> {
  const { questions, strategies, scenarios } = await withProject(request, undefined, (project) =>
    project.loadCatalogue(),
  );
  const shown = questions.flagged ?? questions.all;
  const isShown = ({ question }: { question: string }): boolean => shown.some(({ name }) => name === question);
  const listing: Listing = {
    questions: shown.map(({ name, summary, traits }) => ({ name, summary, traits: traits.map((trait) => trait.name) })),
    strategies: strategies.all
      .filter(isShown)
      .map(({ name, question, summary, limits }) => ({ name, question, summary, limits })),
    scenarios: scenarios.all
      .filter(isShown)
      .map(({ name, question, summary, needs }) => ({ name, question, summary, needs })),
  };
  const isBrief = !all && !questions.flagged && !strategies.flagged && !scenarios.flagged;
  console.log(
    json
      ? JSON.stringify(listing, null, 2)
      : isBrief
        ? briefListing(listing, strategies.all.filter(isOwn))
        : listingText(listing),
  );
  return EXIT.fine;
}
