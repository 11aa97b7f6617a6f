// Operations and tasks have no question and no scenario. The flags and the results file want their names all the same.

import { join } from "node:path";
import { groupBy } from "../input/collections.ts";
import { OPERATION } from "../lookup/operation.ts";
import { IMPORTS } from "./benchmark-files/listing.ts";
import { type Described, FUNCTION_MARK } from "./description.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import type { Origin } from "./plugin-ref.ts";
import { type Plugin, validatePlugins } from "./shapes.ts";

const REPEATED = { name: "repeated", summary: "The function is called again and again." };
const START_UP = { name: "start-up", summary: "Its first call in a fresh process.", startUp: true, classCount: 1 };
const IMPORT = { ...START_UP, name: "import", summary: "All that the file does before its first task." };

/** For the operations and tasks among the strategies. No worker loads these. */
export function operationNames(
  origin: Origin,
  strategies: Plugin<"strategy">[],
): { question: Plugin<"question">[]; scenario: Plugin<"scenario">[] } {
  const ref = { file: join(PACKAGE_ROOT, "lookup", "operation.ts") };
  const place: Omit<Described, "description"> = { ref, label: OPERATION, origin, loadsOnlyInBrowser: false, files: [] };
  const groups = groupBy(
    strategies.filter(({ question, task }) => task || question === OPERATION),
    ({ question }) => question,
  );
  return {
    question: groups.flatMap(([{ question: name, task }]) => {
      const summary = task ? "" : "How long does each function take?";
      const [question] = validatePlugins("question", {
        ...place,
        description: { name, summary, reference: FUNCTION_MARK },
      });
      return { ...(question as Plugin<"question">), hasTasks: task !== undefined };
    }),
    scenario: groups.flatMap(([{ question }]) => {
      const scenarios = question === IMPORTS ? [IMPORT] : [REPEATED, START_UP];
      const description = scenarios.map((each) => ({ ...each, question, depthless: true, build: FUNCTION_MARK }));
      return validatePlugins("scenario", { ...place, description });
    }),
  };
}
