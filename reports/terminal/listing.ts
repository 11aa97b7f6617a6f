import { drawTable } from "./table.ts";

interface Entry {
  name: string;
  summary: string;
}

export interface Listing {
  questions: (Entry & { traits: string[] })[];
  strategies: (Entry & { question: string; limits: string[] })[];
  scenarios: (Entry & { question: string; needs: string[] })[];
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
