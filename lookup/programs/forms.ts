// The ways to make a class, and to link it to its parent. The plainest comes first, and failures shrink to it.
import { type Feature, type Recipe, under } from "./recipe.ts";

export interface FormFeature extends Feature {
  form?: "anonymous" | "same-name" | "function" | "object" | "no-prototype" | "proxy" | "foreign";
  body?: string;
  /** How many classes lie between it and its parent. */
  gap?: number;
  /** What a class without a parent extends. */
  nativeBase?: string;
  /** The statements that take the place of `extends`. `X` is the class, `P` its parent and `O` any earlier class. */
  link?: string;
  /** The link leaves its prototype without the parent's members. */
  inheritsNothing?: boolean;
  /** With two of these, a later change of parent could close a loop that the language does not notice. */
  hidesLoops?: boolean;
}

const LINKS_OF_CLASSES: FormFeature[] = [
  { link: "Object.setPrototypeOf(X.prototype, P.prototype);" },
  { link: "Object.setPrototypeOf(X, P);", inheritsNothing: true },
  { link: "Object.setPrototypeOf(X, O); Object.setPrototypeOf(X.prototype, P.prototype);" },
  { link: "Object.setPrototypeOf(X, P); Object.setPrototypeOf(X.prototype, O.prototype);" },
];

const HIDDEN_CONSTRUCTOR = "{ constructor: { value: X, writable: true, configurable: true } }";

const LINKS_OF_FUNCTIONS: FormFeature[] = [
  { link: `X.prototype = Object.create(P.prototype, ${HIDDEN_CONSTRUCTOR});` },
  { link: "X.prototype = Object.create(P.prototype);" },
  { link: 'X.prototype = Object.create(P.prototype); Reflect.set(X.prototype, "constructor", X);' },
  { link: "X.prototype = new P();" },
  { link: "Object.setPrototypeOf(X, P); Object.setPrototypeOf(X.prototype, Object.create(P.prototype));" },
  {
    link: "Object.defineProperties(X.prototype, Object.getOwnPropertyDescriptors(P.prototype));",
    inheritsNothing: true,
  },
];

/** A native class brings members of these kinds with it. */
const TRAITS_OF_NATIVE_MEMBERS = ["not-callable", "accessors", "attributes", "symbols", "special-names"];

export function formsFor({ holds, traits }: Recipe): FormFeature[] {
  const ofNativeMembers = TRAITS_OF_NATIVE_MEMBERS.filter((trait) => traits.includes(trait));
  // Instances with one prototype then have different fields.
  const ofSharedPrototype = holds === "fields" || holds === "routes" ? ["fields"] : [];
  return [
    {},
    ...under(["mixins"], { form: "anonymous" }),
    ...under(["same-name"], { form: "same-name" }),
    ...under(["plain-objects"], { form: "function" }),
    // A class that registers is known by its prototype's constructor too.
    ...(holds === "registrations" ? [] : under(["plain-objects"], { form: "object" })),
    ...under(["separate-links"], ...LINKS_OF_CLASSES),
    ...under(
      ["separate-links", "plain-objects"],
      ...LINKS_OF_FUNCTIONS.map((link): FormFeature => ({ ...link, form: "function" })),
    ),
    ...under(["separate-links", "plain-objects", ...ofSharedPrototype], {
      form: "function",
      link: "X.prototype = P.prototype;",
      hidesLoops: true,
    }),
    ...under(["separate-links", "proxies"], {
      link: "Object.setPrototypeOf(X, P); Object.setPrototypeOf(X.prototype, new Proxy(P.prototype, {}));",
      hidesLoops: true,
    }),
    ...under(["native-bases", ...ofNativeMembers], { nativeBase: "Error" }, { nativeBase: "Map" }),
    ...under(["null-prototype"], { form: "no-prototype" }),
    ...under(["proxies"], { form: "proxy" }),
    ...under(["realms"], { form: "foreign" }),
    ...under(["long-chains"], ...[12, 40, 130, 1030].map((gap) => ({ gap }))),
    ...under(
      ["has-instance"],
      ...[true, false].map((answer) => ({ body: `static [Symbol.hasInstance]() { return ${answer}; }` })),
    ),
  ];
}

export interface ClassParts {
  name: string;
  parent?: string;
  /** Any earlier class. */
  other?: string;
  /** The members that only a class body can declare, and the methods that an object literal can declare too. */
  members: string[];
  methods: string;
}

function linkSource(link: string, { name, parent = "", other = "" }: ClassParts): string {
  return link.replace(/\b[XPO]\b/g, (letter) => (letter === "X" ? name : letter === "P" ? parent : other));
}

function functionSource({ form, link }: FormFeature, parts: ClassParts): string[] {
  const { name, parent, methods } = parts;
  const lines = [`function ${name}() {}`];
  if (form === "object") lines.push(`${name}.prototype = {};`);
  if (parent) {
    const asExtends = "Object.setPrototypeOf(X, P); Object.setPrototypeOf(X.prototype, P.prototype);";
    lines.push(linkSource(link ?? asExtends, parts));
  }
  if (methods) lines.push(`Object.assign(${name}.prototype, { ${methods} });`);
  return lines;
}

export function isFunctionForm({ form }: FormFeature): boolean {
  return form === "function" || form === "object";
}

/** The lines that declare one class. */
export function classSource(feature: FormFeature, parts: ClassParts): string[] {
  if (isFunctionForm(feature)) return functionSource(feature, parts);
  const { form, gap, link, nativeBase } = feature;
  const { name, parent } = parts;
  const members = [...parts.members, parts.methods, feature.body].filter(Boolean);
  const body = members.length > 0 ? `{ ${members.join(" ")} }` : "{}";
  if (link) return [`class ${name} ${body}`, linkSource(link, parts)];
  if (gap) {
    const above = `Above${name}`;
    const named = `Object.defineProperty(class extends ${above} {}, "name", { value: "${name}" + i })`;
    return [
      `let ${above} = ${parent};`,
      `for (let i = 0; i < ${gap}; i++) ${above} = ${named};`,
      `class ${name} extends ${above} ${body}`,
    ];
  }
  const base = parent ?? nativeBase;
  const rest = base ? `extends ${base} ${body}` : body;
  switch (form) {
    case "anonymous":
      return [`const ${name} = (() => class ${rest})();`];
    case "same-name":
      return [`const ${name} = class Same ${rest};`];
    case "proxy":
      return [`const ${name} = new Proxy(class ${name} ${rest}, {});`];
    case "foreign":
      return [`const ${name} = realm.eval(\`(class ${name} ${rest.replaceAll("\\", "\\\\")})\`);`];
    case "no-prototype":
      return [`class ${name} ${rest}`, `Object.setPrototypeOf(${name}.prototype, null);`];
    default:
      return [`class ${name} ${rest}`];
  }
}
