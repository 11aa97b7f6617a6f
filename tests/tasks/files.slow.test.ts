import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { scriptedTimer } from "../support/scripted-timer.ts";
import { makeSuite, outcomesOf, QUICK, tinybenchFile } from "../support/suites.ts";

const WORDS_OF_LOOKUPS = /lookup(?!-bench)|\bclass(es)?\b|depth|strateg/i;

test("a folder's helpers and launchers are no benchmarks, and tasks of one name stay apart", async () => {
  const project = makeSuite({
    "bench/a.mjs": tinybenchFile({ same: "() => helper" }, 'import { helper } from "./helper.mjs";'),
    "bench/b.mjs": tinybenchFile({ same: "() => {}" }),
    "bench/ours.mjs":
      'import { defineOperation } from "lookup-bench"; export default defineOperation("ours", () => {});',
    "bench/helper.mjs": 'import { Bench } from "tinybench"; export const helper = Bench;',
    "bench/unrelated.mjs": 'throw new Error("never run");',
    "bench/imports.mjs": 'await import("./a.mjs"); await import("./b.mjs");',
    "bench/starts.mjs": `import "./helper.mjs"; import { execFileSync } from "node:child_process";
      execFileSync(process.execPath, ["-e", "require('fs').writeFileSync('started', '')", "bench/a.mjs"]);`,
  });
  expect((await project.cli("run", "bench", "--scenario", "repeated", ...QUICK)).code).toBe(0);
  expect(
    project
      .results()
      .cells.map(({ question, strategy }) => `${question}: ${strategy}`)
      .sort(),
  ).toEqual(["bench/a.mjs: same", "bench/b.mjs: same", "operation: ours"]);

  expect(await outcomesOf(project, "bench/{a,helper}.mjs")).toEqual({ same: "ok" });
  expectRefusal(await project.cli("run", "bench/starts.mjs"), "bench/starts.mjs has no benchmark");
  expect(project.has("started")).toBe(false);
  expectRefusal(await project.cli("run", "bench/unrelated.mjs"), "has no benchmark");
  expectRefusal(await project.cli("run", "bench/c.mjs"), "does not exist");
  expectRefusal(await project.cli("run", "bench", "--filter", "other"), 'No name has "other"');
  expectRefusal(await project.cli("run", "--strategy", "bench/a.mjs"), "without --strategy");
  expectRefusal(await project.cli("run", "--strategy", "./bench"), "is a folder");
});

test("a file that does not load is named, and can be left out", async () => {
  const project = makeSuite({
    "a.mjs": tinybenchFile({ a: "() => {}" }),
    "broken.mjs": `${tinybenchFile({ b: "() => {}" })} throw new Error("between suites");`,
  });
  expectRefusal(await project.cli("run", "."), "between suites", "'!broken.mjs'");
  expect(await outcomesOf(project, ".", "!broken.mjs")).toEqual({ a: "ok" });
});

test.each([
  ["catches its own error", 'Promise.reject(new Error("gave up")).catch(console.error);', "gave up"],
  ["sets an exit code", "process.exitCode = 1;", "exits with code 1"],
  ["exits", "process.exit(4);", "exits with code 4"],
])("a file that %s may have more tasks, and is refused", async (_, end, cause) => {
  const project = makeSuite({ "a.mjs": tinybenchFile({ a: "() => {}" }) + end });
  expectRefusal(await project.cli("run", "a.mjs"), cause, "made up");
});

test("an alias of Vite's is refused, unless the tsconfig has it too", async () => {
  const files = {
    "vitest.config.mjs": 'export default { resolve: { alias: { mine: "./src.js" } } };',
    "node_modules/mine/index.js": 'exports.work = () => { throw new Error("published"); };',
    "src.ts": "export const work = () => {};",
    "a.bench.ts": 'import { bench } from "vitest"; import { work } from "mine"; bench("a", work);',
  };
  const project = makeSuite(files, { vitest: "vitest" });
  expectRefusal(await project.cli("run", "."), '"mine"', "paths");
  project.write({ "tsconfig.json": '{ "compilerOptions": { "paths": { "mine": ["./src.ts"] } } }' });
  expect(await outcomesOf(project, ".")).toEqual({ a: "ok" });
});

test("really timed, a file leaves nothing in the project and nothing in our output", async () => {
  const top = `import fs from "node:fs"; import { tmpdir } from "node:os";
    console.log("PRINTED"); console.error("PRINTED");
    fs.rmSync("kept", { recursive: true });
    fs.mkdirSync("results/new", { recursive: true });
    fs.writeFileSync("results/new/input", "input");
    await fs.promises.appendFile("log.md", " and more");
    if (fs.readFileSync("log.md", "utf8") !== "mine and more") throw new Error("lost");
    fs.mkdtempSync(tmpdir() + "/left");`;
  const project = makeSuite({
    "a.mjs": `${tinybenchFile({ "reads, <b>once</b>": '() => fs.readFileSync("results/new/input")' }, top)}
      console.table(bench.table());
      fs.createWriteStream("RESULTS.md").end("made up");
      fs.appendFileSync(process.env.GITHUB_STEP_SUMMARY, "made up");`,
    "log.md": "mine",
    "kept/file": "",
    "temporary/.keep": "",
  });
  project.commit();
  const env = { TMPDIR: project.path("temporary"), GITHUB_STEP_SUMMARY: project.path("log.md") };
  const { code, stdout, stderr } = await project.cliWith(["run", "a.mjs", ...QUICK], { isReal: true, env });
  expect(code, stdout + stderr).toBe(0);
  expect(project.results().cells).toMatchObject([{ strategy: "reads, <b>once</b>", status: "ok" }]);
  expect(stdout + stderr).not.toContain("PRINTED");
  expect(project.git("status", "--short")).toBe("");
  expect(readdirSync(project.path("temporary"))).toEqual([".keep"]);
});

test("a task runs alone, unless it needs what an earlier one leaves", async () => {
  const tasks = {
    fills: "fill",
    sets: "() => cache.set(1, 1)",
    gets: "() => cache.get(1)",
    throws: "() => made.key",
    sums: "() => list.indexOf(2)",
  };
  const project = makeSuite({
    "a.mjs": tinybenchFile(
      tasks,
      "let made, list = []; const cache = new Map(); const fill = () => prepare(); function prepare() { made = {}; list = Array(200000).fill(1); }",
    ),
  });
  const timer = scriptedTimer();
  expect((await project.cliWith(["run", "a.mjs", ...QUICK], { timer })).code).toBe(0);
  const subjects = timer.heats.flatMap(({ entrants }) => entrants.map(({ job }) => job.definition.subject));
  const following = subjects.filter((subject) => subject?.script.earlierCalls).map(({ name }) => name);
  expect(following.sort()).toEqual(["gets", "sums", "throws"]);
});

test("a large suite fits a screen, and no output speaks of lookups", async () => {
  const tasks = Object.fromEntries(Array.from({ length: 28 }, (_, index) => [`parse ${index}`, "() => {}"]));
  const project = makeSuite({
    "a.mjs": tinybenchFile(tasks),
    "lookup-bench.config.mjs": 'export default { files: "a.mjs" };',
  });
  const { stdout } = await project.cli("run", ...QUICK);
  expect(stdout.split("\n").length).toBeLessThan(24);
  const printed = async (...args) => (await project.cli(...args)).stdout;
  const page = project.read("out/report.html").replace(/<(script|style)\b.*?<\/\1>|<[^>]+>/gs, " ");
  const formats = ["markdown", "csv", "bencher", "github-benchmark"];
  const texts = [page];
  for (const format of formats) texts.push(await printed("report", "out/results.json", "--format", format));
  texts.push(await printed("run", "--filter", "PARSE 2", ...QUICK));
  for (const text of texts) expect(text).toContain("parse 27");
  for (const text of [stdout, ...texts]) expect(text.replaceAll(project.path("."), "")).not.toMatch(WORDS_OF_LOOKUPS);
  expect(project.results().cells).toHaveLength(9);
});

test("a workspace's package is found under the conditions of the tsconfig", async () => {
  const project = makeSuite({
    "package.json": '{ "name": "mine", "type": "module", "exports": { "source": "./src.ts", "default": "./dist.js" } }',
    "tsconfig.json":
      '{ "compilerOptions": { "module": "nodenext", "customConditions": ["source"], "traceResolution": true } }',
    "src.ts": "export const work = () => {};",
    "dist.js": 'export const work = () => { throw new Error("stale"); };',
    "a.ts": tinybenchFile({ a: "work" }, 'import { work } from "mine";'),
  });
  expect(await outcomesOf(project, "a.ts")).toEqual({ a: "ok" });
  expect((await project.start(["run", "a.ts", "--filter", "none"]).ended).stdout).toBe("");
});

test("init finds the files without running them, and writes the config and the workflow", async () => {
  const project = makeProject({
    "benchmarks/deep/a.mjs": tinybenchFile({ a: "() => {}" }, "throw 0;"),
    "src/b.bench.ts": 'import { bench } from "vitest"; bench("b", () => {});',
    "src/benchmark-loader.ts": "export {};",
  });
  project.commit();
  expect((await project.cli("init")).code).toBe(0);
  expect(project.read("lookup-bench.config.ts")).toContain('files: ["./benchmarks", "./src/b.bench.ts"]');
  expect(project.read(".github/workflows/lookup-bench.yml")).toContain("lookup-bench gate");
  expect(project.has("my-lookup.ts")).toBe(false);
});
