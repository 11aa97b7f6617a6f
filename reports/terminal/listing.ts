import { listed } from "../text/numbers.ts";
import { drawTable } from "./table.ts";
import { paragraphs, wrapped } from "./text.ts";

interface Entry {
  name: string;
  summary: string;
}

export interface Listing {
  questions: (Entry & { traits: string[] })[];
  strategies: (Entry & { question: string; limits: string[] })[];
  scenarios: (Entry & { question: string; needs: string[] })[];
}

/** A line for each question, so that it fits a screen. */
export function briefListing({ questions, strategies }: Listing, own: Listing["strategies"]): string {
  const rows = questions.map(({ name, summary }) => [
    name,
    String(strategies.filter(({ question }) => question === name).length),
    summary,
  ]);
  return paragraphs([
    drawTable({
      title: "Questions",
      head: ["question", "strategies", "what it asks"],
      rows,
      isNumeric: (column) => column === 1,
    }),
    own.length > 0 &&
      wrapped(
        `Yours: ${listed(
          own.map(({ name, question }) => `${name} (${question})`),
          6,
        )}.`,
      ),
    wrapped("Add --question NAME for its strategies and scenarios, or --all for those of every question."),
  ]);
}

export function listingText({ questions, strategies, scenarios }: Listing): string {
  const tables = questions.map((question) => {
    const belongs = (entry: { question: string }): boolean => entry.question === question.name;
    return drawTable({
      title: `${question.name}: ${question.summary}`,
      head: [],
      rows: [
        ...strategies
          .filter(belongs)
          .map(({ name, summary, limits }) => [
            "strategy",
            name,
            `${summary}${limits.length > 0 ? ` Limits: ${limits.join(", ")}.` : ""}`,
          ]),
        ...scenarios.filter(belongs).map(({ name, summary }) => ["scenario", name, summary]),
      ],
      isNumeric: () => false,
    });
  });
  return tables.join("\n\n");
}
