// From a sketch to a program: the hierarchy, its lookups twice, and then each change with the lookups again.
import { Hierarchy } from "./hierarchy.ts";
import { POLLUTION, type Program, type Step } from "./program.ts";
import type { Recipe } from "./recipe.ts";
import type { Sketch } from "./sketch.ts";

const SYMBOLS = ['const s1 = Symbol("m");', 'const s2 = Symbol("m");'];

const REGISTRY = [
  "const [registrations, listeners] = [[], []];",
  "const subscribe = (listener) => { for (const entry of registrations) listener(entry); listeners.push(listener); };",
  "const register = (target, key, value) => { registrations.push({ target, key, value }); for (const listener of listeners) listener(registrations.at(-1)); };",
];

function changeOf(
  hierarchy: Hierarchy,
  { type: back, action, member }: Sketch["changes"][number],
  { traits, holds }: Recipe,
  on: ReadonlySet<string>,
): string {
  const { classes, members } = hierarchy;
  const type = hierarchy.classAt(back);
  const earlier = classes.slice(0, classes.indexOf(type));
  const known = members[(back + member.key) % members.length];
  const reparent = (parent: string, prototype: string): string =>
    `Reflect.setPrototypeOf(${type}, ${parent}); Reflect.setPrototypeOf(${type}.prototype, ${prototype});`;
  // A member may have been refused, as by a frozen owner or an inherited getter. Redefining it would then add it.
  const redefine = (descriptor: string): string =>
    known
      ? `${on.has("mutation") ? "" : `if (Object.hasOwn(${known.owner}, ${known.key})) `}Reflect.defineProperty(${known.owner}, ${known.key}, { ${descriptor} });`
      : "";
  switch (hierarchy.use(action).action) {
    case "add":
    case "assign": {
      const [owner, key] = [hierarchy.ownerOf(type, member), hierarchy.keyOf(member.key)];
      const replaces =
        /^"(constructor|name|length)"$/.test(key) || members.some((each) => each.owner === owner && each.key === key);
      const isAllowed = !replaces || on.has("replacement") || !traits.includes("replacement");
      const isStatic = holds === "registrations" && member.place.place !== "home";
      return isAllowed && !isStatic ? hierarchy.define(type, member, action.action === "assign") : "";
    }
    case "remove":
      return known ? `Reflect.deleteProperty(${known.owner}, ${known.key});` : "";
    case "replace": {
      const value = hierarchy.filled(
        hierarchy.classAt(0),
        member,
        holds === "routes" ? "OTHER" : known?.isFunction ? "() => #" : "#",
      );
      const isOpen = known && value && (holds !== "routes" || known.owner === hierarchy.classAt(0).toLowerCase());
      return isOpen ? redefine(`value: ${value}`) : "";
    }
    case "restrict":
      return redefine(`${member.attributes.flipped ?? "enumerable"}: false`);
    case "retype": {
      const types = hierarchy.signatureOf(member);
      return types ? redefine(`value: declareSignature(() => {}, ${types})`) : "";
    }
    case "freeze":
      return `Object.freeze(${type}); Object.freeze(${type}.prototype);`;
    case "reparent": {
      const parent = hierarchy.classAt(member.other, earlier);
      return earlier.length > 0 ? reparent(parent, `${parent}.prototype`) : "";
    }
    case "orphan":
      return reparent("Function.prototype", "Object.prototype");
    case "move instance":
      return `Reflect.setPrototypeOf(${type.toLowerCase()}, ${hierarchy.classAt(member.other)}.prototype);`;
    case "none":
      return "";
  }
}

export function writeProgram(sketch: Sketch, recipe: Recipe, on: ReadonlySet<string>): Program {
  const hierarchy = new Hierarchy(sketch, recipe, on);
  const { classes } = hierarchy;
  const isRegistered = recipe.holds === "registrations";
  const { isPolluted } = hierarchy.use(sketch.pollution);
  const addition =
    recipe.holds === "routes" ? "a" : recipe.holds === "setters" ? "declareSignature(() => {}, [Object])" : "() => {}";
  const lines = [
    ...SYMBOLS,
    ...(isRegistered ? REGISTRY : []),
    ...hierarchy.build(),
    ...(isPolluted ? [`Object.prototype.${POLLUTION} = ${addition};`] : []),
  ];
  const picks = sketch.picks.map((back) => classes.at(-1 - (back % (classes.length + 1))) ?? "Object");
  const setup = isRegistered
    ? "{ registrations, subscribe }"
    : recipe.setup?.({ classes, picks, lastInstance: hierarchy.classAt(0).toLowerCase() });
  const traits = hierarchy.takeTraits();

  const asks = sketch.asks.map(({ subject, ask, key, path, ...backs }): Step => {
    const [type, other] = [hierarchy.classAt(backs.type), hierarchy.classAt(backs.other)];
    // Getters, so that a piece which the question leaves out brings in no trait.
    const args = hierarchy.use(ask).ask({
      type,
      other,
      otherInstance: other.toLowerCase(),
      get subject(): string {
        return hierarchy.about(type, hierarchy.use(subject).source);
      },
      get key(): string {
        return hierarchy.keyOf(key);
      },
      get names(): string[] {
        return path.flatMap((each) => hierarchy.nameOf(each) || []);
      },
    });
    return { source: args.join(", "), traits: hierarchy.takeTraits() };
  });
  const changes = sketch.changes
    .map(
      (change): Step => ({
        source: changeOf(hierarchy, change, recipe, on),
        isChange: true,
        traits: hierarchy.takeTraits(),
      }),
    )
    .filter(({ source }) => source !== "");
  return { lines, traits, setup, steps: [...asks, ...asks, ...changes.flatMap((change) => [change, ...asks])] };
}
