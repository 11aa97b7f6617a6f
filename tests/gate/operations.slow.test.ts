import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { config, flat, headSlowerBy, makeRepository } from "../support/repository.ts";
import { scriptedTimer } from "../support/scripted-timer.ts";

const IMPORT = 'import { defineOperation } from "lookup-bench";';
const SLEEP = "const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));";
const QUICK = ["--rounds", "1", "--survey-time", "0.02"];

function makeOperation(library, operation = 'defineOperation("mine", () => library.start())') {
  return makeRepository(".", {
    "library.mjs": library,
    "mine.ts": `${IMPORT} import * as library from "./library.mjs";\nexport default ${operation};`,
    "lookup-bench.config.ts": config({ scenario: undefined, depth: undefined }),
  });
}

test("each call is awaited, and the set-up and teardown are left out", async () => {
  const project = makeProject({
    "ops.mjs": `${IMPORT} ${SLEEP}
      let state = "idle";
      const step = (from, to) => { if (state !== from) throw new Error(\`\${state} before \${to}\`); state = to; };
      export default [
        defineOperation("plain", (...all) => { if (all.length > 0) throw new Error("arguments"); }),
        defineOperation("sleeps", async () => { step("idle", "busy"); await sleep(3); step("busy", "idle"); }),
        defineOperation("thenable", () => ({ then: (resolve) => setTimeout(resolve, 3) })),
        defineOperation("set-up", (input) => (step(input, "called"), "result"), {
          setup: async () => { step("idle", "ready"); await sleep(30); return "ready"; },
          teardown: async (input, result) => { await sleep(1); step(input + result === "readyresult" && "called", "idle"); },
        }),
      ];`,
  });
  const { code, stdout } = await project.reallyTime("run", "--strategy", "./ops.mjs", ...QUICK);
  expect(code, stdout).toBe(0);
  const { cells } = project.results();
  expect(cells).toHaveLength(8);
  // A timer can only be late, and no machine is so slow that a call of `step` takes 30 ms.
  for (const { strategy, rounds } of cells) {
    if (strategy === "set-up") expect(rounds[0].ns).toBeLessThan(25e6);
    else if (strategy !== "plain") expect(rounds[0].ns).toBeGreaterThan(1e6);
  }
  expect(flat(stdout)).toMatch(/Each call of sleeps and thenable is awaited.*does nothing takes [\d.,]+ ns/);
});

test("a rejection, a promise that never settles and a failed hook are failed cells with their causes", async () => {
  const project = makeProject({
    "ops.mjs": `${IMPORT} let calls = 0;
      export default [
        defineOperation("rejects", async () => { if (++calls > 50) throw new Error("the 51st call"); }),
        defineOperation("waits", () => new Promise(() => {})),
        defineOperation("unready", () => {}, { setup: async () => { throw new Error("no database"); } }),
        defineOperation("untidy", () => {}, { teardown() { throw new Error("still open"); } }),
        defineOperation("both", () => { throw new Error("the cause"); }, { teardown: (_, result) => result.close() }),
      ];`,
  });
  const { code } = await project.reallyTime("run", "--strategy", "./ops.mjs", "--scenario", "repeated", ...QUICK);
  expect(project.results().cells.map(({ status, message }) => `${status}: ${message}`)).toEqual([
    "error: the 51st call (ops.mjs:3)",
    expect.stringContaining("error: it waits for a promise that nothing will settle"),
    "error: in its setup, no database (ops.mjs:5)",
    "error: in its teardown, still open (ops.mjs:6)",
    "error: the cause (ops.mjs:7)",
  ]);
  expect(code).toBe(1);
});

test.each([
  ['"a", () => {}, { setUp() {} }', 'takes only the functions { setup, teardown }, and has "setUp"'],
  ['"a", Promise.resolve()', 'put "() =>" before that'],
  ["() => {}", "needs a name first"],
])("defineOperation(%s) is refused with its own remedy", async (given, remedy) => {
  const project = makeProject({ "op.mjs": `${IMPORT} export default defineOperation(${given});` });
  const refusal = await project.cli("run", "--strategy", "./op.mjs");
  expectRefusal(refusal, remedy);
  expect(refusal.stderr).not.toContain("--import");
});

test("a set-up that leaves time for few calls gets a warning", async () => {
  const project = makeProject({
    "op.mjs": `${IMPORT} ${SLEEP} export default defineOperation("a", () => {}, { setup: () => sleep(5) });`,
  });
  const { stdout } = await project.reallyTime("run", "--strategy", "./op.mjs", "--scenario", "repeated", ...QUICK);
  expect(flat(stdout)).toMatch(/The set-up of a takes far longer than its call.* saw only \d+ calls/);
});

test("an async operation that is slower from its second call on fails, with its line and its function", async () => {
  const library = (steps) => `let cache;
    function recall() {
      for (let i = 0; i < ${steps}; i++) globalThis.sum = Math.sqrt(i + cache.length) > 99;
    }
    export async function start() {
      await null;
      if (cache) return recall();
      cache = [];
    }`;
  const repository = makeOperation(library(10));
  repository.searchLines();
  repository.write({ "library.mjs": library(2000) });
  const { code, stdout } = await repository.profiledGate(headSlowerBy(50));
  const { gate, profiles } = repository.results("out/gate.json");
  expect(gate.comparisons[0]).toMatchObject({ scenario: "repeated", verdict: "slower" });
  expect(gate.lines).toMatchObject({ timed: ["library.mjs:3"], untimed: [] });
  expect(profiles[0].functions[0]).toMatchObject({ name: "recall", place: "library.mjs:2" });
  expect(flat(stdout)).toMatch(/with --accept mine\/repeated@\d+% /);
  expect(code).toBe(1);
});

test("a function that is only an argument is not blamed under a name that V8 has made up", async () => {
  const operation = (order) =>
    `defineOperation("mine", (list) => list.sort(${order}), { setup: () => Float64Array.from({ length: 2000 }, Math.random) })`;
  const repository = makeOperation("", operation(""));
  repository.write({ "mine.ts": repository.read("mine.ts").replace("sort()", "sort((a, b) => a - b)") });
  await repository.profiledGate(headSlowerBy(5), "--scenario", "repeated");
  const [{ functions }] = repository.results("out/gate.json").profiles;
  expect(new Set(functions.map(({ name }) => name))).toEqual(new Set(["(anonymous)"]));
});

test("by real times, a slower operation fails the gate", async () => {
  const library = (ms) =>
    `export const start = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});`;
  const repository = makeOperation(library(0));
  repository.write({ "library.mjs": library(2) });
  const { profile } = scriptedTimer();
  const { code } = await repository.gateWith(["--base", "HEAD", "--scenario", "repeated"], { timer: { profile } });
  expect(repository.verdict().comparisons).toMatchObject([{ verdict: "slower" }]);
  expect(code).toBe(1);
});

test("what only a set-up or a warm-up runs is not timed, nor profiled", async () => {
  const library = (steps) => `let calls = 0;
    export function prepare() { for (let i = 0; i < ${3 * steps}; i++) globalThis.sum = Math.sqrt(i) > 99; }
    export function start() {
      if (++calls === 2) globalThis.second = ${steps};
      for (let i = 0; i < ${steps}; i++) globalThis.sum = Math.sqrt(i) > 99;
    }`;
  const repository = makeOperation(library(100), 'defineOperation("mine", library.start, { setup: library.prepare })');
  repository.searchLines();
  repository.write({ "library.mjs": library(5000) });
  await repository.profiledGate(headSlowerBy(50));
  const { gate, profiles } = repository.results("out/gate.json");
  expect(gate.lines).toMatchObject({ timed: ["library.mjs:5"], untimed: ["library.mjs:2", "library.mjs:4"] });
  expect(profiles[0].functions.map(({ name }) => name)).not.toContain("prepare");
  expect(profiles[0].functions[0]?.name, profiles[0].missing).toBe("start");
});

test.each([
  ["waits for Node's threads", 'promisify(gzip)("a")'],
  ["starts a process", 'spawnSync(process.execPath, ["-v"])'],
])("an operation that %s may use every CPU", async (_, call) => {
  const project = makeProject({
    "op.mjs": `${IMPORT} import { spawnSync } from "node:child_process"; import { availableParallelism } from "node:os";
      import { promisify } from "node:util"; import { gzip } from "node:zlib";
      if (availableParallelism() < ${availableParallelism()}) throw new Error("pinned");
      export default defineOperation("a", () => ${call});`,
  });
  const { code, stdout } = await project.reallyTime(
    "run",
    "--strategy",
    "./op.mjs",
    "--scenario",
    "repeated",
    ...QUICK,
  );
  expect(code, stdout).toBe(0);
  expect(project.results().environment.pinned).toBe(false);
});

test("a new folder of benchmarks is compiled by its own tsconfig on the base too", async () => {
  const project = makeRepository(".", { "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }' });
  project.write({
    "bench/tsconfig.json": '{ "compilerOptions": { "target": "es2022" } }',
    "bench/new.ts": `import { defineOperation } from "lookup-bench";
      import "../helper.ts";
      const standard = (_: unknown, context: { kind: string }) => { if (context.kind !== "method") throw new Error("legacy"); };
      class A { @standard m() { return Math.random(); } }
      export default defineOperation("new", () => new A().m());`,
  });
  await project.cli("gate", "--base", "HEAD", "bench/new.ts", "--scenario", "repeated");
  expect(project.verdict().comparisons).toMatchObject([{ verdict: "unchanged" }]);
});
