import type { Strategy } from "../../lookup/strategy.ts";
import { routeAt, segmentsOf } from "../../questions/resolve-route/routes.ts";
import type { Controller, ResolveRoute, Site } from "../../questions/resolve-route/rule.ts";

function findRoute(controller: Controller, wanted: string): Controller | undefined {
  for (const field of Object.keys(controller)) {
    const route = field.toLowerCase() === wanted ? routeAt(controller, field) : undefined;
    if (route !== undefined) return route;
  }
  return undefined;
}

export default {
  name: "scan-fields",
  question: "resolve-route",
  summary: "Scans the fields at each step, and compares their names in lower case.",
  create:
    ({ root }): ResolveRoute =>
    (path) => {
      const segments = segmentsOf(path);
      let controller = root;
      let used = 0;
      for (const segment of segments) {
        const next = findRoute(controller, segment.toLowerCase());
        if (next === undefined) break;
        controller = next;
        used++;
      }
      return controller.handle(segments.slice(used));
    },
} satisfies Strategy<ResolveRoute, Site>;
