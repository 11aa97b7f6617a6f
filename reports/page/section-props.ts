import type { CellId, Results } from "../../results/schema.ts";
import type { RunSummary } from "../summaries/run.ts";
import type { Viewing } from "./view.ts";

export interface SectionProps extends Viewing {
  /** With only the cells that the filters let through. */
  results: Results;
  summary: RunSummary;
}

/** Names that are safe in an id and a URL, whatever the plugins are called. */
export function questionAnchor({ questions }: Results, question: string): string {
  return `question-${questions.findIndex(({ name }) => name === question) + 1}`;
}

export function scenarioAnchor(
  { scenarios }: Results,
  { question, scenario }: Pick<CellId, "question" | "scenario">,
): string {
  return `scenario-${scenarios.findIndex((candidate) => candidate.question === question && candidate.name === scenario) + 1}`;
}
