// An operation has no question and no scenario. The flags and the results file want their names all the same.

import { join } from "node:path";
import { OPERATION } from "../lookup/operation.ts";
import { type Described, FUNCTION_MARK } from "./description.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import type { Origin } from "./plugin-ref.ts";
import { type Plugin, validatePlugins } from "./shapes.ts";

const QUESTION = { name: OPERATION, summary: "How long does each function take?", reference: FUNCTION_MARK };

const SCENARIOS = [
  { name: "repeated", summary: "The function is called again and again." },
  { name: "start-up", summary: "Its first call in a fresh process.", startUp: true, classCount: 1 },
].map((scenario) => ({ ...scenario, question: OPERATION, depthless: true, build: FUNCTION_MARK }));

/** No worker loads these. */
export function operationNames(origin: Origin): { question: Plugin<"question">[]; scenario: Plugin<"scenario">[] } {
  const ref = { file: join(PACKAGE_ROOT, "lookup", "operation.ts") };
  const place: Omit<Described, "description"> = { ref, label: OPERATION, origin, loadsOnlyInBrowser: false, files: [] };
  return {
    question: validatePlugins("question", { ...place, description: QUESTION }),
    scenario: validatePlugins("scenario", { ...place, description: SCENARIOS }),
  };
}
