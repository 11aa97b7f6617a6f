import type { Scenario } from "../../lookup/scenario.ts";
import { type CallIfPresent, IMPLEMENTS, type Members } from "../../questions/has-method/rule.ts";
import { emptyMethods, fewerWhenDeep, generateChain, numbered, times } from "../generate-classes.ts";

function instanceOfNewChain(depth: number, id: number, hasHook: boolean): Members {
  const hook = hasHook ? `onClose() { return ${id}; }` : "";
  const { root, leaf } = generateChain(
    depth,
    (level) => `${emptyMethods(numbered(`level${level}Method`, 4))} ${level === 0 ? hook : ""}`,
  );
  if (hasHook) root.prototype[IMPLEMENTS] = "onClose";
  return new leaf() as Members;
}

/** Every `oneIn`th class has the method, in its root. */
function callSite(name: string, summary: string, classes: number, oneIn: number): Scenario<CallIfPresent> {
  return {
    name,
    question: "has-method",
    summary,
    build: ({ depth, random }) => {
      const count = Math.min(classes, fewerWhenDeep(classes, depth));
      const targets = times(count, (id) => instanceOfNewChain(depth, id, (id + 1) % oneIn === 0));
      return { queries: random.shuffled(times(256, (index) => [targets[index % count] as Members, "onClose", null])) };
    },
  };
}

export default [
  callSite("all-have-it", "One class at the call site, which has the method.", 1, 1),
  callSite("none-have-it", "One class at the call site, which lacks the method.", 1, Number.POSITIVE_INFINITY),
  callSite("half-have-it", "Two classes at the call site, of which one has the method.", 2, 2),
  callSite("half-of-64-classes", "64 classes at the call site, of which half have the method.", 64, 2),
];
