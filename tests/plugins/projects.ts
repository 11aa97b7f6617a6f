// Small projects. Each has a `main` whose default export is what it has observed about itself.
const tsconfig = (compilerOptions, more = {}) =>
  JSON.stringify({
    compilerOptions: { target: "es2022", module: "nodenext", lib: ["es2022"], ...compilerOptions },
    ...more,
  });
const ESM = { "package.json": '{ "type": "module" }' };
const log = (word) => `((globalThis as any).order ??= []).push("${word}");`;
const logJs = (word) => `(globalThis.order ??= []).push("${word}");`;
const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

const FIELDS = `class A { items = [1]; set x(value: number) { this.items.push(value); } }
  class B extends A { items!: number[]; y?: number; constructor(public z = 1) { super(); } }
  export default [Object.keys(new B()), new B().items ?? null];`;

const METADATA = {
  "types.ts": `${log("types")} export interface Options {} export type Id = string;`,
  "ambient.d.ts": "export interface Request {}",
  "barrel.ts": 'export * from "./types.js"; export * from "./service.js";',
  "service.ts": "export class Service {}",
  "main.ts": `import { Options } from "./types.js"; import { Request } from "./ambient.js"; import { Service } from "./barrel.js";
    const seen: string[] = [];
    (Reflect as any).metadata = (key: string, value: any) => () => { if (key === "design:paramtypes") seen.push(...value.map((type: any) => type.name)); };
    const mark = (..._: any[]): any => {};
    @mark class Model { static self = Model; id = 1; @mark save(@mark a: Options, b: Service, c: Request, d: string) {} }
    export default [seen, Model.name, Object.keys(new Model())];`,
};

/** Plain Node runs these, after `tsc` where there is a tsconfig. */
export const ORDINARY = {
  "an imported CommonJS file that uses require.cache": {
    "main.mjs": 'import found from "./cached.cjs"; export default found;',
    "cached.cjs": "module.exports = [__filename in require.cache, typeof require.extensions];",
  },
  "named imports from CommonJS": {
    "helper.cjs": "exports.has = () => 1; exports.count = 0; exports.bump = () => exports.count++;",
    "main.mjs":
      'import all, { has, count, bump } from "./helper.cjs"; import * as space from "./helper.cjs"; bump(); export default [has === all.has, count, all.count, space.default === all];',
  },
  "CommonJS that is marked as compiled": {
    "helper.cjs": 'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = 1;',
    "main.mjs": 'import all from "./helper.cjs"; export default all;',
  },
  "two classes of one name, and the source of a function": {
    "a.mjs": "export class Item { static unit = new Item() }",
    "b.mjs": "export class Item { m( a ) { /* kept */ } }",
    "main.mjs":
      'import * as a from "./a.mjs"; import * as b from "./b.mjs"; export default [a.Item.name, String(b.Item)];',
  },
  "a shim before a package, and sideEffects: false": {
    "package.json": '{ "type": "module", "sideEffects": false }',
    "shim.js": logJs("shim"),
    "node_modules/a-package/index.js": `${logJs("package")} exports.a = 1;`,
    "main.js": 'import "./shim.js"; export * from "a-package"; export default globalThis.order;',
  },
  "a package with a file for each condition": {
    "node_modules/dual/package.json":
      '{ "exports": { "module": "./bundler.js", "import": "./i.mjs", "require": "./r.cjs" } }',
    "node_modules/dual/i.mjs": 'export let way = "import"; export const change = () => { way = "changed"; };',
    "node_modules/dual/r.cjs": 'module.exports = { ["way"]: "require" };',
    "other.cjs": 'module.exports = require("dual").way;',
    "main.mjs":
      'import { way, change } from "dual"; import other from "./other.cjs"; change(); export default [way, other];',
  },
  "a module that asks whether it has require": {
    "tried.mjs":
      'let way; try { way = require("node:os") && "require"; } catch { way = "fallback"; } export default way;',
    "main.mjs":
      'import tried from "./tried.mjs"; export default [typeof require === "function" ? require("node:os") : "none", typeof __dirname, tried];',
  },
  "sloppy CommonJS, a cycle and a computed require": {
    "a.js": 'exports.early = 1; exports.seen = Object.keys(require("./b")); exports.late = 2;',
    "b.js": 'module.exports = { ...require("./" + "a") };',
    "main.js":
      'with (Math) leaked = PI > 3; module.exports = [leaked, this === exports, require("./a"), typeof require.cache, require("node:path").basename(__filename)];',
  },
  "top-level await, JSON, import.meta and a query": {
    "data.json": '{ "a": 1 }',
    "count.mjs": "export default (globalThis.count = (globalThis.count ?? 0) + 1);",
    "main.mjs": `import data from "./data.json" with { type: "json" };
      export default [data, (await import("./count.mjs")).default, (await import("./count.mjs?again")).default, import.meta.resolve("./count.mjs") === new URL("count.mjs", import.meta.url).href];`,
  },
  "package imports, and require of an ES module": {
    "package.json": '{ "imports": { "#walk": "./walk.mjs" } }',
    "walk.mjs": 'export { way } from "./way.mjs";',
    "way.mjs": "export const way = 1;",
    "main.cjs": 'module.exports = require("#walk").way;',
  },
  "fields under a tsconfig that extends another": {
    "base.json": tsconfig({}),
    "tsconfig.json": '{ "extends": "./base.json", /* a comment */ "compilerOptions": { "target": "ES2020" } }',
    "main.ts": FIELDS,
  },
  "CommonJS that imports JSON": {
    "tsconfig.json": tsconfig({ module: "commonjs", resolveJsonModule: true }),
    "data.json": '{ "a": 1 }',
    "main.ts": 'import data, { a } from "./data.json"; export default [data, a];',
  },
  "specifiers that can only be folders, and an absolute path": {
    "tsconfig.json": tsconfig({ module: "commonjs" }),
    "z.ts": 'export const v = "file";',
    "z/index.ts": 'export const v = "folder";',
    "z/a.ts": 'export { v as dot } from ".";',
    "z/q/a.ts": 'export { v as dots } from "..";',
    "main.ts": `import { dot } from "./z/a"; import { dots } from "./z/q/a"; import * as slash from "./z/"; import * as bare from "./z";
      export default [dot, dots, slash.v, bare.v, require(__dirname + "/z.js").v];`,
  },
  "import = require in an ES module that has a require of its own": {
    ...ESM,
    "tsconfig.json": tsconfig({}),
    "main.ts": 'import path = require("node:path"); const require = 1; export default [path.sep, require];',
  },
  "a const enum under isolatedModules": {
    "tsconfig.json": tsconfig({ isolatedModules: true }),
    "flags.ts": `${log("flags")} export const enum Flag { A = 1 }`,
    "main.ts": 'import { Flag } from "./flags.js"; export default [Flag.A, (globalThis as any).order];',
  },
  "a .mts that imports a .cts": {
    "tsconfig.json": tsconfig({}),
    "a.cts": "export const one = 1; export default 2;",
    "main.mts": 'import all, { one } from "./a.cjs"; export default [one, all.default];',
  },
  "verbatim imports": {
    ...ESM,
    "tsconfig.json": tsconfig({ verbatimModuleSyntax: true }),
    "types.ts": `${log("types")} export interface A {}`,
    "main.ts": 'import { type A } from "./types.js"; export default (globalThis as any).order;',
  },
  "a root tsconfig that has only references": {
    ...ESM,
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "./tsconfig.tools.json" }, { "path": "./tsconfig.app.json" }] }',
    "tsconfig.tools.json": tsconfig({}, { include: ["service.ts.none"] }),
    "tsconfig.app.json": tsconfig(DECORATORS, { include: ["*.ts"] }),
    ...METADATA,
  },
};

/** Plain Node refuses these and bundlers do not. Each comes with what it must give. */
export const FOR_BUNDLERS = {
  "imports without an extension, of a folder and of JSON": [
    {
      "lib/index.js": "export const a = 1;",
      "b.ts": "export const b: number = 2;",
      "data.json": '{ "c": 3 }',
      "node_modules/p/lib/inner.js": "module.exports = { ['d']: 4 };",
      "main.mjs": `import { a } from "./lib"; import { b } from "./b"; import data, { c } from "./data.json"; import { d } from "p/lib/inner";
        export { d as e } from "p/lib/inner"; export default [a, b, c, data, d, (await import("./data.json")).default.c];`,
    },
    [1, 2, 3, { c: 3 }, 4, 3],
  ],
  "require and __dirname in an ES module": [
    {
      "a.cjs": "module.exports = 1;",
      "main.mjs":
        '#!/usr/bin/env node\nexport default [require(__dirname + "/a.cjs"), __filename.endsWith("main.mjs")];',
    },
    [1, true],
  ],
  "UTF-16 sources": [
    {
      "a.cjs": Buffer.from('\ufeffexports.a = "é";', "utf16le"),
      "main.ts": Buffer.from('\ufeffimport { a } from "./a.cjs"; export default [a, "ü"];', "utf16le"),
    },
    ["é", "ü"],
  ],
  "import statements in a CommonJS package": [
    { "package.json": '{ "type": "commonjs" }', "main.js": "export default 1;" },
    1,
  ],
  "the default export of a compiled package": [
    {
      "node_modules/p/index.js": "exports.__esModule = true; exports.default = 1;",
      "main.ts": 'import one from "p"; export default one;',
    },
    1,
  ],
  "paths through references, to a file with parameter decorators": [
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": tsconfig({ module: "esnext", experimentalDecorators: true, paths: { "@/*": ["./src/*"] } }),
      "src/model.ts": "export const seen = []; class A { m(@((_, name) => { seen.push(name); }) key: string) {} }",
      "main.ts": 'import { seen } from "@/model"; export default seen;',
    },
    ["m"],
  ],
  "CommonJS that requires TypeScript, which imports more": [
    {
      "a.ts": 'export { b } from "./b";',
      "b.ts": "export const b: number = 2;",
      "main.cjs": 'module.exports = require("./a").b;',
    },
    2,
  ],
  "a const enum and a type through an alias, and without an extension": [
    {
      ...ESM,
      "tsconfig.json": tsconfig({ baseUrl: ".", paths: { "@/*": ["src/*"] } }),
      "src/flags.d.ts": "export declare const enum Flag { A = 4 }",
      "src/types.ts": "export interface A {} export const enum Other { B = 5 }",
      "main.ts":
        'import { Flag } from "@/flags"; import { Other } from "./src/types"; export { A } from "./src/types"; export default [Flag.A, Other.B];',
    },
    [4, 5],
  ],
  "const enums for JavaScript, and for TypeScript under isolatedModules": [
    {
      "core/tsconfig.json": tsconfig({ module: "commonjs" }),
      "core/kinds.ts": 'export const enum Kind { A = 1, B = "b" }',
      "core/index.ts": 'export { Kind } from "./kinds"; export const real = 2;',
      "app/tsconfig.json": tsconfig({ module: "esnext", isolatedModules: true, noEmit: true }),
      "app/a.ts":
        'import { Kind } from "../core/kinds"; export { Kind as Again } from "../core"; export const a = Kind.A;',
      "main.mjs":
        'import { Kind, real } from "./core/index.ts"; import { a, Again } from "./app/a.ts"; export default [Kind, real, a, Again.B];',
    },
    [{ 1: "A", A: 1, B: "b" }, 2, 1, "b"],
  ],
  "a plugin that an old tsconfig happens to include": [
    {
      "package.json": '{ "devDependencies": { "typescript": "^5.4.3" } }',
      "tsconfig.json": '{ "compilerOptions": { "module": "commonjs" } }',
      "main.ts":
        'import type { Strategy } from "lookup-bench"; import path from "node:path"; export default [path.sep, ...(new Set([1]) as any)];',
    },
    ["/", 1],
  ],
  "import.meta and a top-level await where the tsconfig says CommonJS": [
    {
      "tsconfig.json": tsconfig({ module: "commonjs", target: "es2015" }),
      "main.ts": 'export default [await 1, import.meta.url.endsWith("main.ts")];',
    },
    [1, true],
  ],
  "decorators and using under esnext, and JSX in JavaScript": [
    {
      "tsconfig.json": tsconfig({ target: "esnext", module: "esnext", jsx: "preserve" }),
      "view.jsx": "const React = { createElement: (name) => name }; export const view = <a />;",
      "main.ts":
        'import { view } from "./view"; const seen = [view]; { using a = null; @((_, { kind }) => { seen.push(kind); }) class A {} } export default seen;',
    },
    ["a", "class"],
  ],
  "a loop over a Set where tsc refuses it for ES5": [
    {
      "tsconfig.json": tsconfig({ target: "es5", module: "commonjs" }),
      "main.ts": "export default [...new Set([1])];",
    },
    [1],
  ],
  "a file beside an ES5 build, whose TypeScript is declared and not installed": [
    {
      "package.json": '{ "devDependencies": { "typescript": "^5.4.3" } }',
      "tsconfig.json": '{ "include": ["src"] }',
      "src/old.ts": "export class Old { m() {} }",
      "main.ts":
        'import { Old } from "./src/old"; class New { m() {} } export default [Old, New].map(({ prototype }) => Object.keys(prototype));',
    },
    [["m"], []],
  ],
  "importsNotUsedAsValues, and helpers without tslib": [
    {
      "tsconfig.json": tsconfig({ importsNotUsedAsValues: "preserve", importHelpers: true, target: "es2015" }),
      "types.ts": `${log("types")} export interface A {}`,
      "main.ts":
        'import { A } from "./types"; const { a, ...rest } = { a: 1, b: 2 }; export default [rest, (globalThis as any).order];',
    },
    [{ b: 2 }, ["types"]],
  ],
  "a package that ships TypeScript": [
    {
      "node_modules/p/package.json": '{ "name": "p", "version": "1.0.0", "main": "index.ts" }',
      "node_modules/p/index.ts": 'export { A, b } from "./inner";',
      "node_modules/p/inner.ts": "export interface A {} export const b: number = 2;",
      "main.ts": 'import { b } from "p"; export { Strategy } from "lookup-bench"; export default b;',
    },
    2,
  ],
  "a workspace package that exports its source": [
    {
      "package.json": '{ "name": "me", "exports": { "./a": "./a.js" } }',
      "a.ts": "export const a: number = 1;",
      "main.mts": 'import { a } from "me/a"; export default a;',
    },
    1,
  ],
};
