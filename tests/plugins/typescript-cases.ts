// The parts of TypeScript that emit code. A case is a `main.ts`, or a folder with one, whose default export is what it saw.
const ran = (word) => `((globalThis as any).ran ||= []).push("${word}");`;
const TAKE_RAN = "((globalThis as any).ran || []).splice(0)";
const attempt = (code) => `(() => { try { return ${code}; } catch (error) { return (error as Error).name; } })()`;

export const ANYWHERE = {
  "numeric and string enums": `enum A { X, Y = 5, Z } enum B { S = "s", N = 1, T = \`t\` } export default [A, B];`,
  "computed and merged enums": `const two = 2; enum A { X = 1 << two, Y = X | 1, Z = "abc".length } enum A { W = Y * 2 } export default A;`,
  "an enum built from another file's constants": {
    "names.ts": 'export const name = "n"; export enum Other { Text = "t" }',
    "main.ts": 'import { name, Other } from "./names.js"; enum A { X = name, Y = Other.Text } export default A;',
  },
  "a const enum of another file": {
    "flags.ts": `${ran("flags")} export const enum Flag { A = 1, B = 2 }`,
    "main.ts": `import { Flag } from "./flags.js"; export default [Flag.A | Flag.B, ${TAKE_RAN}];`,
  },
  "a const enum leaves no object": {
    "flags.ts": "export const enum Flag { A } export const other = 1;",
    "main.ts": 'import * as flags from "./flags.js"; export default Object.keys(flags);',
  },
  "a const enum in a declaration file": {
    "flags.d.ts": "export declare const enum Flag { A = 7 }",
    "main.ts": 'import { Flag } from "./flags.js"; export default [Flag.A];',
  },
  "a global const enum": {
    "globals.d.ts": "declare const enum GlobalFlag { A = 9 }",
    "main.ts": "export default GlobalFlag.A;",
  },
  "a package's const enum": 'import { Level } from "typed"; export default [Level.High];',
  "a namespace's variable that is assigned from outside":
    "namespace S { export let n = 1; export const read = () => n; } S.n = 50; export default S.read();",
  "namespaces that nest and merge":
    "namespace A.B { export const x = 1; } namespace A.B { export const y = x + 1; export const { p, q: [r] } = { p: 1, q: [2] }; } export default A;",
  "a namespace merged with a class, a function and an enum": `class C { static a = 1; } namespace C { export const b = 2; }
    function f() {} namespace f { export const c = 3; } enum E { X } namespace E { export const d = 4; }
    export default [Object.keys(C), f.c, E];`,
  "a namespace of types only": {
    "space.ts": "export namespace Types { export interface A {} } export const real = 1;",
    "main.ts": 'import * as space from "./space.js"; export default Object.keys(space);',
  },
  "aliases with import =": {
    "space.ts":
      "export namespace S { export interface T {} export const v = 3; } export import V = S.v; export import T = S.T;",
    "main.ts":
      'import * as space from "./space.js"; import v = space.S.v; export default [v, Object.keys(space).sort()];',
  },
  "parameter properties": `class A { first = 1; constructor(public a: number, private b = 2, readonly c?: string) {} }
    class B extends A { late = 3; constructor(protected d: number) { const early = d + 1; super(early); } }
    export default new B(1);`,
  "fields without a value": `class A { items = [1]; } class B extends A { items!: number[]; y?: number; declare z: number; }
    export default [Object.keys(new B()), new B().items || null];`,
  "a field that meets a setter": `const seen: number[] = []; class A { set x(value: number) { seen.push(value); } }
    class B extends A { x = 1; } new B(); export default seen;`,
  "static fields and blocks": `const seen: string[] = []; class A { static a = seen.push("a"); static { seen.push(this.name); } static self = A; }
    class B extends A { static b = this.a + 1; } export default [seen, B.b, B.self === A];`,
  "computed member names": `const seen: string[] = []; const key = (name: string) => (seen.push(name), name);
    class A { [key("f")] = 1; [key("m")]() {} static [key("s")] = 2; } export default [seen, new A()];`,
  "abstract members, overloads and this parameters": `abstract class A { abstract x: number; abstract m(): void; [key: string]: any;
      f(a: string): void; f(a: number, b: number): void; f(this: A, a: any, b?: any) {} }
    export default [Object.getOwnPropertyNames(A.prototype), A.prototype.f.length, new (A as any)()];`,
  "the shape of a class": `class A { m() {} get g() { return 1; } static s() {} }
    export default [Object.keys(A.prototype), Object.keys(A), String(A).slice(0, 5), ${attempt("typeof (A as any).call({})")}];`,
  "the name of a default class with a static field": {
    "nameless.ts": "export default class { static a = 1; }",
    "main.ts": 'import Nameless from "./nameless.js"; export default Nameless.name;',
  },
  "the names of classes": {
    "nameless.ts": "export default class {}",
    "main.ts": `import Nameless from "./nameless.js"; export class Shape { static unit = new Shape(); } class Item {}
      export const Exported = class {}; export const arrow = () => {};
      function inner() { class Item {} const Other = class { static me = 1; }; return [Item, Other]; }
      namespace Space { export class Item {} }
      export default [Shape, Item, ...inner(), Space.Item, Nameless, Exported, arrow].map((each: any) => each.name);`,
  },
  "optional chains and logical assignment": `const o: any = { a: { f() { return this.v; }, v: 1 } }; let n: any = null; n ??= 2; n **= 3;
    export default [o.a?.f(), o.b?.c.d ?? "none", o.a!.f?.(), n];`,
  "spread and rest": `const { a, ...rest } = { a: 1, b: 2, get c() { return 3; } }; const f = (x = 1, ...more: number[]) => more;
    export default [{ ...rest, a }, [...[1, , 2]], f.length, f(1, 2)];`,
  "closures in a loop, and templates": `const made: (() => number)[] = []; for (let i = 0; i < 2; i++) made.push(() => i);
    const tag = (parts: TemplateStringsArray) => parts.raw; export default [made.map((f) => f()), tag\`a\\n\${1}\`];`,
  "async functions": `class A { m() { return 1; } } class B extends A { async m2() { return super.m() + (await 1); } }
    export default new B().m2().then((value) => [value, B.prototype.m2.constructor.name]);`,
  "assertions and instantiation": `const id = <T,>(value: T) => value; const numeric = id<number>; let x = 1; (x as any) = 2; x!++;
    export default [numeric(1), <any>x, { a: 1 } satisfies object, [1] as const];`,
  "strict mode and the top-level this": `export default [typeof this, (function (this: any) { return typeof this; })()];`,
  "imports that only types use": {
    "types.ts": `${ran("types")} export interface A {} export class B {}`,
    "effect.ts": `${ran("effect")} export {};`,
    "main.ts": `import { A, B } from "./types.js"; import "./effect.js"; let a: A | B | undefined; export default ${TAKE_RAN};`,
  },
  "types that are exported again": {
    "types.ts": `${ran("types")} export interface A {} export type B = 1; export default interface C {}`,
    "barrel.ts":
      'import { B } from "./types.js"; export { A, default as C } from "./types.js"; export { B }; export { Shape } from "typed"; export const real = 1;',
    "main.ts": `import * as barrel from "./barrel.js"; export default [Object.keys(barrel), ${TAKE_RAN}];`,
  },
  "live bindings": {
    "count.ts": "export let count = 0; export function bump() { count++; [count] = [count + 1]; }",
    "barrel.ts": 'export { count as total, bump } from "./count.js"; export * as all from "./count.js";',
    "main.ts": 'import { total, bump, all } from "./barrel.js"; bump(); export default [total, all.count];',
  },
  "the attributes of exports": {
    "own.ts": "export function f() {} export class C {}",
    "barrel.ts": 'export * from "./own.js"; export const v = 1;',
    "main.ts": `import * as barrel from "./barrel.js"; const set = barrel as any;
      export default [Object.keys(barrel), Object.keys(Object.getOwnPropertyDescriptor(barrel, "f")!), ${attempt("(set.v = 2)")}];`,
  },
  "an imported function gets no this": {
    "own.ts": "export function self(this: any) { return typeof this; }",
    "main.ts": 'import { self } from "./own.js"; export default self();',
  },
  "a cycle of imports": {
    "a.ts":
      'import { early } from "./b.js"; export function hoisted() { return 1; } export const late = 2; export const a = early;',
    "b.ts": `import { hoisted, late } from "./a.js"; export const early = [hoisted(), ${attempt("typeof late")}];`,
    "main.ts": 'import { a } from "./a.js"; export default a;',
  },
  "a statement before an import": {
    "a.ts": `${ran("a")} export const a = 1;`,
    "main.ts": `${ran("main")} import { a } from "./a.js"; export default [a, ${TAKE_RAN}];`,
  },
  "dynamic imports": {
    "b.ts": "export const b = 2;",
    "main.ts": `const name = "b"; export default import("./b.js").then(({ b }) => import(\`./\${name}.js\`).then((again) => [b, again.b]));`,
  },
  "a CommonJS package":
    'import * as space from "typed"; import main from "typed"; export default [typeof space, typeof main, space.named];',
  JSX: {
    "view.tsx":
      'const React = { createElement: (...all: unknown[]) => all, Fragment: "fragment" }; export const view = <><a b="1" {...{ c: 2 }}> x &amp; y </a></>;',
    "main.ts": 'import { view } from "./view.js"; export default view;',
  },
};

export const BEYOND_ES5 = {
  "private names": `class A { #x = 1; static #s = 2; #m() { return this.#x; } get #g() { return A.#s; }
      static has(o: object) { return #x in o; } sum() { return this.#m() + this.#g; } }
    export default [new A().sum(), A.has({}), Reflect.ownKeys(new A()), Reflect.ownKeys(A)];`,
  "auto-accessors":
    "class A { accessor x = 1; static accessor y = 2; } export default [Reflect.ownKeys(A.prototype), Reflect.ownKeys(new A()), new A().x, A.y];",
  "generators and for await": `async function* count() { yield 1; yield* [2, 3]; }
    export default (async () => { const all = []; for await (const n of count()) all.push(n); return [all, count.constructor.name]; })();`,
  "using declarations": `const seen: string[] = [];
    const open = (name: string) => ({ [Symbol.dispose]() { seen.push(name); }, async [Symbol.asyncDispose]() { seen.push("async " + name); } });
    export default (async () => { { using a = open("a"), b = open("b"); await using c = open("c"); } return seen; })();`,
};

export const COMMONJS_ONLY = {
  "export = and import = require": {
    "old.ts": "function walk() { return 1; } namespace walk { export const depth = 2; } export = walk;",
    "main.ts": 'import walk = require("./old.js"); export default [walk(), walk.depth];',
  },
};

export const STANDARD_DECORATORS = {
  "standard decorators in their order": `const seen: unknown[] = [];
    const mark = (_: any, { kind, name, addInitializer }: any) => { seen.push([kind, name]); addInitializer(() => { seen.push(name); }); };
    @mark class A { @mark static s = 1; @mark f = 1; @mark m() {} @mark get g() { return 1; } @mark accessor x = 2; @mark #p() {} }
    new A(); export default [seen, A.name, Reflect.ownKeys(A).map(String)];`,
  "standard decorators that replace": `const double = () => (value: number) => value * 2; const wrap = (Base: any) => class extends Base { added = 1; };
    @wrap class A { @double x = 2; static me = A; } export default [new A(), A.me === A];`,
  "Symbol.metadata": `(Symbol as any).metadata ??= Symbol("metadata"); const mark = (_: any, { name, metadata }: any) => { metadata[name] = 1; };
    class A { @mark a = 1; } class B extends A { @mark b = 1; } const own = (B as any)[(Symbol as any).metadata];
    export default [own, Object.getPrototypeOf(own)];`,
};

const MARK = `const seen: unknown[] = []; const nameOf = (type: any): any => Array.isArray(type) ? type.map(nameOf) : type ? type.name || type : null;
  (Reflect as any).metadata = (key: string, type: any) => (_: any, member: any) => { seen.push([member, key, nameOf(type)]); };
  const mark = (..._: any[]): any => {};`;
const typesOf = (types, top = "") =>
  `${top} ${MARK} class A { ${types.map((type, index) => `@mark m${index}!: ${type};`).join(" ")} } export default seen;`;

export const LEGACY_DECORATORS = {
  "legacy decorators in their order": `const seen: unknown[] = []; const mark = (label: string): any => (_: any, key: any, more: any) => { seen.push([label, key, typeof more]); };
    @mark("a") @mark("b") class A { constructor(@mark("c") x: number) {} @mark("d") static s = 1; @mark("e") f = 1; @mark("f") m(@mark("g") x: number) {} @mark("h") get g() { return 1; } }
    export default [seen, A.name, Object.keys(new A(1))];`,
  "a legacy decorator that replaces its class": `const wrap = (Base: any): any => class Wrapped extends Base {};
    @wrap export class A { static me = A; static make() { return A; } } export default [A.name, A.me === A, A.make() === A];`,
  "metadata of built-in types": typesOf([
    ...["string", "number", "boolean", "symbol", "bigint", "any", "unknown", "void", "never", "object", "null"],
    ...["string[]", "readonly string[]", "[1, 2]", "() => void", "Date", "Promise<1>", "Map<1, 2>", "ReadonlyArray<1>"],
    ...["Record<string, 1>", '"a"', "-1", "true", "keyof Date", `\`a\${string}\``, "Uppercase<'a'>"],
  ]),
  "metadata of unions": typesOf(["string | null", "number | undefined", '"a" | "b"', "string | number", "Date | null"]),
  "metadata of local aliases and enums": typesOf(
    ["Id", "List", "Call", "Shape", "N", "S", "Mixed", "N.A", "Space.C"],
    'type Id = string; type List = Id[]; interface Call { (): void } interface Shape {} enum N { A } enum S { A = "a" } enum Mixed { A, B = "b" } namespace Space { export class C {} }',
  ),
  "metadata of imported aliases and enums": {
    "types.ts": `export type Id = string; export enum N { A } export enum S { A = "a" } export const enum K { A } export interface Shape {} export class Service {}`,
    "barrel.ts": 'export * from "./types.js";',
    "main.ts": typesOf(
      ["Id", "N", "S", "K", "Shape", "Service", "all.Id", "all.Service", "OnlyType"],
      'import { Id, N, S, K, Shape, Service } from "./barrel.js"; import * as all from "./types.js"; import type { Service as OnlyType } from "./types.js";',
    ),
  },
  "metadata of a package's and of global types": {
    "globals.ts": "export {}; declare global { type GlobalId = number; }",
    "main.ts": typesOf(["Shape", "Key", "Level", "GlobalId"], 'import { Shape, Key, Level } from "typed";'),
  },
  "metadata of methods and constructors": `${MARK} class Service {}
    @mark class A<T extends string> { constructor(a: Service, private b = 1) {} @mark m(a: T, b?: number, ...c: string[]): A<T> { return this; }
      @mark async later() {} @mark get g(): string { return ""; } set g(_) {} @mark inferred = 1; @mark is(a: any): a is Service { return true; } }
    export default seen;`,
  "a namespace beside a decorator": `${MARK} class A { @mark m() {} }
    namespace S { export let n = 1; export const read = () => n; } S.n = 50; export default S.read();`,
  "decorated fields without a value": `${MARK} class A { @mark a!: string; @mark declare b: string; @mark c = 1; constructor(@mark public d = 2) {} }
    export default Object.keys(new A());`,
};

/** Installed beside every case. */
export const TYPED_PACKAGE = {
  "node_modules/typed/package.json": '{ "name": "typed", "version": "1.0.0" }',
  "node_modules/typed/index.js": "module.exports = function () {}; module.exports.named = 1;",
  "node_modules/typed/index.d.ts":
    "export interface Shape {} export type Key = string; export declare const enum Level { High = 3 } export declare const named: number; export default function (): void;",
};
