// Reflection for the resolve-route question.
import { ownValue } from "../../lookup/chain.ts";
import type { Controller } from "./rule.ts";

export function segmentsOf(path: string): string[] {
  return path.split("/").filter((segment) => segment !== "");
}

/** The controller that the field holds, if it holds one. */
export function routeAt(controller: Controller, field: string): Controller | undefined {
  const value = ownValue(controller, field) as Controller | null | undefined;
  return typeof value?.handle === "function" ? value : undefined;
}

/** The fields that are routes, by their names in lower case. */
export function indexRoutes(controller: Controller): Map<string, string> {
  const fields = Object.keys(controller).filter((field) => routeAt(controller, field) !== undefined);
  // Reversed, so that the first declared is the last to be written.
  return new Map(fields.reverse().map((field) => [field.toLowerCase(), field]));
}
