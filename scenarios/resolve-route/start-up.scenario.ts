import { defineStartUp } from "../../lookup/scenario.ts";
import type { Controller, ResolveRoute, Site } from "../../questions/resolve-route/rule.ts";
import { compileChain, numbered, times } from "../generate-classes.ts";

// Enough for the largest count, so that no path grows with it.
const SIBLINGS = 18;
const STEPS = 4;

export default defineStartUp<ResolveRoute, Site>({
  question: "resolve-route",
  summary: "Each class has one controller, four routes below the root, which is visited once.",
  build: ({ depth, classCount }) => {
    const makeChain = compileChain(depth, (level) =>
      level === 0 ? "handle(args) { return { by: this, args }; }" : "",
    );
    const newController = (): Controller => new (makeChain().leaf)() as Controller;
    const root = newController();
    const fields = numbered("section", SIBLINGS);
    const paths = times(classCount, (index) =>
      times(STEPS, (step) => fields[Math.floor(index / SIBLINGS ** (STEPS - 1 - step)) % SIBLINGS] as string),
    );
    for (const path of paths) {
      let controller = root;
      for (const field of path) {
        if (!Object.hasOwn(controller, field)) Reflect.set(controller, field, newController());
        controller = Reflect.get(controller, field);
      }
    }
    return { setup: { root }, queries: paths.map((path) => [`/${path.join("/")}/1`]) };
  },
});
