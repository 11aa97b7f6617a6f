// Writes the statements that build a sketch's classes, and keeps what later steps need to know of them.
import type { Place } from "./features.ts";
import { classSource, type FormFeature, isFunctionForm } from "./forms.ts";
import type { Line } from "./program.ts";
import type { Feature, Recipe } from "./recipe.ts";
import type { ClassSketch, MemberSketch, Sketch } from "./sketch.ts";

const CLASS_NAMES = ["A", "B", "C", "D", "E"];
const PLAIN_KEYS = ["m", "n", "o"];

export interface Member {
  type: string;
  owner: string;
  key: string;
  isFunction: boolean;
}

export class Hierarchy {
  readonly classes: string[];
  readonly members: Member[] = [];
  readonly recipe: Recipe;
  readonly on: ReadonlySet<string>;
  readonly #sketch: Sketch;
  readonly #forms: FormFeature[] = [];
  #traits = new Set<string>();
  #values = 0;

  constructor(sketch: Sketch, recipe: Recipe, on: ReadonlySet<string>) {
    this.#sketch = sketch;
    this.recipe = recipe;
    this.on = on;
    this.classes = CLASS_NAMES.slice(0, sketch.classes.length);
  }

  /** Notes that the feature has gone into the source. */
  use<Used extends Feature>(feature: Used): Used {
    for (const trait of feature.traits ?? []) this.#traits.add(trait);
    return feature;
  }

  /** The source, with the traits that were used since the last line. */
  line(source: string): Line {
    const traits = [...this.#traits];
    this.#traits = new Set();
    return { source, traits };
  }

  classesBefore(type: string): string[] {
    return this.classes.slice(0, this.classes.indexOf(type));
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
    const { holds } = this.recipe;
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
    const earlier = this.classesBefore(type);
    if (source.includes("OTHER") && earlier.length === 0) return undefined;
    this.#values++;
    return source
      .replaceAll("OTHER", () => this.classAt(other, earlier).toLowerCase())
      .replace("LAST", this.classAt(0).toLowerCase())
      .replaceAll("#", String(this.#values));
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
    const owner = this.ownerOf(type, member);
    const key = this.keyOf(member.key);
    const types = this.signatureOf(member);
    const filled = this.filled(type, member, source ?? accessors ?? "");
    if (filled === undefined) return "";
    this.members.push({ type, owner, key, isFunction });
    const value = types ? `declareSignature(${filled}, ${types})` : filled;
    if (this.recipe.holds === "registrations" && member.place.place === "home")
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
    const { holds = "methods" } = this.recipe;
    const template =
      holds === "fields"
        ? value.source && `KEY = ${value.source};`
        : ["methods", "setters"].includes(holds) && value.inBody;
    const isLocal = /^s\d/.test(this.#sketch.keys[member.key]?.symbol ?? "");
    if (!template || place.place !== "home" || attributes.flipped || (isForeign && isLocal)) return undefined;
    const key = this.keyOf(member.key);
    const { isFunction = false } = this.use(value);
    this.members.push({ type, owner: this.ownerOf(type, member), key, isFunction });
    return this.filled(type, member, template)?.replace("KEY", () =>
      /^"[a-z]"$/.test(key) ? (key[1] as string) : `[${key}]`,
    );
  }

  #suits(feature: FormFeature, isRoot: boolean): boolean {
    const { form, gap, link, nativeBase, hidesLoops } = feature;
    const needsParent = gap !== undefined || link !== undefined;
    const needsNoParent = form === "foreign" || form === "no-prototype" || nativeBase !== undefined;
    if (isRoot ? needsParent : needsNoParent) return false;
    if (gap) return !this.#forms.some((earlier) => earlier.gap);
    if (hidesLoops) return !this.#forms.some((earlier) => earlier.hidesLoops);
    // Two anonymous classes have the same name.
    return form !== "anonymous" || this.on.has("same-name") || !this.#forms.includes(feature);
  }

  #declare(sketch: ClassSketch, index: number): { declaration: Line; members: Line[] } {
    const type = this.classes[index] as string;
    const parent = this.classes[index - sketch.parent];
    const form = this.#suits(sketch.form, parent === undefined) ? sketch.form : {};
    this.#forms.push(form);
    const inBody: (Line & { key: string })[] = [];
    const members: Line[] = [];
    for (const member of sketch.members) {
      const owner = this.ownerOf(type, member);
      const key = this.keyOf(member.key);
      const isRepeat = this.members.some((each) => each.owner === owner && each.key === key);
      if (isRepeat && this.recipe.holds !== "registrations") {
        this.#traits.clear();
        continue;
      }
      const source = isFunctionForm(form) ? undefined : this.#inBody(type, member, form.form === "foreign");
      if (source === undefined) {
        members.push(this.line(this.define(type, member, /^[a-z]/.test(owner))));
        continue;
      }
      inBody.push({ ...this.line(source), key });
      const types = this.signatureOf(member);
      if (types) members.push(this.line(`declareSignature(${owner}[${key}], ${types});`));
    }
    const methods = this.recipe.body?.({
      fields: inBody.map(({ key }) => key),
      isRoot: parent === undefined || form.inheritsNothing === true,
      isMarked: !this.on.has("unmarked"),
    });
    const source = classSource(form, {
      name: type,
      parent,
      other: parent && this.classAt(sketch.other, this.classesBefore(type)),
      members: inBody.map((line) => line.source),
      methods: methods ?? "",
    });
    for (const feature of [form, ...inBody]) this.use(feature);
    const isNeededAsItIs = members.some((line) => line.source.startsWith("declareSignature("));
    const simpler = isNeededAsItIs ? [] : [this.#bareClass(type), this.#bareClass(type, parent)];
    return { declaration: { ...this.line(source.join("\n")), simpler }, members };
  }

  #bareClass(name: string, parent?: string): Line {
    const methods = this.recipe.body?.({ fields: [], isRoot: !parent, isMarked: !this.on.has("unmarked") }) ?? "";
    return { source: classSource({}, { name, parent, members: [], methods }).join("\n"), traits: [] };
  }

  /** Classes, instances, members, marks and locks. Registrations come last, since a class may be frozen by then. */
  build(): Line[] {
    const { holds, marker } = this.recipe;
    const declared = this.#sketch.classes.map((sketch, index) => this.#declare(sketch, index));
    const isUpwards = holds === "registrations" && this.#sketch.registersUpwards && this.on.has("any-order");
    const members = (isUpwards ? declared.toReversed() : declared).flatMap((each) => each.members);
    const isRegistration = ({ source }: Line): boolean => source.startsWith("register(");
    const instances = this.classes.flatMap((type) =>
      ["x", "x2"].map((name) => this.line(this.about(type, `const ${name} = new X();`))),
    );
    const marked = marker && !this.on.has("unmarked") ? this.members : [];
    const marks = marked.map(({ owner, key }) => this.line(`${owner}[Symbol.for("${marker}")] = ${key};`));
    const locks = this.#sketch.classes.map(({ lock }, index) =>
      this.line(this.about(this.classes[index] as string, this.use(lock).source ?? "")),
    );
    return [
      ...declared.map(({ declaration }) => declaration),
      ...instances,
      ...members.filter((line) => !isRegistration(line)),
      ...marks,
      ...locks,
      ...members.filter(isRegistration),
    ].filter(({ source }) => source !== "");
  }
}
