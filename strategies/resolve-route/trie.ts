import type { Strategy } from "../../lookup/strategy.ts";
import { indexRoutes, segmentsOf } from "../../questions/resolve-route/routes.ts";
import type { Controller, ResolveRoute, Site } from "../../questions/resolve-route/rule.ts";

interface Node {
  controller: Controller;
  routes: Map<string, Node>;
}

function buildTrie(root: Controller): Node {
  // One node per controller, since a route may lead back to an earlier one.
  const nodes = new Map<Controller, Node>([[root, { controller: root, routes: new Map() }]]);
  for (const { controller, routes } of nodes.values()) {
    for (const [name, field] of indexRoutes(controller)) {
      const next: Controller = Reflect.get(controller, field);
      if (!nodes.has(next)) nodes.set(next, { controller: next, routes: new Map() });
      routes.set(name, nodes.get(next) as Node);
    }
  }
  return nodes.get(root) as Node;
}

export default {
  name: "trie",
  question: "resolve-route",
  summary: "Builds a tree of Maps beforehand, from the whole site, and walks only that.",
  limits: ["mutation"],
  caches: true,
  create: ({ root }): ResolveRoute => {
    const trie = buildTrie(root);
    return (path) => {
      const segments = segmentsOf(path);
      let node = trie;
      let used = 0;
      for (const segment of segments) {
        const next = node.routes.get(segment.toLowerCase());
        if (next === undefined) break;
        node = next;
        used++;
      }
      return node.controller.handle(segments.slice(used));
    };
  },
} satisfies Strategy<ResolveRoute, Site>;
