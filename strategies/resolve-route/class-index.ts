import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import { indexRoutes, segmentsOf } from "../../questions/resolve-route/routes.ts";
import type { ResolveRoute, Site } from "../../questions/resolve-route/rule.ts";

export default {
  name: "class-index",
  question: "resolve-route",
  summary: "Indexes each class's routes once, by their names in lower case, and reads the field at each step.",
  limits: ["mutation", "fields"],
  caches: true,
  create: ({ root }): ResolveRoute => {
    const indexOf = perClass(indexRoutes);
    return (path) => {
      const segments = segmentsOf(path);
      let controller = root;
      let used = 0;
      for (const segment of segments) {
        const field = indexOf(controller).get(segment.toLowerCase());
        if (field === undefined) break;
        controller = Reflect.get(controller, field);
        used++;
      }
      return controller.handle(segments.slice(used));
    };
  },
} satisfies Strategy<ResolveRoute, Site>;
