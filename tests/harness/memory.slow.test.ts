// Real workers count the bytes, which no machine's speed changes. The times are scripted.
import { expect, test } from "vitest";
import { makeProject } from "../support/project.ts";
import { flat } from "../support/repository.ts";
import { scriptedTimer } from "../support/scripted-timer.ts";
import { makeSuite } from "../support/suites.ts";

const { footprint, ...timer } = scriptedTimer();
const QUICK = ["--survey-time", "0.02", "--programs", "1"];
const KILOBYTE = "new Array(119).fill(0.5)";

const operation = (name, call, top = "", around = "{}") => `import { defineOperation } from "lookup-bench";
  let next = 0; ${top}
  export default defineOperation("${name}", ${call}, ${around});`;

async function run(project, ...args) {
  const { code, stdout, stderr } = await project.cliWith(["run", ...args, "--rounds", "1", ...QUICK], { timer });
  expect(code, stderr).toBe(0);
  const cells = project.results().cells.filter((cell) => cell.memory || cell.memoryNote);
  return { said: flat(stdout), cells, memory: Object.fromEntries(cells.map((cell) => [cell.strategy, cell.memory])) };
}

const runOperations = (sources) =>
  run(
    makeProject(Object.fromEntries(sources.map((source, index) => [`bench/${index}.mjs`, source]))),
    "bench",
    "--scenario",
    "repeated",
  );

const about = (bytes) => expect.toSatisfy((read) => Math.abs(read / bytes - 1) <= 0.02, `about ${bytes}`);
const holding = (bytes) => ({ heldBytes: about(bytes), leakedBytes: 0 });
const NOTHING = { heldBytes: 0, leakedBytes: 0 };

test("a result's bytes are held, whether it is awaited, has hooks, lies in a buffer or is in a cache as well", async () => {
  const { memory } = await runOperations([
    operation("plain", `() => ${KILOBYTE}`),
    operation("awaited", `async () => ${KILOBYTE}`),
    operation("hooked", "(input) => input.slice()", "", `{ setup: () => ${KILOBYTE} }`),
    operation("buffer", "() => new Uint8Array(100_000)"),
    operation("ringed", `() => (ring[next++ % 3000] = ${KILOBYTE})`, "const ring = [];"),
    operation("shared", "() => (table ??= new Array(1e5).fill(0))", "let table;"),
  ]);
  const kilobyte = holding(1000);
  expect(memory).toEqual({
    plain: kilobyte,
    awaited: kilobyte,
    hooked: kilobyte,
    buffer: holding(100_184),
    ringed: kilobyte,
    shared: NOTHING,
  });
});

test("a leak is told from a full cache and from weak ones, and a slow call gets a reason and no 0", async () => {
  const { memory, said } = await runOperations([
    operation("leaking", `() => { pile.push(${KILOBYTE}); }`, "const pile = [];"),
    operation("lru", "() => { cache.set(next, {}).delete(next++ - 10_000); }", "const cache = new Map();"),
    operation("weak", `() => { cache.set({}, ${KILOBYTE}); }`, "const cache = new WeakMap();"),
    operation("slow", "() => new Promise((done) => setTimeout(done, 60))"),
  ]);
  expect(memory).toEqual({
    leaking: { heldBytes: about(1010), leakedBytes: about(1010) },
    lru: NOTHING,
    weak: NOTHING,
    slow: undefined,
  });
  expect(said).toMatch(/Warning: leaking leaks 1,0\d\d bytes a call/);
  expect(said).toContain("A memory figure is missing for slow: a call is too slow to repeat often enough, so");
});

test("a task with hooks has the figures too", async () => {
  const project = makeSuite({
    "a.mjs": `import { Bench } from "tinybench"; let input;
      await new Bench().add("copy", async () => input.slice(), { beforeEach() { input = ${KILOBYTE}; } }).run();`,
  });
  expect((await run(project, "a.mjs")).memory).toEqual({ copy: holding(1000) });
});

const cachingIn = (name, kind, limits) => `const cache = new ${kind}();
  export default { name: "${name}", limits: ${JSON.stringify(["signatures", ...limits])}, create: () => (start, name) => {
    if (!cache.has(start)) cache.set(start, ${KILOBYTE});
    for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) if (Object.hasOwn(owner, name)) return owner;
    return null;
  } };`;

test("a lookup holds its cache for each class of the largest count, and leaks it only if the cache is strong", async () => {
  const project = makeProject({
    "weak.mjs": cachingIn("weak", "WeakMap", []),
    "strong.mjs": cachingIn("strong", "Map", ["collectable"]),
  });
  const flags = [
    "--strategy",
    "own-check,./weak.mjs,./strong.mjs",
    "--scenario",
    "start-up",
    "--class-count",
    "100,1000",
  ];
  const { cells, memory, said } = await run(project, ...flags);
  expect(cells.map(({ classCount }) => classCount)).toEqual([1000, 1000, 1000]);
  expect(memory).toMatchObject({ "own-check": NOTHING, weak: holding(1033), strong: { heldBytes: about(1029) } });
  expect(memory.strong.leakedBytes).toBeGreaterThan(2000);
  expect(said).toMatch(/It keeps 1,0\d\d bytes a class in memory, or 1\.0\d MB for 1,000 classes\./);
});

test("classes that cannot be dropped get no figure", async () => {
  const project = makeProject({ "classes.mjs": "export class A { m() {} } export class B extends A { n() {} }" });
  const { cells } = await run(project, "--strategy", "cached-map", "--classes", "./classes.mjs");
  expect(cells).toMatchObject([{ memoryNote: "its classes can be neither made anew nor dropped" }]);
  expect(cells[0].memory).toBeUndefined();
});

function makeLibrary(call, files = {}) {
  const library = (body) => ({
    "library.mjs": `export const bus = { listeners: [] }; class Child {} export function make() { ${body} }`,
  });
  const project = makeProject({
    ...library(call),
    "make.mjs": operation("make", "() => make()", 'import { make } from "./library.mjs";'),
    ...files,
  });
  project.commit();
  const gate = async (body, ...args) => {
    project.write(library(body));
    const flags = ["--base", "HEAD", "make.mjs", "--scenario", "repeated", ...QUICK, ...args];
    const { code, stdout } = await project.cliWith(["gate", ...flags], { timer });
    return { code, said: flat(stdout) };
  };
  return { ...project, gate };
}

const LEAKING = `const child = new Child(); child.data = ${KILOBYTE}; bus.listeners.push(child);`;

test("a gate fails on a new leak, names what piles up and what holds it, and takes the --accept that it gives", async () => {
  const project = makeLibrary("");
  const { code, said } = await project.gate(LEAKING);
  expect(said).toMatch(
    /make leaks 1,0\d\d bytes a call on repeated calls, against none before\. What piles up is Child and Array, held by bus\.listeners \(Array\)\./,
  );
  expect(said).toContain("--accept make/repeated/memory");
  expect(code).toBe(1);
  expect(project.read("out/gate.md")).toContain("| make | repeated calls | leaks |");
  const csv = await project.cli("report", "out/gate.json", "--format", "csv");
  expect(csv.stdout).toMatch(
    /,held_bytes,leaked_bytes,memory_verdict,base_held_bytes,base_leaked_bytes,.*\n.*,10\d\d,10\d\d,leaks,0,0,/,
  );
  expect((await project.gate(LEAKING, "--accept", "make/repeated/memory")).code).toBe(0);
});

test("a lookup's leak is put down to the cache that its create makes", async () => {
  const source = (kind) => ({
    "mine.mjs": cachingIn("mine", kind, ["collectable"])
      .replace(`const cache = new ${kind}();`, "")
      .replace("create: () => (start, name) =>", `create: (_, cache = new ${kind}()) => (start, name) =>`),
  });
  const project = makeProject(source("WeakMap"));
  project.commit();
  project.write(source("Map"));
  const flags = ["--base", "HEAD", "mine.mjs", "--scenario", "start-up", "--class-count", "200", ...QUICK];
  expect((await project.cliWith(["gate", ...flags], { timer })).code).toBe(1);
  const { memory } = project.results("out/gate.json").gate.comparisons.find((cell) => cell.memory);
  expect(memory).toMatchObject({ verdict: "leaks", leak: { holder: "cache (Map)" } });
});

test("a gate reports a leak that is gone", async () => {
  expect(await makeLibrary(LEAKING).gate("")).toEqual({
    code: 0,
    said: expect.stringContaining("The leak of make is gone"),
  });
});

test("a heavier result fails beyond --memory-threshold, and a budget beyond maxHeldBytes", async () => {
  const project = makeLibrary(`return ${KILOBYTE};`);
  const heavier = "return new Array(169).fill(0.5);";
  expect(await project.gate(heavier)).toEqual({
    code: 1,
    said: expect.stringMatching(/make holds 1,[34]\d\d bytes a call/),
  });
  const budgets = [1300, 1500].map((maxHeldBytes) => ({ strategy: "make", maxHeldBytes }));
  project.write({ "lookup-bench.config.ts": `export default ${JSON.stringify({ budgets })};` });
  await project.gate(heavier, "--memory-threshold", "50");
  const { gate } = project.results("out/gate.json");
  expect(gate.comparisons[0].memory.verdict).toBe("unchanged");
  expect(gate.budgets.map(({ verdict }) => verdict)).toEqual(["broken", "held"]);
});

test("a buffer counts in what a call allocates", async () => {
  const project = makeProject({ "a.mjs": operation("buffer", "() => new Uint8Array(100_000)") });
  await project.reallyTime("run", "a.mjs", "--scenario", "repeated", "--rounds", "1", ...QUICK);
  expect(project.results().cells[0].bytesPerOp).toEqual(about(100_184));
});

test("so do objects that V8 makes old at once", async () => {
  const project = makeProject({
    "a.mjs": operation(
      "ring",
      "() => { ring[next++ % 200_000] = { next, ring }; }",
      "const ring = new Array(200_000).fill(null);",
    ),
  });
  await project.reallyTime("run", "a.mjs", "--scenario", "repeated", "--rounds", "1", "--survey-time", "0.2");
  expect(project.results().cells[0].bytesPerOp).toSatisfy((bytes) => bytes > 30 && bytes < 50);
});
