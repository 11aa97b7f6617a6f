import { defineStrategy, type ResolveRoute, type Site } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy<ResolveRoute, Site>({
  name: "my-lookup",
  question: "resolve-route",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: [],
  create:
    ({ root }) =>
    (path) => {
      const segments = path.split("/").filter(Boolean);
      for (let controller = root; ; segments.shift()) {
        const next = Object.keys(controller)
          .filter((field) => field.toLowerCase() === segments[0]?.toLowerCase())
          .map((field) => Object.getOwnPropertyDescriptor(controller, field)?.value)
          .find((value) => typeof value?.handle === "function");
        if (next === undefined) return controller.handle(segments);
        controller = next;
      }
    },
});
