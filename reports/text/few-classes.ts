// A library that inspects its users' classes has few of its own, and advice from those would mislead.
import { distinct } from "../../input/collections.ts";
import type { Results } from "../../results/schema.ts";
import type { Paragraph } from "../advice/paragraph.ts";
import { count } from "./numbers.ts";

const FEWEST_TO_ADVISE_ON = 10;

type Scenario = Results["scenarios"][number];

const hasFew = ({ classesFound }: Scenario): boolean =>
  classesFound !== undefined && classesFound < FEWEST_TO_ADVISE_ON;

export function fewClassesWarnings(scenarios: Scenario[]): string[] {
  return distinct(
    scenarios.filter(hasFew).map(({ name, classesFound = 0 }) => {
      const module = name.replace(/^[^:]*:|:signatures$/g, "");
      return `--classes found only ${count(classesFound, "class", "classes")} in ${module}, too few to advise on. If your library inspects its users' classes, leave --classes out, or give it a module with ${FEWEST_TO_ADVISE_ON} or more classes like theirs.`;
    }),
  );
}

/** What goes before a question's advice, if all of it rests on too few classes. */
export function fewClassesCaveat({ scenarios }: Results, question: string): Paragraph[] {
  const own = scenarios.filter((scenario) => scenario.question === question);
  if (own.length === 0 || !own.every(hasFew)) return [];
  return [
    {
      lead: "These are too few classes to advise on.",
      rest: "What follows holds for them alone. Without --classes, a run covers generated classes of many depths.",
    },
  ];
}
