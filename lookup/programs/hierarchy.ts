// Writes the statements that build a sketch's classes, and keeps what later steps need to know of them.
import type { Place } from "./features.ts";
import type { Feature, Recipe } from "./recipe.ts";
import type { ClassSketch, MemberSketch, Sketch } from "./sketch.ts";

const CLASS_NAMES = ["A", "B", "C", "D", "E"];
const PLAIN_KEYS = ["m", "n", "o"];

export interface Member {
  owner: string;
  key: string;
  isFunction: boolean;
}

export class Hierarchy {
  readonly classes: string[];
  readonly members: Member[] = [];
  readonly #sketch: Sketch;
  readonly #recipe: Recipe;
  readonly #on: ReadonlySet<string>;
  readonly #forms = new Set<string>();
  #traits = new Set<string>();
  #values = 0;

  constructor(sketch: Sketch, recipe: Recipe, on: ReadonlySet<string>) {
    [this.#sketch, this.#recipe, this.#on] = [sketch, recipe, on];
    this.classes = CLASS_NAMES.slice(0, sketch.classes.length);
  }

  /** Notes that the feature has gone into the source. */
  use<Used extends Feature>(feature: Used): Used {
    for (const trait of feature.traits ?? []) this.#traits.add(trait);
    return feature;
  }

  /** Those used since the last call. */
  takeTraits(): string[] {
    const traits = [...this.#traits];
    this.#traits = new Set();
    return traits;
  }

  classAt(back: number, among = this.classes): string {
    return among.at(-1 - (back % among.length)) as string;
  }

  nameOf(key: number): string | undefined {
    const { name, symbol } = this.use(this.#sketch.keys[key] ?? {});
    return symbol ? undefined : (name ?? PLAIN_KEYS[key]);
  }

  keyOf(key: number): string {
    return JSON.stringify(this.nameOf(key)) ?? this.#sketch.keys[key]?.symbol;
  }

  /** Puts a class for `X`, and its instance for `x`. */
  about(type: string, source: string): string {
    return source.replace(/\bX\b/g, type).replace(/\bx(?=2?\b)/g, type.toLowerCase());
  }

  ownerOf(type: string, { place }: MemberSketch): string {
    const { holds } = this.#recipe;
    const home = holds === "fields" || holds === "routes" ? "x" : holds === "registrations" ? "X" : "X.prototype";
    const owners: Record<Place, string> = {
      home,
      prototype: "X.prototype",
      static: "X",
      instance: "x",
      "second instance": "x2",
    };
    return this.about(type, owners[this.use(place).place]);
  }

  /** Undefined for a route that would have nowhere to lead. */
  filled(type: string, { other }: MemberSketch, source: string): string | undefined {
    const earlier = this.classes.slice(0, this.classes.indexOf(type));
    if (source.includes("OTHER") && earlier.length === 0) return undefined;
    return source
      .replaceAll("OTHER", () => this.classAt(other, earlier).toLowerCase())
      .replace("LAST", this.classAt(0).toLowerCase())
      .replaceAll("#", String(++this.#values));
  }

  signatureOf({ signature, other, value }: MemberSketch): string | undefined {
    // A built-in function outlives the program, and would keep its types.
    const takesTypes = value.isFunction && !value.source?.startsWith("Object.");
    return takesTypes && signature.source
      ? this.about(this.classAt(other), this.use(signature).source as string)
      : undefined;
  }

  /** The statement that gives a class, or its instance, the member. */
  define(type: string, member: MemberSketch, isAssigned = false): string {
    const { source, accessors, isFunction = false } = this.use(member.value);
    const [owner, key, types] = [this.ownerOf(type, member), this.keyOf(member.key), this.signatureOf(member)];
    const filled = this.filled(type, member, source ?? accessors ?? "");
    if (filled === undefined) return "";
    this.members.push({ owner, key, isFunction });
    const value = types ? `declareSignature(${filled}, ${types})` : filled;
    if (this.#recipe.holds === "registrations" && member.place.place === "home")
      return accessors ? "" : `register(${owner}, ${key}, ${value});`;
    const { flipped } = this.use(member.attributes);
    if (isAssigned && !accessors && !flipped && /^"[a-z]"$/.test(key))
      return `Reflect.set(${owner}, ${key}, ${value});`;
    const usual = { writable: !accessors, enumerable: /^[a-z]/.test(owner), configurable: true };
    const attributes = Object.entries(usual).flatMap(([name, isSet]) =>
      isSet === (name === flipped) || (accessors && name === "writable") ? [] : [`${name}: true`],
    );
    return `Reflect.defineProperty(${owner}, ${key}, { ${[accessors ? value : `value: ${value}`, ...attributes].join(", ")} });`;
  }

  /** The member as its class would declare it, if a class body can. */
  #inBody(type: string, member: MemberSketch, isForeign: boolean): string | undefined {
    const { value, place, attributes } = member;
    const { holds = "methods" } = this.#recipe;
    const template =
      holds === "fields"
        ? value.source && `KEY = ${value.source};`
        : ["methods", "setters"].includes(holds) && value.inBody;
    const isLocal = /^s\d/.test(this.#sketch.keys[member.key]?.symbol ?? "");
    if (!template || place.place !== "home" || attributes.flipped || (isForeign && isLocal)) return undefined;
    const key = this.keyOf(member.key);
    this.members.push({ owner: this.ownerOf(type, member), key, isFunction: this.use(value).isFunction ?? false });
    return this.filled(type, member, template)?.replace("KEY", () =>
      /^"[a-z]"$/.test(key) ? (key[1] as string) : `[${key}]`,
    );
  }

  /** A form that does not suit the class, or would bring in another trait, gives way to the plain one. */
  #formOf({ form }: ClassSketch, isRoot: boolean): ClassSketch["form"] {
    const kind = form.gap ? "gap" : (form.form ?? "");
    const isRepeat = this.#forms.has(kind) && (kind === "gap" || (kind === "anonymous" && !this.#on.has("same-name")));
    if (isRepeat || (isRoot ? kind === "gap" : kind === "foreign" || kind === "no-prototype")) return {};
    this.#forms.add(kind);
    return this.use(form);
  }

  #declare(sketch: ClassSketch, index: number): { declaration: string[]; members: string[] } {
    const type = this.classes[index] as string;
    const base = this.classes[index - sketch.parent];
    const { form, gap, body: extra } = this.#formOf(sketch, base === undefined);
    const parent = gap ? `Above${type}` : base;
    const isClass = form !== "function" && form !== "object";
    const [body, members, fields]: [string[], string[], string[]] = [[], [], []];
    for (const member of sketch.members) {
      const [owner, key] = [this.ownerOf(type, member), this.keyOf(member.key)];
      const isRepeat = this.members.some((each) => each.owner === owner && each.key === key);
      if (isRepeat && this.#recipe.holds !== "registrations") continue;
      const inBody = isClass ? this.#inBody(type, member, form === "foreign") : undefined;
      if (inBody === undefined) {
        members.push(this.define(type, member, /^[a-z]/.test(owner)));
        continue;
      }
      body.push(inBody);
      fields.push(key);
      const types = this.signatureOf(member);
      if (types) members.push(`declareSignature(${owner}[${key}], ${types});`);
    }
    const own = this.#recipe.body?.({ fields, isRoot: base === undefined, isMarked: !this.#on.has("unmarked") });
    const rest = `${parent ? `extends ${parent} ` : ""}{ ${[...body, own, extra].filter(Boolean).join(" ")} }`.replace(
      "{  }",
      "{}",
    );
    const asFunction = [
      `function ${type}() {}`,
      form === "object" && `${type}.prototype = {};`,
      own && `Object.assign(${type}.prototype, { ${own} });`,
      parent &&
        `Object.setPrototypeOf(${type}, ${parent}); Object.setPrototypeOf(${type}.prototype, ${parent}.prototype);`,
    ];
    const declarations = {
      anonymous: [`const ${type} = (() => class ${rest})();`],
      "same-name": [`const ${type} = class Same ${rest};`],
      proxy: [`const ${type} = new Proxy(class ${type} ${rest}, {});`],
      foreign: [`const ${type} = realm.eval(\`(class ${type} ${rest.replaceAll("\\", "\\\\")})\`);`],
      "no-prototype": [`class ${type} ${rest}`, `Object.setPrototypeOf(${type}.prototype, null);`],
      function: asFunction,
      object: asFunction,
    };
    const links = gap && [
      `let ${parent} = ${base};`,
      `for (let i = 0; i < ${gap}; i++) ${parent} = Object.defineProperty(class extends ${parent} {}, "name", { value: "${type}" + i });`,
    ];
    const declaration = [...(links || []), ...(form ? declarations[form] : [`class ${type} ${rest}`])];
    return { declaration: declaration.filter((line) => typeof line === "string"), members };
  }

  /** Classes, instances, members, marks and locks. Registrations come last, since a class may be frozen by then. */
  build(): string[] {
    const { holds, marker } = this.#recipe;
    const declared = this.#sketch.classes.map((sketch, index) => this.#declare(sketch, index));
    const isUpwards = holds === "registrations" && this.#sketch.registersUpwards && this.#on.has("any-order");
    const members = (isUpwards ? declared.toReversed() : declared).flatMap((each) => each.members);
    const isRegistration = (line: string): boolean => line.startsWith("register(");
    const marked = marker && !this.#on.has("unmarked") ? this.members : [];
    return [
      ...declared.flatMap(({ declaration }) => declaration),
      ...this.classes.flatMap((type) => ["x", "x2"].map((name) => this.about(type, `const ${name} = new X();`))),
      ...members.filter((line) => !isRegistration(line)),
      ...marked.map(({ owner, key }) => `${owner}[Symbol.for("${marker}")] = ${key};`),
      ...this.#sketch.classes.map(({ lock }, index) =>
        this.about(this.classes[index] as string, this.use(lock).source ?? ""),
      ),
      ...members.filter(isRegistration),
    ].filter(Boolean);
  }
}
