// The statement that makes one change. It is empty where the hierarchy has nothing to change in that way.
// `Reflect` is used throughout, so that a frozen class refuses a change without a throw.
import type { Hierarchy, Member } from "./hierarchy.ts";
import { POLLUTION } from "./program.ts";
import type { Recipe } from "./recipe.ts";
import type { ChangeSketch, MemberSketch } from "./sketch.ts";

export function pollutionSource({ holds }: Recipe): string {
  const method = holds === "setters" ? "declareSignature(() => {}, [Object])" : "() => {}";
  return `Object.prototype.${POLLUTION} = ${holds === "routes" ? "a" : method};`;
}

function addition(hierarchy: Hierarchy, type: string, member: MemberSketch, isAssigned: boolean): string {
  const { recipe, on, members } = hierarchy;
  const owner = hierarchy.ownerOf(type, member);
  const key = hierarchy.keyOf(member.key);
  const replaces =
    /^"(constructor|name|length)"$/.test(key) || members.some((each) => each.owner === owner && each.key === key);
  const isAllowed = !replaces || on.has("replacement") || !recipe.traits.includes("replacement");
  const isStatic = recipe.holds === "registrations" && member.place.place !== "home";
  return isAllowed && !isStatic ? hierarchy.define(type, member, isAssigned) : "";
}

/** A member may have been removed, or refused by a frozen owner. Redefining it would then add it. */
function redefinition({ owner, key }: Member, descriptor: string): string {
  return `if (Object.hasOwn(${owner}, ${key})) Reflect.defineProperty(${owner}, ${key}, { ${descriptor} });`;
}

function replacement(hierarchy: Hierarchy, known: Member, member: MemberSketch): string {
  const last = hierarchy.classAt(0);
  const isRoute = hierarchy.recipe.holds === "routes";
  if (isRoute && known.owner !== last.toLowerCase()) return "";
  const value = hierarchy.filled(last, member, isRoute ? "OTHER" : known.isFunction ? "() => #" : "#");
  return value ? redefinition(known, `value: ${value}`) : "";
}

/** Other types for the same function. A built-in function outlives the program, and would keep them. */
function redeclaration({ owner, key }: Member, types: string): string {
  const read = `const fn = Object.getOwnPropertyDescriptor(${owner}, ${key})?.value;`;
  return `{ ${read} if (typeof fn === "function" && fn !== Object.prototype.valueOf) declareSignature(fn, ${types}); }`;
}

function changeToMember(hierarchy: Hierarchy, { type: back, action: { action }, member }: ChangeSketch): string {
  const type = hierarchy.classAt(back);
  if (action === "add" || action === "assign") return addition(hierarchy, type, member, action === "assign");
  const known = hierarchy.members[(back + member.key) % hierarchy.members.length];
  if (known === undefined) return "";
  const removal = `Reflect.deleteProperty(${known.owner}, ${known.key});`;
  switch (action) {
    case "remove":
      return removal;
    case "swap":
      return `${removal} ${addition(hierarchy, known.type, member, false)}`.trim();
    case "replace":
      return replacement(hierarchy, known, member);
    case "restrict":
    case "relax":
      return redefinition(known, `${member.attributes.flipped ?? "enumerable"}: ${action === "relax"}`);
    case "retype":
    case "redeclare": {
      const types = hierarchy.signatureOf(member);
      if (types === undefined) return "";
      if (action === "redeclare") return redeclaration(known, types);
      return redefinition(known, `value: declareSignature(() => {}, ${types})`);
    }
    default:
      return "";
  }
}

/** In these, `X` is the class and `x` its instance, `P` an earlier class, and `O` any class. */
const CHANGES_TO_CLASS: Partial<Record<ChangeSketch["action"]["action"], string>> = {
  freeze: "Object.freeze(X); Object.freeze(X.prototype);",
  "freeze instance": "Object.freeze(x);",
  reparent: "Reflect.setPrototypeOf(X, P); Reflect.setPrototypeOf(X.prototype, P.prototype);",
  orphan: "Reflect.setPrototypeOf(X, Function.prototype); Reflect.setPrototypeOf(X.prototype, Object.prototype);",
  "move instance": "Reflect.setPrototypeOf(x, O.prototype);",
  "relink prototype": "Reflect.setPrototypeOf(X.prototype, P.prototype);",
  "relink constructor": "Reflect.setPrototypeOf(X, P);",
  "cut prototype": "Reflect.setPrototypeOf(X.prototype, null);",
  "replace prototype": 'Reflect.set(X, "prototype", Object.create(P.prototype));',
  "reassign constructor": 'Reflect.set(X.prototype, "constructor", O);',
  "delete constructor": 'Reflect.deleteProperty(X.prototype, "constructor");',
  rename: 'Reflect.defineProperty(X, "name", { value: "Same" });',
  "redefine instanceof": "Reflect.defineProperty(X, Symbol.hasInstance, { value: (object) => object !== x });",
};

/** `setup` is the source of what `create` was given. */
export function writeChange(hierarchy: Hierarchy, change: ChangeSketch, setup = ""): string {
  const { action, builtIn } = change.action;
  if (action === "pollute") return pollutionSource(hierarchy.recipe);
  if (builtIn) {
    const type = hierarchy.classAt(change.type);
    const member = { type, owner: hierarchy.about(type, builtIn.owner), key: `"${builtIn.key}"`, isFunction: true };
    if (action === "remove built-in") return `Reflect.deleteProperty(${member.owner}, ${member.key});`;
    return redefinition(member, `value: ${hierarchy.filled(type, change.member, "() => #")}`);
  }
  const template = CHANGES_TO_CLASS[action];
  if (template === undefined) return changeToMember(hierarchy, change);
  const type = hierarchy.classAt(change.type);
  const earlier = hierarchy.classesBefore(type);
  if (/\bP\b/.test(template) && earlier.length === 0) return "";
  // A lookup may read its setup once, and would rightly go on with the prototype that the class had then.
  if (action === "replace prototype" && new RegExp(`\\b${type}\\b`).test(setup)) return "";
  return hierarchy
    .about(type, template)
    .replace(/\bP\b/g, () => hierarchy.classAt(change.member.other, earlier))
    .replace(/\bO\b/g, () => hierarchy.classAt(change.member.other));
}
