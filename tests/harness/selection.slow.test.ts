// Which cells a config and the flags choose between them.

import { expect, test } from "vitest";
import { expectRefusal, makeProject, ONE_ROUND, statusesOf } from "../support/project.ts";
import { strategySource } from "../support/sources.ts";

const MODELS =
  "export class A { m() {} } export class B extends A { n() {} m() {} } export function Inject(token) { return () => token; }";

const ownQuestion = (scenario, { name = "names", same = "same: (a, b) => a.join() === b.join()," } = {}) => `
  import { generateChain } from "lookup-bench";
  const names = () => (type) => [type.name];
  export default { question: { name: "${name}", reference: names, ${same} defaults: { s: [2] } },
    strategy: { name: "mine", question: "${name}", create: names }, scenario: { name: "s", question: "${name}", ${scenario} } };`;
const GENERATED = "build: ({ depth }) => ({ queries: [[generateChain(depth).leaf]] })";
const projectWith = (config) => makeProject({ "lookup-bench.config.ts": config, "models.js": MODELS });

test.each([
  ["--classes", "./models.js"],
  ["--scenario", "mixed"],
])("%s never swaps an own question for a built-in one", async (...flags) => {
  expectRefusal(
    await projectWith(ownQuestion(GENERATED)).cli("run", ...flags),
    "none of your strategies",
    "--question declaring-class",
  );
});

test("an own scenario can ask for the discovered classes, among which no plain function is", async () => {
  const project = projectWith(
    ownQuestion(
      "usesClasses: true, build: ({ classes }) => ({ queries: classes.length === 2 && classes.map((type) => [type]) })",
    ),
  );
  expectRefusal(await project.cli("run"), "--classes");
  await project.cli("run", "--classes", "./models.js", ...ONE_ROUND);
  expect(project.results().cells).toMatchObject([{ scenario: "s:./models.js", strategy: "mine", status: "ok" }]);
});

test("a question without traits is checked on its scenarios, with a hint where answers only look alike", async () => {
  expect((await projectWith(ownQuestion(GENERATED)).cli("check")).code).toBe(0);
  const { code, stdout } = await projectWith(ownQuestion(GENERATED, { same: "" })).cli("check");
  expect(stdout.replace(/\s+/g, " ")).toContain("give the question a `same` function");
  expect(code).toBe(1);
});

test("a question or strategy takes the place of the built-in one of its name", async () => {
  const project = projectWith(ownQuestion(GENERATED, { name: "list-methods" }));
  await project.cli("run", ...ONE_ROUND);
  expect(statusesOf(project.results())).toEqual({ mine: "ok" });
  const { stdout } = await makeProject({ "s.js": strategySource("cached-map") }).cli(
    "check",
    "--strategy",
    "./s.js",
    "--scenario",
    "miss",
    "--programs",
    "1",
  );
  // The built-in one has the limit mutation.
  expect(stdout).toMatch(/mutation +ok/);
});

test("a lister in ten lines gets check, --classes and the gate", async () => {
  const project = makeProject({
    "models.js": MODELS,
    "list.js": `export const methodsOf = (start) => { const names = new Set();
      for (let owner = start; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) for (const name of Reflect.ownKeys(owner)) names.add(name);
      return [...names].filter((name) => name !== "constructor" && !Object.prototype.__lookupGetter__.call(start, name) && typeof start[name] === "function"); };`,
  });
  project.commit();
  project.write({
    "mine.js":
      'import { methodsOf } from "./list.js"; export default { name: "mine", question: "list-methods", limits: ["realms"], create: () => methodsOf };',
  });
  const flags = ["--strategy", "./mine.js", "--classes", "./models.js", "--programs", "30"];
  expect((await project.cli("check", ...flags)).code).toBe(0);
  await project.cli("run", ...flags, "--rounds", "1", "--survey-time", "0.02");
  expect(project.results().cells).toMatchObject([
    { question: "list-methods", scenario: "classes:./models.js", status: "ok" },
    { scenario: "start-up:./models.js", classCount: 2, status: "ok" },
  ]);
  project.searchLines();
  expect((await project.cli("gate", "--base", "HEAD", ...flags)).code).toBe(0);
});
