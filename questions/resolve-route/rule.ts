import { ownValue } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

/** What the built-in scenarios' handlers return. */
export interface Handled {
  by: Controller;
  args: string[];
}

/** Its own enumerable fields that hold other controllers are its routes. */
export interface Controller {
  handle: (args: string[]) => Handled;
}

export interface Site {
  root: Controller;
}

/**
 * Follows the path's segments through routes for as long as they match, in any letter case, and calls `handle` there
 * with the rest. Of two routes that differ only in case, the first declared wins. No getter is run.
 */
export type ResolveRoute = (path: string) => Handled;

function follow(controller: Controller, segments: string[]): Handled {
  const [next] = Object.keys(controller)
    .filter((field) => field.toLowerCase() === segments[0]?.toLowerCase())
    .map((field) => ownValue(controller, field) as Controller | null | undefined)
    .filter((value) => typeof value?.handle === "function");
  return next ? follow(next, segments.slice(1)) : controller.handle(segments);
}

export const resolveRoute: Question<ResolveRoute, Site> = {
  name: "resolve-route",
  summary: "Which nested object handles a path such as /news/article/1105, and with which arguments?",
  reference:
    ({ root }) =>
    (path) =>
      follow(root, path.match(/[^/]+/g) ?? []),
  same: (expected, actual) =>
    expected.by === actual.by && JSON.stringify(expected.args) === JSON.stringify(actual.args),
};
