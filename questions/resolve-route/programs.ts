import { POLLUTION } from "../../lookup/programs/program.ts";
import type { AskFeature, Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import type { ResolveRoute, Site } from "./rule.ts";

function visiting(traits: string[], ...paths: ((names: string[]) => string)[]): AskFeature[] {
  return paths.map((path) => ({ traits, ask: ({ names }) => [JSON.stringify(path(names))] }));
}

const followedBy =
  (...rest: string[]) =>
  (names: string[]): string =>
    `/${[...names, ...rest].join("/")}`;

export const programs: Recipe<Parameters<ResolveRoute>, Site> = {
  traits: [
    {
      name: "letter-case",
      summary: "Names match in any letter case, and arguments keep theirs.",
      downside: "minds letter case",
    },
    { name: "slashes", summary: "Empty segments count for nothing.", downside: "mishandles empty segments" },
    {
      name: "plain-values",
      summary: "A field that holds no controller is no route.",
      downside: "takes a plain value for a route",
    },
    {
      name: "cycles",
      summary: "A route may lead back to an earlier controller.",
      downside: "fails on routes that lead back",
    },
    "inherited",
    ...OF_ANY_MEMBER,
    ...OF_ANY_CHAIN,
    "polluted-prototype",
  ],
  holds: "routes",
  body: ({ isRoot }) => (isRoot ? "handle(args) { return { by: this, args }; }" : ""),
  setup: ({ lastInstance }) => `{ root: ${lastInstance} }`,
  ask: ({ names }) => [JSON.stringify(followedBy("7")(names))],
  asks: [
    ...visiting(
      [],
      (names) => followedBy(...names)(["m"]),
      (names) => followedBy("7", ...names)(names),
    ),
    ...visiting(["letter-case"], (names) => followedBy("MixedCase")(names.map((name) => name.toUpperCase()))),
    ...visiting(
      ["slashes"],
      (names) => names.join("//"),
      followedBy(""),
      (names) => `/${followedBy()(names)}`,
    ),
    ...visiting(
      ["special-names"],
      followedBy("handle"),
      followedBy("constructor", "m"),
      followedBy("__proto__"),
      followedBy("..", "%6d", "m?n"),
    ),
    ...visiting(["fields"], (names) => followedBy("m", "m")(names.slice(0, 1))),
    ...visiting(["polluted-prototype"], followedBy(POLLUTION)),
  ],
  keys: ["M", "N"].map((name) => ({ traits: ["letter-case"], name })),
  values: [
    { traits: ["cycles"], source: "LAST" },
    { traits: ["plain-values"], source: "{ handle: # }" },
    { traits: ["proxies", "fields"], source: "new Proxy(OTHER, {})" },
    { traits: ["fields"], source: "OTHER2" },
    {
      traits: ["fields"],
      source: "Object.create(Object.getPrototypeOf(OTHER), { m: { value: OTHER, enumerable: true } })",
    },
    { traits: ["accessors"], accessors: "get() { getterRan(); return OTHER; }" },
    { traits: ["function-kinds"], source: "Object.assign(() => {}, { handle(args) { return { by: this, args }; } })" },
  ],
};
