// Which plugins the flags and the config choose together.

import { expect, test } from "vitest";
import { expectRefusal, makeProject, ONE_CELL, ONE_ROUND, statusesOf } from "../support/project.ts";
import { config, makeRepository } from "../support/repository.ts";
import { strategySource } from "../support/sources.ts";

const classes = (count) => Array.from({ length: count }, (_, n) => `export class C${n} { m${n}() {} }`).join("\n");
const unwrapped = (text) => text.replace(/\s+/g, " ");

test("what is broken in the config fails only a command that asks for it", async () => {
  const project = makeProject({
    "lookup-bench.config.mjs": config({
      strategy: ["./throws.js", "./gone.js", "./trait.js", "./twin.js", "./fine.js", "own-chek"],
      scenario: "./gone.js",
      classes: "./throws.js",
    }),
    "throws.js": 'throw new Error("broken");',
    "trait.js": 'export default { name: "trait", limits: ["no-such-trait"], create() {} };',
    "twin.js": strategySource("a", { before: "return null" }),
    "fine.js": strategySource("fine"),
    "a.js": strategySource("a"),
  });
  expect((await project.cli("run", "--strategy", "./a.js,fine", ...ONE_CELL)).code).toBe(0);
  expect(statusesOf(project.results())).toEqual({ a: "ok", fine: "ok" });
  expectRefusal(await project.cli("run", "--strategy", "throws", ...ONE_CELL), "throws.js could not be loaded");
  expectRefusal(await project.cli("run", "--strategy", "trait", ...ONE_CELL), "no-such-trait");
  expectRefusal(await project.cli("run", ...ONE_CELL), "throws.js could not be loaded");
});

test("a budget is never dropped in silence because a strategy does not load", async () => {
  const repository = makeRepository(".", { "rival.js": 'throw new Error("broken");' });
  const gateWith = (budget) => {
    repository.write({
      "lookup-bench.config.ts": config({ strategy: ["./mine.ts", "./rival.js"], budgets: [budget] }),
    });
    return repository.gate("--strategy", "./mine.ts");
  };
  expectRefusal(await gateWith({ strategy: "mine", fasterThan: "rival", times: 2 }), "rival.js could not be loaded");
  expectRefusal(await gateWith({ strategy: "mines", maxBytes: 0 }), 'Did you mean "mine"');
  const { code, stdout } = await gateWith({ strategy: "rival", maxBytes: 0 });
  expect(unwrapped(stdout)).toMatch(/budget 1 were not all compared.*rival.js could not be loaded/);
  expect(code).toBe(3);
});

test("a rival's name that two questions share means the starter's, and few classes are called so", async () => {
  const project = makeProject({ "few.js": classes(3) });
  await project.cli("init", "--question", "merged-metadata");
  const { stdout, stderr } = await project.cli("run", "--classes", "./few.js", ...ONE_ROUND);
  expect(project.results().questions.map(({ name }) => name)).toEqual(["merged-metadata"]);
  for (const output of [stdout, stderr]) expect(unwrapped(output)).toContain("found only 3 classes in ./few.js");
  for (const output of [stdout, project.read("out/report.html")])
    expect(output).toContain("These are too few classes to advise on.");
});

test("enough classes raise no warning", async () => {
  const project = makeProject({ "many.js": classes(10) });
  const { stdout, code } = await project.cli("run", "--classes", "./many.js", "--strategy", "own-check", ...ONE_ROUND);
  expect(code).toBe(0);
  expect(unwrapped(stdout)).not.toContain("too few classes");
  expect(project.results().warnings).toEqual([]);
});

test("a list that looks like one number is explained before the work, and in the results", async () => {
  const project = makeProject();
  const flags = ["--strategy", "own-check", "--scenario", "start-up", "--class-count", "2,500", ...ONE_ROUND];
  const { stderr } = await project.cli("run", ...flags);
  expect(stderr).toMatch(/^--class-count 2,500 is read as a list: 2 and 500/);
  expect(project.results().cells.map(({ classCount }) => classCount)).toEqual([2, 500]);
  expect(project.results().warnings).toEqual([stderr.split("\n")[0]]);
});

test("a ceiling that is none is refused before the base is prepared", async () => {
  const outcome = await makeRepository().gate("--accept", "mine@20,5x", "--prepare", "exit 7");
  expectRefusal(outcome, "--accept mine@20 is not a name with a ceiling", "NAME@2.5x");
});
