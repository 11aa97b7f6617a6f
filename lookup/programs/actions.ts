// What a program may change after its lookups. write-change.ts has the statement of each.
import { SPARE_BUILT_IN } from "./program.ts";
import { type Feature, type Recipe, under } from "./recipe.ts";
import { SHARED_STATE } from "./traits.ts";

export type Action =
  | "none"
  | "add"
  | "assign"
  | "remove"
  | "swap"
  | "replace"
  | "restrict"
  | "relax"
  | "retype"
  | "redeclare"
  | "freeze"
  | "freeze instance"
  | "reparent"
  | "orphan"
  | "move instance"
  | "relink prototype"
  | "relink constructor"
  | "cut prototype"
  | "replace prototype"
  | "reassign constructor"
  | "delete constructor"
  | "rename"
  | "redefine instanceof"
  | "remove built-in"
  | "replace built-in"
  | "pollute"
  | "create"
  | "createAnother";

export interface ActionFeature extends Feature {
  action: Action;
  /** A member that the language itself defines. `X` is a class. Without a `subject`, the usual ones are asked for it. */
  builtIn?: { owner: string; key: string; subject?: string };
}

function actions(traits: string[], ...names: Action[]): ActionFeature[] {
  return under(traits, ...names.map((action) => ({ action })));
}

function actionsOnMembers({ holds }: Recipe, replacing: string): ActionFeature[] {
  if (holds === "registrations") return actions(["late-registration"], "add");
  // Giving one instance a field, or taking one away, also sets it apart from its class.
  const reshaping = holds === "fields" ? ["mutation", "fields"] : ["mutation"];
  return [
    // Twice, since these are what caches miss most often.
    ...actions(reshaping, "add", "assign", "remove", "swap", "add", "assign", "remove"),
    ...actions(["mutation", "fields"], "move instance"),
    ...actions([replacing], "replace", "replace"),
    ...actions([replacing, "frozen-classes"], "freeze instance"),
    ...actions([...(holds === "fields" ? reshaping : [replacing]), "attributes"], "restrict", "relax"),
    ...actions(holds === "setters" ? ["mutation"] : ["mutation", "signatures"], "retype", "redeclare"),
  ];
}

/** A cache may take these for fixed, and a random key would seldom meet one. */
function actionsOnBuiltIns({ holds = "methods" }: Recipe, replacing: string): ActionFeature[] {
  if (holds !== "methods") return [];
  const members: Omit<ActionFeature, "action">[] = [
    { traits: [], builtIn: { owner: "Object.prototype", key: SPARE_BUILT_IN } },
    { traits: ["separate-links"], builtIn: { owner: "X.prototype", key: "constructor" } },
    { traits: ["statics", "same-name"], builtIn: { owner: "X", key: "name", subject: "X" } },
    { traits: ["statics"], builtIn: { owner: "X", key: "length", subject: "X" } },
  ];
  return members.flatMap(({ traits = [], builtIn }): ActionFeature[] => [
    { action: "remove built-in", builtIn, traits: ["mutation", "special-names", ...traits] },
    { action: "replace built-in", builtIn, traits: ["mutation", replacing, "special-names", ...traits] },
  ]);
}

export function actionsFor(recipe: Recipe): ActionFeature[] {
  const replacing = recipe.traits.includes("replacement") ? "replacement" : "mutation";
  return [
    { action: "none" },
    // Five times, since a change of parent matters only to a lookup that reaches past it.
    ...Array.from({ length: 5 }, () => actions(["mutation"], "reparent", "orphan")).flat(),
    ...actions([replacing, "frozen-classes"], "freeze"),
    ...actionsOnMembers(recipe, replacing),
    ...actionsOnBuiltIns(recipe, replacing),
    ...actions(["mutation", "separate-links"], "relink prototype", "relink constructor", "delete constructor"),
    ...actions(["mutation", replacing, "separate-links"], "reassign constructor"),
    ...actions(["mutation", "separate-links", "plain-objects"], "replace prototype"),
    ...actions(["mutation", "separate-links", "null-prototype"], "cut prototype"),
    ...actions(["mutation", "same-name"], "rename"),
    ...actions(["mutation", "has-instance"], "redefine instanceof"),
    ...actions(["mutation", "polluted-prototype"], "pollute"),
    // A library may keep what is registered in a global store, where a new lookup would see what the first was given.
    ...(recipe.holds === "registrations" ? [] : actions([SHARED_STATE], "create")),
    ...actions([SHARED_STATE], "createAnother"),
  ];
}
