import type { Scenario } from "../../lookup/scenario.ts";
import type { ResolveRoute, Site } from "../../questions/resolve-route/rule.ts";
import { fewerWhenDeep, numbered, times } from "../generate-classes.ts";
import { controllerClass, controllerWith } from "./controllers.ts";

// Siblings share these, or the site would grow exponentially with its depth.
const CONTROLLERS_PER_LEVEL = 3;

function site(siblings: number): Scenario<ResolveRoute, Site> {
  return {
    name: `${siblings}-siblings`,
    question: "resolve-route",
    summary: `${siblings} routes at every step, asked for in mixed case. The depth is the length of the path before its one argument.`,
    needs: ["letter-case"],
    build: ({ depth, random }) => {
      const fields = numbered("sectionNo", siblings);
      let level = times(CONTROLLERS_PER_LEVEL, () => controllerWith());
      for (let step = 0; step < depth; step++) {
        const below = level;
        const makeController = controllerClass(fields);
        level = times(CONTROLLERS_PER_LEVEL, () => makeController(fields.map(() => random.pick(below))));
      }
      const segment = (): string => (random.below(2) === 0 ? random.pick(fields) : random.pick(fields).toLowerCase());
      return {
        setup: { root: random.pick(level) },
        queries: times(fewerWhenDeep(64, depth), () => [["", ...times(depth, segment), random.below(2000)].join("/")]),
      };
    },
  };
}

export default [4, 48].map(site);
