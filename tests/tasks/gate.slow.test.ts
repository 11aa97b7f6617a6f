import { expect, test } from "vitest";
import { flat } from "../support/repository.ts";
import { scriptedTimer } from "../support/scripted-timer.ts";
import { makeSuite, tinybenchFile } from "../support/suites.ts";

const library = ({ parse = "", top = "", make = "" } = {}) => `${top}
  export function parse(n) { ${parse} return String(n).split(""); }
  export function print(n) { return [n].join(); }
  export function make() { ${make} return []; }`;

const IMPORT = 'import { make, parse, print } from "../library.mjs"; let n = 0;';
const TASKS = { "parse, small": "() => parse(n++)", print: "() => print(n++)" };

function makeLibrary(files = {}) {
  const project = makeSuite({ "library.mjs": library(), "bench/a.mjs": tinybenchFile(TASKS, IMPORT), ...files });
  project.commit();
  project.searchLines();
  const gate = async (slowdown, ...args) => {
    const timer = scriptedTimer(({ benchmark }) =>
      benchmark.origin.cwd.includes("lookup-bench-") ? 1000 : 1000 * slowdown,
    );
    const outcome = await project.cliWith(["gate", "--base", "HEAD", "bench", "--survey-time", "0.02", ...args], {
      timer,
    });
    const { comparisons } = project.results("out/gate.json").gate;
    const verdicts = comparisons.map(({ strategy, verdict, ratio }) => [
      strategy,
      ratio || verdict !== "unchanged" ? verdict : "skipped",
    ]);
    return { ...outcome, verdicts: Object.fromEntries(verdicts) };
  };
  return { ...project, gate };
}

test("only a task that runs the change is timed, its file's import is compared once, and its own name accepts it", async () => {
  const project = makeLibrary();
  project.write({ "library.mjs": library({ parse: "n += 1;" }) });
  const { code, stdout, stderr, verdicts } = await project.gate(3);
  expect(verdicts).toEqual({ "parse, small": "slower", print: "skipped", "bench/a.mjs": "unchanged" });
  expect(code).toBe(1);
  expect(flat(stderr)).toContain("The gate will fail: parse, small (bench/a.mjs)");
  expect(stdout).toContain("--accept 'parse, small@290%'");
  expect((await project.gate(3, "--accept", "parse, small@290%")).code).toBe(0);
  expect((await project.gate(3, "--accept", "print,bench/a.mjs")).code).toBe(0);
});

test("a gate leaves git's status as it was, in a project that does not ignore the results", async () => {
  const project = makeLibrary({ ".gitignore": "node_modules/\n" });
  project.write({ "library.mjs": library({ parse: "n += 1;" }) });
  const before = project.git("status", "--porcelain");
  expect((await project.gate(3)).code).toBe(1);
  expect(project.git("status", "--porcelain")).toBe(before);
});

test.each([
  ["the top of a module", { top: "globalThis.changed = true;" }, ""],
  ["a function that the file's set-up has run", { make: "globalThis.changed = true;" }, "make();"],
])("a change to %s may slow any task, so none is skipped", async (_, change, setUp) => {
  const project = makeLibrary({ "bench/a.mjs": tinybenchFile(TASKS, IMPORT + setUp) });
  project.write({ "library.mjs": library(change) });
  expect((await project.gate(2)).verdicts).toMatchObject({ "parse, small": "slower", print: "slower" });
});

test("a task that is made easier, or removed, hides no slower library", async () => {
  const project = makeLibrary({ "bench/b.mjs": tinybenchFile({ gone: "() => parse(n++)" }, IMPORT) });
  project.git("rm", "bench/b.mjs");
  project.write({
    "library.mjs": library({ parse: "n += 1;" }),
    "bench/a.mjs": tinybenchFile(
      { ...TASKS, "parse, small": "() => parse(n++ % 2)", added: "() => parse(n++)" },
      IMPORT,
    ),
  });
  const { code, verdicts } = await project.gate(1);
  expect(verdicts).toMatchObject({ gone: "undecided", added: "unchanged" });
  expect(project.results("out/gate.json").gate.comparisons).toContainEqual(
    expect.objectContaining({ strategy: "parse, small", crossed: true }),
  );
  expect(code).toBe(3);
  expect((await project.gate(1, "--filter", "print")).code).toBe(0);
});

test("a refused task holds the gate up if its code has changed", async () => {
  const project = makeLibrary({
    "bench/a.mjs": tinybenchFile({ own: "() => ({ overriddenDuration: parse(1).length })" }, IMPORT),
  });
  expect((await project.gate(1)).code).toBe(0);
  project.write({ "library.mjs": library({ parse: "n += 1;" }) });
  const { code, stdout } = await project.gate(1);
  expect(flat(stdout)).toMatch(/own was not compared.*overriddenDuration/);
  expect(code).toBe(3);
});

test("many slower tasks share their sentences", async () => {
  const tasks = Object.fromEntries(Array.from({ length: 18 }, (_, index) => [`parse ${index}`, "() => parse(n++)"]));
  const project = makeLibrary({ "bench/a.mjs": tinybenchFile(tasks, IMPORT) });
  project.write({ "library.mjs": library({ parse: "n += 1;" }) });
  const { stdout } = await project.gate(3);
  expect(stdout).toContain("18 tasks are slower.");
  expect(stdout.split("\n").length).toBeLessThan(30);
});
