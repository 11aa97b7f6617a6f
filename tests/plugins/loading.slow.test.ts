// Users' code must do in the built package exactly what it does in plain Node.
import { expect, test } from "vitest";
import { observeInPackage, observeInPlainNode } from "../support/observe.ts";
import { expectRefusal, makeProject } from "../support/project.ts";
import { tsc, WITHOUT_DOM } from "../support/tsc.ts";
import { FOR_BUNDLERS, ORDINARY } from "./projects.ts";

const mainOf = (files) => Object.keys(files).find((file) => file.startsWith("main."));

function inPlainNode(files) {
  const project = makeProject(files);
  const config = ["tsconfig.app.json", "tsconfig.json"].find((name) => name in files);
  if (config) tsc(project, ["--project", config, "--noCheck", ...WITHOUT_DOM]);
  return observeInPlainNode(project, [mainOf(files).replace(/ts$/, "js")]).main;
}

const inPackage = async (files) => (await observeInPackage(makeProject(files), [mainOf(files)])).main;

test.each(Object.entries(ORDINARY))("as in plain Node: %s", async (_, files) => {
  const expected = inPlainNode(files);
  expect(expected?.threw).toBeUndefined();
  expect(await inPackage(files)).toEqual(expected);
});

test.each(Object.entries(FOR_BUNDLERS))("as in a bundler: %s", async (_, [files, expected]) => {
  expect(await inPackage(files)).toEqual(expected);
});

test.each([
  ["a syntax error", { "main.ts": 'import "./a.ts";', "a.ts": "interface A {}\n\nlet x = ;" }, "a.ts:3:9"],
  ["a syntax error in JavaScript", { "main.mjs": "\nlet x = ;" }, "main.mjs:2:9"],
  ["a name that is declared twice", { "main.ts": "interface A {\n}\nlet x;\nlet x;" }, "main.ts:4: Identifier 'x'"],
  ["a missing file", { "main.ts": 'interface A {\n}\nimport "./gone";' }, "main.ts:3"],
  ["a stray decorator", { "main.ts": "\nclass A { m(@mark a) {} }" }, /main.ts:2:13.*experimentalDecorators/],
  [
    "a throw in decorated code",
    {
      "tsconfig.json":
        '{ "compilerOptions": { "module": "commonjs", "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
      "main.ts": 'export class A { @((..._: any[]) => {}) m(a: string) {} }\n\nthrow new Error("boom");',
    },
    "boom (main.ts:3)",
  ],
  [
    "a slip in the tsconfig",
    { "main.ts": "", "tsconfig.json": '{ "compilerOptions": { "module": "comonjs" } }' },
    'no module "comonjs"',
  ],
  ["an extension in capitals", { "main.TS": "" }, /main.TS.*lower case.*main\.ts/],
  ["such an extension in an import", { "main.mjs": 'import "./a.MJS";', "a.MJS": "" }, /a.MJS.*lower case.*a\.mjs/],
  ["a file that is no script", { "main.vue": "" }, /main.vue is neither JavaScript nor TypeScript/],
])("%s is refused, with its place", async (_, files, phrase) => {
  expectRefusal(await makeProject(files).cli("list", "--strategy", `./${mainOf(files)}`), phrase);
});

test.each([
  ["module", { rootDir: "src" }],
  ["commonjs", {}],
])("in a %s package, its own name and imports lead to the sources until they are built", async (type, more) => {
  const project = makeProject({
    "package.json": JSON.stringify({ name: "me", type, imports: { "#x": "./dist/x.js" }, exports: "./dist/y.js" }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "nodenext", outDir: "dist", ...more } }),
    "src/x.ts": "export const x = 1;",
    "src/y.ts": "export const enum Y { Two = 2 }",
    "src/a/main.ts": 'import { x } from "#x"; import { Y } from "me"; export default [x, Y.Two];',
  });
  expect(await observeInPackage(project, ["src/a/main.ts"])).toEqual({ "src/a/main": [1, 2] });
  project.write({ "dist/x.js": type === "module" ? 'export const x = "built";' : 'exports.x = "built";' });
  expect(await observeInPackage(project, ["src/a/main.ts"])).toEqual({ "src/a/main": ["built", 2] });
});
