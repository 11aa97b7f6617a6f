import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { expectRefusal, makeProject, ONE_CELL, ONE_ROUND, statusesOf } from "../support/project.ts";
import { HANG, strategySource, WALK } from "../support/sources.ts";

const PEERS = ["sinon", "reflect-metadata", "nestjs", "class-transformer", "class-validator", "abraham-reflection"];

test("plugins may be TypeScript, ESM or CommonJS, and import modules, packages and tsconfig paths", async () => {
  const plugin = (name) => `{ name: "${name}", limits: ["signatures"], create: () => walk }`;
  const project = makeProject({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "src/walk.ts": `export function walk(start: object, name: string) { ${WALK} }`,
    "node_modules/walker/index.js": `exports.walk = (start, name) => { ${WALK} };`,
    "a.ts": `import { walk } from "@/walk"; export default ${plugin("typescript")};`,
    "b.mjs": `import { walk } from "walker"; export default ${plugin("esm")};`,
    "c.cjs": `const { walk } = require("walker"); module.exports = ${plugin("commonjs")};`,
    "chain.ts": `export default { name: "dates", build: () => ({ queries: [[Date.prototype, "valueOf"]] }) };`,
    "lookup-bench.config.ts": 'export default { strategy: ["./a.ts", "./b.mjs", "./c.cjs"], scenario: "./chain.ts" };',
  });
  await project.cli("run", "--depth", "1", ...ONE_ROUND);
  expect(statusesOf(project.results())).toEqual({ typescript: "ok", esm: "ok", commonjs: "ok" });
});

test.each([
  ["a syntax error", "export default {{", "Correct the file"],
  ["a missing import", 'import "./gone.ts"; export default {}', "Check the path"],
  ["no default export", "export const name = 1;", "no default export"],
  ["a wrong shape", 'export default { name: "a", create: 1 };', '"create" must be a function'],
  ["a misspelt key", 'export default { name: "a", limit: [], create() {} };', '"limits" was probably meant'],
  ["an unknown limit", 'export default { name: "a", limits: ["mutaton"], create() {} };', 'Did you mean "mutation"'],
  ["a key of its own", 'export default { name: "a", since: "1", create() {} };', '"since". Remove it'],
  ["a repeated name", 'export default ["a", "a"].map((name) => ({ name, create() {} }));', "already used"],
  ["an async lookup", 'export default { name: "a", create: () => async () => null };', "not a promise"],
  ["an exit on import", "process.exit(0); export default {};", "process.exit"],
  ["an endless import", `${HANG} export default {};`, "endless loop"],
])("a plugin with %s is refused by name", async (_, source, phrase) => {
  const project = makeProject({ "mine.ts": source });
  expectRefusal(
    await project.cli("run", ...ONE_CELL, "--strategy", "./mine.ts", "--timeout", source.includes(HANG) ? "1" : "20"),
    "mine.ts",
    phrase,
  );
});

test.each([
  ["scenario", "{ name: 's', startup: true, build() {} }", '"startup", where "startUp" was probably meant'],
  ["scenario", "{ name: 's', startUp: 'yes', build() {} }", '"startUp" must be of type boolean'],
  ["scenario", "{ name: 's', build: () => ({ queries: [[{}, 'a']], change: {} }) }", 'unknown key "change"'],
  ["scenario", "{ name: 's', question: 'operation', build() {} }", '"operation" is no question'],
  ["question", "{ name: 'q', reference() {}, program: {} }", '"program", where "programs" was probably meant'],
  [
    "question",
    "{ name: 'q', reference() {}, programs: { traits: [], ask() {}, hold: 'fields' } }",
    '"holds" was probably',
  ],
])("the %s %s is refused, with the right spelling", async (role, plugin, phrase) => {
  const project = makeProject({ "mine.mjs": `export default ${plugin};` });
  const flags = ["--strategy", "own-check", "--depth", "1", ...ONE_ROUND];
  expectRefusal(await project.cli("run", `--${role}`, "./mine.mjs", ...flags), "mine.mjs", phrase);
});

test("a config with a misspelt key is refused", async () => {
  const project = makeProject({ "lookup-bench.config.ts": "export default { dept: 4 };" });
  expectRefusal(await project.cli("run"), "lookup-bench.config.ts", 'Did you mean "depth"?');
});

test("a module with no classes is refused", async () => {
  const project = makeProject({ "none.ts": "export const add = (a, b) => a + b;" });
  expectRefusal(await project.cli("run", "--classes", "./none.ts"), "none.ts", "exports no classes");
});

test("--classes counts decorated classes, and looks them up by design:paramtypes too", async () => {
  const project = makeProject({
    "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
    "models.ts": `import "reflect-metadata";
      const tracked = (): MethodDecorator => () => {};
      export class Base { constructor() { process.exit(1); } @tracked() save(key: string) {} }
      export class User extends Base { get secret() { return process.exit(1); } @tracked() save(key: number) {} }`,
  });
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), project.path("node_modules"), "junction");
  const { stderr } = await project.cli("run", "--classes", "./models.ts", "--strategy", "own-check", ...ONE_ROUND);
  expect(stderr).toContain("2 classes, up to 2 deep");
  expect(project.results().cells).toMatchObject([
    { scenario: "classes:./models.ts", status: "ok", depth: null },
    { scenario: "classes:./models.ts:signatures", status: "ok" },
    { scenario: "start-up:./models.ts", classCount: 2, status: "ok" },
  ]);
});

test("init overwrites nothing", async () => {
  const project = makeProject();
  await project.cli("init");
  project.write({ "my-lookup.ts": "// mine" });
  await project.cli("init");
  expect(project.read("my-lookup.ts")).toBe("// mine");
});

const exampleConfig = (example) => ["--config", join(PACKAGE_ROOT, "examples", example, "lookup-bench.config.ts")];

test("the example of an own question runs", async () => {
  const project = makeProject();
  const { code } = await project.cli(
    "run",
    ...exampleConfig("own-question"),
    "--depth",
    "2",
    "--out",
    "out",
    ...ONE_ROUND,
  );
  expect(statusesOf(project.results())).toMatchObject({ "prototype-instanceof": "ok", "is-prototype-of": "ok" });
  expect(code).toBe(0);
});

test("the published libraries of the examples load", async () => {
  const { strategies } = JSON.parse(
    (await makeProject().cli("list", "--json", ...exampleConfig("peers"), "--classes", "node:stream")).stdout,
  );
  expect(strategies.map(({ name }) => name)).toEqual(expect.arrayContaining(PEERS));
});

test("fake timers that a plugin installs reach neither the engines nor the traits", async () => {
  const project = makeProject({
    "s.mjs": strategySource("s", { top: 'import sinon from "sinon"; sinon.useFakeTimers();' }),
  });
  project.searchTraits();
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), project.path("node_modules"), "junction");
  await project.reallyTime("run", ...ONE_CELL, "--strategy", "./s.mjs", "--engine", "both");
  expect(project.results().cells).toMatchObject(new Array(2).fill({ status: "ok", engineNs: expect.any(Number) }));
  expect(project.results().traits.filter(({ status }) => status === "fail")).toEqual([]);
});
