import type { Type } from "../../lookup/chain.ts";
import { defineScenario } from "../../lookup/scenario.ts";
import { scenarioByName } from "./real-classes.ts";

/** Only capitalised names are read, since the window's other getters may lay out the page or warn. */
function domClasses(): Type[] {
  const isOfDom = (type: Type | undefined): boolean =>
    [EventTarget, Event].some((root) => type === root || type?.prototype instanceof root);
  const names = Object.getOwnPropertyNames(globalThis).filter((name) => /^[A-Z]/.test(name));
  // Some have two names, such as Image and HTMLImageElement.
  const classes = names
    .sort()
    .map((name): Type | undefined => Reflect.get(globalThis, name))
    .filter(isOfDom) as Type[];
  return [...new Map(classes.map((type) => [type.prototype, type.prototype.constructor as Type])).values()];
}

export default defineScenario({
  name: "dom",
  summary: "Real members of the browser's own elements, events and other event targets, with some misses.",
  depthless: true,
  needsBrowser: true,
  needs: ["statics", "accessors"],
  build: (options) => scenarioByName({ name: "dom", origin: "the DOM", classes: domClasses() }).build(options),
});
