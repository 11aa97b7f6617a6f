// Users' code must do in a worker exactly what it does in plain Node.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readerOf } from "../../harness/describe.ts";
import { withSession } from "../../harness/session.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { makeProject } from "../support/project.ts";
import { FOR_BUNDLERS, ORDINARY } from "./projects.ts";

const mainOf = (files) => Object.keys(files).find((file) => file.startsWith("main."));

function inPlainNode(files) {
  const project = makeProject(files);
  const config = ["tsconfig.app.json", "tsconfig.json"].find((name) => name in files);
  // The projects lack the types of Node, so tsc complains, and emits all the same.
  if (config) spawnSync(join(PACKAGE_ROOT, "node_modules", ".bin", "tsc"), ["--project", project.path(config)]);
  const program = `import { default as main } from "./${mainOf(files).replace(/ts$/, "js")}";
    console.log(JSON.stringify(await (main.__esModule ? main.default : main)));`;
  project.write({ "print.mjs": program });
  return JSON.parse(execFileSync(process.execPath, ["--no-warnings", project.path("print.mjs")], { encoding: "utf8" }));
}

function inWorker(files) {
  const cwd = makeProject(files).path(".");
  return withSession({ cwd, timeoutSeconds: 60 }, async (session) => {
    const [{ description }] = await readerOf(session, { cwd, imports: [] }).describe([
      { file: join(cwd, mainOf(files)) },
    ]);
    return description;
  });
}

test.each(Object.entries(ORDINARY))("as in plain Node: %s", async (_, files) => {
  expect(await inWorker(files)).toEqual(inPlainNode(files));
});

test.each(Object.entries(FOR_BUNDLERS))("as in a bundler: %s", async (_, [files, expected]) => {
  expect(await inWorker(files)).toEqual(expected);
});

test.each([
  ["a syntax error", { "main.ts": 'import "./a.ts";', "a.ts": "interface A {}\n\nlet x = ;" }, "a.ts:3:9"],
  ["a syntax error in JavaScript", { "main.mjs": "\nlet x = ;" }, "main.mjs:2:9"],
  ["a missing file", { "main.ts": 'interface A {\n}\nimport "./gone";' }, "main.ts:3"],
  [
    "a throw in decorated code",
    {
      "tsconfig.json":
        '{ "compilerOptions": { "module": "commonjs", "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
      "main.ts": 'export class A { @((..._: any[]) => {}) m(a: string) {} }\n\nthrow new Error("boom");',
    },
    "boom (main.ts:3)",
  ],
])("%s is cited at the user's own line", async (_, files, phrase) => {
  await expect(inWorker(files)).rejects.toThrow(phrase);
});
