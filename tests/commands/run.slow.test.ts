import { expect, test } from "vitest";
import { interrupt } from "../support/interrupt.ts";
import { expectRefusal, makeProject, ONE_CELL, ONE_ROUND, statusesOf } from "../support/project.ts";
import { HANG, strategySource, withoutTraits } from "../support/sources.ts";

const ALL_REAL = {};

test("a run times each cell, asks both engines, prints the post's table and writes both files", async () => {
  const project = makeProject();
  project.searchTraits();
  const { code, stdout } = await project.cliWith(
    ["run", ...ONE_CELL, "--strategy", "linear-scan,exception-driven", "--engine", "both"],
    { timer: ALL_REAL },
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(/CC +2 +2,599 +1,397[\s\S]*Report: out\/report.html/);
  const { cells, floors, traits } = project.results();
  expect(cells.map(({ strategy, engine, status, bytesPerOp }) => [strategy, engine, status, bytesPerOp > 50])).toEqual([
    ["linear-scan", "mitata", "ok", true],
    ["exception-driven", "mitata", "ok", true],
    ["linear-scan", "benchmark", "ok", true],
    ["exception-driven", "benchmark", "ok", true],
  ]);
  expect(cells.every(({ engineNs }) => engineNs > 0)).toBe(true);
  expect(stdout).toContain("the plain mean that benchmark.js got from its own loop");
  expect(floors).toHaveLength(2);
  expect(traits).toHaveLength(48);
  expect(project.read("out/report.html")).toContain("Richard Hu");
});

test("a run says its budget first, and by default asks an engine about the post's table alone", async () => {
  const project = makeProject();
  const { stdout, stderr } = await project.cli("run", "--depth", "4,8", "--class-count", "10", "--programs", "1");
  expect(stderr).toMatch(/^Measuring \d+ benchmarks in at most \d+ s\.\n/);
  const asked = project.results().cells.filter(({ engineNs }) => engineNs);
  expect(asked.map(({ strategy, scenario, depth }) => `${strategy} ${scenario} ${depth}`)).toEqual([
    "exception-driven empty-chain 4",
    "linear-scan empty-chain 4",
  ]);
  expect(stdout).toMatch(/by mitata\n(.*\n){3} +CCCC +4 +4,908 +1,559 +!1.00 +!1.00 +1.25 +1.25/);
  expect((await project.cli("report", "out/results.json", "--format", "csv")).stdout).toMatch(
    /,engine_ns,.*\n.*,125,/s,
  );
});

test("a precision that no number of rounds can meet is refused at once", async () => {
  expectRefusal(await makeProject().cli("run", "--precision", "2"), "--precision must be at least 3");
});

test("check shows a built-in strategy's limits, passes, and says whose they are", async () => {
  const { code, stdout } = await makeProject().cli("check", "--question", "find-setter", "--programs", "1");
  expect(stdout).toMatch(/On the scenarios, 0 of \d\d benchmarks failed/);
  expect(stdout).toContain("setter-cache, mutation (a declared limit)");
  expect(stdout).toContain("Those are the built-in strategies");
  expect(code).toBe(0);
});

test("a missing runtime comes with the way to install it", async () => {
  const outcome = await makeProject().cliWith(["run", "--runtime", "bun"], { env: { PATH: "" } });
  expectRefusal(outcome, "npm install --global bun");
});

test("a strategy that misbehaves marks only its own cell, and the earlier results are kept", async () => {
  const late = (action) => `if (++calls > 20000) { ${action} }`;
  const project = makeProject(
    withoutTraits({
      fine: "",
      wrong: "return null",
      "wrong-when-warm": late("return null"),
      throws: late("throw new Error('boom')"),
      exits: late("process.exit(0)"),
      hangs: late(HANG),
      prints: "console.log('looking')",
    }),
  );
  await project.cli("run", ...ONE_ROUND, "--strategy", "fine");
  const earlier = project.read("out/results.json");

  const { code } = await project.reallyTime("run", ...ONE_ROUND, "--timeout", "2.5");
  expect(statusesOf(project.results())).toEqual({
    fine: "ok",
    wrong: "wrong",
    "wrong-when-warm": "wrong",
    throws: "error",
    exits: "error",
    hangs: "timeout",
    prints: "error",
  });
  expect(project.results().cells[0].bytesPerOp).toBe(0);
  expect(code).toBe(1);
  expect(project.read("out/results.previous.json")).toBe(earlier);
});

test("printing on import is allowed, and in lookups is noticed even after the worker's pipe has been full", async () => {
  const project = makeProject(
    withoutTraits({ greets: "", prints: "console.log('.')" }, "console.log('x'.repeat(3e5));"),
  );
  await project.reallyTime("run", ...ONE_ROUND);
  expect(project.results().cells).toMatchObject([
    { status: "ok" },
    { status: "error", message: expect.stringContaining("printing") },
  ]);
});

test("a strategy that exhausts its heap is told so", async () => {
  const hoarder = "if (++calls > 20000) for (const hoard = []; ; ) hoard.push(new Array(1e7).fill(0.5))";
  const project = makeProject(withoutTraits({ hoarder, fine: "" }));
  await project.reallyTime("run", ...ONE_ROUND, "--timeout", "120");
  expect(project.results().cells).toMatchObject([{ message: expect.stringContaining("memory") }, { status: "ok" }]);
});

test("a cache that outlives create() gets no time on cold", async () => {
  const before = "if (seen.has(start)) return seen.get(start); seen.set(start, walk(start, name))";
  const top =
    "const seen = new WeakMap(); const walk = (o, n) => o && (Object.hasOwn(o, n) ? o : walk(o.__proto__, n));";
  const project = makeProject({ "s.js": strategySource("global-cache", { top, before }) });
  await project.cli(
    "run",
    "--strategy",
    "s.js",
    "--scenario",
    "cold",
    "--depth",
    "2",
    "--rounds",
    "1",
    "--programs",
    "1",
  );
  expect(statusesOf(project.results())).toEqual({ "global-cache": "unsupported" });
});

test("Ctrl-C keeps the finished rounds, and leaves no process behind", async () => {
  const project = makeProject(withoutTraits({ mine: "" }));
  await interrupt(project, []);
  expect(project.results().partial).toBe(true);
});

test("shards keep each scenario together, and merge into the whole run", async () => {
  const project = makeProject();
  const selection = [
    "--strategy",
    "own-check",
    "--scenario",
    "miss,wide",
    "--depth",
    "1-2",
    "--rounds",
    "1",
    "--programs",
    "1",
  ];
  for (const index of [1, 2]) await project.cli("run", ...selection, "--shard", `${index}/2`, "--out", `s${index}`);
  expect(project.results("s1/results.json").cells.map(({ scenario }) => scenario)).toEqual(["miss", "miss"]);
  expectRefusal(await project.cli("merge", "s1/results.json", "--out", "all.json"), "shard 2/2 is missing");
  await project.cli("merge", "s1/results.json", "s2/results.json", "--out", "all.json");
  expect(project.results("all.json").cells).toHaveLength(4);
});

test("list --json names the questions, strategies and scenarios", async () => {
  const { questions, strategies, scenarios } = JSON.parse((await makeProject().cli("list", "--json")).stdout);
  expect(questions).toContainEqual(expect.objectContaining({ name: "list-methods" }));
  expect(strategies).toContainEqual(expect.objectContaining({ name: "trie", question: "resolve-route" }));
  expect(scenarios).toContainEqual(expect.objectContaining({ name: "cold", question: "declaring-class" }));
});

test("--depth on classes that have their own depths is said to do nothing", async () => {
  const selection = ["--scenario", "node-builtins", "--strategy", "own-check", "--rounds", "1"];
  expect((await makeProject().cli("run", ...selection, "--depth", "3")).stdout).toContain("--depth had no effect");
});

test("output to a pipe has no colour, on CI too, unless FORCE_COLOR asks for it", async () => {
  const listWith = async (env) =>
    (await makeProject().start(["list"], { env: { NO_COLOR: "", CI: "true", ...env } }).ended).stdout;
  const plain = await listWith({ FORCE_COLOR: "" });
  expect(plain).not.toContain("\u001b");
  expect(plain.split("\n").length).toBeLessThanOrEqual(24);
  expect(plain.split("\n").filter((line) => line.length > 100)).toEqual([]);
  expect(await listWith({ FORCE_COLOR: "1" })).toContain("\u001b[1m");
});
