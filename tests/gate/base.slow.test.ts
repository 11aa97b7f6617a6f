// The base's side must run the base's code, however the strategy reaches it.

import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { config, expectNotCompared, MEASURED_SLOWER, makeRepository } from "../support/repository.ts";
import { helper, SLOW, strategySource, WALK } from "../support/sources.ts";

function oneRoundGates(...args) {
  const repository = makeRepository(...args);
  return {
    ...repository,
    gate: (...flags) => repository.gate("--rounds", "1", "--programs", "1", "--survey-time", "0.02", ...flags),
  };
}

const from = (specifier) => `export { prepare } from "${specifier}";`;
const versions = { "walk/fast.ts": helper(""), "walk/slow.ts": SLOW };

test.each([
  ["package.json imports", "#walk", "package.json", (file) => ({ imports: { "#walk": `./walk/${file}` } })],
  ["tsconfig paths", "@w", "tsconfig.json", (file) => ({ compilerOptions: { paths: { "@w": [`./walk/${file}`] } } })],
  ["workspace package's exports", "walk", "walk/package.json", (file) => ({ exports: `./${file}` })],
])("each side follows its own %s", async (_, specifier, manifest, pointingAt) => {
  const files = { ...versions, "helper.ts": from(specifier), [manifest]: JSON.stringify(pointingAt("fast.ts")) };
  const repository = oneRoundGates(".", files);
  mkdirSync(repository.path("node_modules"));
  symlinkSync(repository.path("walk"), repository.path("node_modules/walk"), "junction");
  repository.write({ [manifest]: JSON.stringify(pointingAt("slow.ts")) });
  expect(await repository.filesToTime()).toEqual(expect.arrayContaining(["walk/fast.ts", "walk/slow.ts"]));
});

test.each([
  ["git sees the move", "moved.ts", true],
  ["it keeps its name", "mine.ts", false],
])("a moved strategy is compared when %s", async (_, name, isStaged) => {
  const repository = oneRoundGates("a", { "b/helper.ts": SLOW });
  renameSync(repository.path("a/mine.ts"), repository.path(`b/${name}`));
  if (isStaged) repository.git("add", ".");
  const files = await repository.filesToTime("--strategy", `./b/${name}`);
  expect(files).toEqual(["a/helper.ts", "a/mine.ts", "b/helper.ts", `b/${name}`]);
});

const registry = (more) => `export const known = new Set();
${helper(`if (known.size === 0) throw new Error("nothing is registered"); ${more}`)}`;
const MODELS = 'import { known } from "./helper.ts"; export class Model { save() {} } known.add(Model);';
const CLASSES = ["--classes", "./models.ts"];

test("classes register with the same copy of a changed module that the strategy reads", async () => {
  const repository = oneRoundGates(".", { "helper.ts": registry(""), "models.ts": MODELS });
  repository.write({ "helper.ts": registry("globalThis.trace = new Error().stack;") });
  const outcome = await repository.gate(...CLASSES);
  expect(outcome).toMatchObject(MEASURED_SLOWER);
  expect(repository.results("out/gate.json").warnings).toEqual([]);
});

test("classes that need today's version of such a module are not compared", async () => {
  const repository = oneRoundGates();
  repository.write({ "helper.ts": `export const known = new Set(); ${SLOW}`, "models.ts": MODELS });
  expectNotCompared(await repository.gate(...CLASSES), "the base failed", "known");
});

test("the base is compiled under its own tsconfig", async () => {
  const fields = (body) => `class A { items = [1]; } class B extends A { items!: number[]; }
    const { length } = new B().items;
    class C { m(@((..._: unknown[]) => {}) key: string) {} }
    ${body}`;
  const repository = oneRoundGates(".", {
    "tsconfig.json": '{ "compilerOptions": { "target": "es2020", "experimentalDecorators": true } }',
    "helper.ts": fields(helper("")),
  });
  expect(await repository.gate()).toMatchObject({ code: 0, stdout: expect.stringContaining("passed") });
});

test.each([
  [
    "a module that is required only during a lookup",
    'import { createRequire } from "node:module"; const load = createRequire(import.meta.url); let late; export const prepare = () => (late ??= load("./data.cjs"))();',
    "data.cjs",
    "module.exports = () => {};",
    "module.exports = () => { globalThis.trace = new Error().stack; };",
  ],
  [
    "a data file",
    `import { readFileSync } from "node:fs"; const isSlow = readFileSync(new URL("mode.txt", import.meta.url), "utf8") === "slow"; ${helper("if (isSlow) globalThis.trace = new Error().stack;")}`,
    "mode.txt",
    "fast",
    "slow",
  ],
])("a change to %s is timed", async (_, source, file, before, after) => {
  const repository = oneRoundGates(".", { "helper.ts": source, [file]: before });
  repository.write({ [file]: after });
  expect(await repository.filesToTime()).toEqual([file]);
});

test("a file given to --import is the base's own on the base's side", async () => {
  const repository = oneRoundGates(".", {
    "helper.ts": helper("if (__DEV__) globalThis.trace = new Error().stack;"),
    "env.js": "globalThis.__DEV__ = false;",
  });
  repository.write({ "env.js": "globalThis.__DEV__ = true;" });
  expect(await repository.filesToTime("--import", "./env.js")).toEqual(["env.js"]);
});

const wrapper = (name) =>
  strategySource(name, {
    top: 'import { prepare } from "../helper.ts"; import "./new-too.ts";',
    before: "prepare(start, name)",
  });

test("a wrapper that was never committed runs on the library of any two revisions, or of a folder", async () => {
  const repository = oneRoundGates(".", { "old/helper.ts": helper("") });
  repository.write({ "helper.ts": SLOW });
  repository.commit();
  repository.write({
    "bench/wrapper.ts": wrapper("mine"),
    "bench/new-too.ts": "",
  });
  expect(await repository.filesToTime("--strategy", "./bench/wrapper.ts", "--base", "./old")).toEqual(["helper.ts"]);
  expect(repository.has("old/bench")).toBe(false);
  repository.write({ "helper.ts": helper("") });
  const outcome = await repository.gateWith(["--strategy", "./bench/wrapper.ts", "--head", "HEAD", "--rounds", "1"]);
  expect(outcome).toMatchObject(MEASURED_SLOWER);
  expect(repository.verdict()).toMatchObject({ base: { ref: "HEAD^" }, head: { ref: "HEAD" } });
});

test("a strategy that is added to a config runs on the base's library", async () => {
  const repository = oneRoundGates(".", { "lookup-bench.config.ts": config() });
  const inline = `import { prepare } from "./helper.ts"; export default { scenario: "empty-chain", depth: 2,
    strategy: { name: "mine-too", limits: ["signatures"], create: () => (start, name) => { prepare(); ${WALK} } } };`;
  repository.write({ "helper.ts": SLOW, "lookup-bench.config.ts": inline });
  expect(await repository.gate()).toMatchObject(MEASURED_SLOWER);
});

test("a strategy that loads nothing of the base is new", async () => {
  const repository = oneRoundGates();
  repository.write({ "fresh.ts": strategySource("fresh") });
  expect((await repository.gate("--strategy", "./fresh.ts")).code).toBe(0);
  expect(repository.verdict().comparisons).toMatchObject([{ verdict: "new" }]);
  // No commit holds what was measured.
  expect(repository.results("out/gate.json").environment.dirty).toBe(true);
});

test("a lighter scenario does not hide a slower strategy", async () => {
  const scenario = (name) =>
    `import "./helper.ts"; export default { name: "s", depthless: true, build: () => ({ queries: [[RangeError.prototype, "${name}"]] }) };`;
  const repository = oneRoundGates(".", { "s.ts": scenario("valueOf") });
  repository.write({
    "s.ts": scenario("name"),
    "helper.ts": helper('if (name === "name") globalThis.trace = new Error().stack;'),
  });
  expect(await repository.gate("--scenario", "./s.ts")).toMatchObject(MEASURED_SLOWER);
  expect(repository.results("out/gate.json").warnings).toEqual([]);
});

test("an own question beside its strategies is compared, unless its queries have changed", async () => {
  const source = (work, query) => `export default { question: { name: "q", reference: () => (n) => n },
    scenario: { name: "s", question: "q", depthless: true, build: () => ({ queries: [[${query}]] }) },
    strategy: { name: "mine", question: "q", create: () => (n) => { ${work}; return n; } } };`;
  const repository = oneRoundGates(".", { "lookup-bench.config.ts": source("", 1) });
  repository.write({ "lookup-bench.config.ts": source("globalThis.trace = new Error().stack", 1) });
  expect(await repository.gate()).toMatchObject(MEASURED_SLOWER);
  expect(repository.results("out/gate.json").warnings).toEqual([]);
  repository.write({ "lookup-bench.config.ts": source("", 2) });
  expectNotCompared(await repository.gate(), "different queries");
});

test("a library that is reached by its full path is not compared", async () => {
  const repository = oneRoundGates();
  repository.write({
    "mine.ts": strategySource("mine", {
      top: `import { prepare } from ${JSON.stringify(repository.path("helper.ts"))};`,
      before: "prepare()",
    }),
  });
  repository.commit();
  repository.write({ "helper.ts": SLOW });
  expectNotCompared(await repository.gate("--rounds", "1"), "both sides load the working tree's helper.ts");
});

test("the base has its own copy of what only the scenario imports", async () => {
  const store = (work) => `globalThis.store ??= { prepare() { ${work} } };`;
  const repository = oneRoundGates(".", {
    "store.ts": store(""),
    "helper.ts": helper("globalThis.store?.prepare()"),
    "s.ts":
      'import "./store.ts"; export default { name: "s", depthless: true, build: () => ({ queries: [[Date.prototype, "valueOf"]] }) };',
  });
  repository.write({ "store.ts": store("globalThis.trace = new Error().stack;") });
  expect(await repository.filesToTime("--scenario", "./s.ts")).toEqual(["store.ts"]);
});
