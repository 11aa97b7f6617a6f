import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { config, expectNotCompared, makeRepository } from "../support/repository.ts";
import { byLoadedCode, scriptedTimer } from "../support/scripted-timer.ts";
import { helper, SLOW, strategySource } from "../support/sources.ts";

test("a change of comments is unchanged without being timed", async () => {
  const repository = makeRepository();
  repository.write({ "helper.ts": `// A note.\n${helper("")}` });
  expect((await repository.gate()).code).toBe(0);
  expect(repository.verdict().comparisons).toMatchObject([{ verdict: "unchanged", baseRounds: [] }]);
});

test("a slower import fails the gate, from a subfolder, and leaves the repository as it was", async () => {
  const repository = makeRepository("packages/my lib", { "packages/my lib/lookup-bench.config.ts": config() });
  repository.write({ "packages/my lib/helper.ts": SLOW, "summary.md": "earlier\n" });
  repository.git("add", "packages");
  const state = () => [
    readFileSync(repository.path(".git/index")),
    repository.git("--no-optional-locks", "status", "--porcelain"),
    repository.git("for-each-ref"),
  ];
  const before = state();
  const timer = scriptedTimer((member) => ({ ns: byLoadedCode(member), bytes: byLoadedCode(member) > 100 ? 64 : 0 }));
  const env = { GITHUB_STEP_SUMMARY: repository.path("summary.md") };
  const { code, stdout } = await repository.cliWith(["gate", "--base", "HEAD"], { cwd: "packages/my lib", env, timer });
  expect(stdout).toContain("mine is slower in 1 benchmark");
  expect(code).toBe(1);
  expect(repository.read("summary.md")).toBe(`earlier\n\n${repository.read("packages/my lib/out/gate.md")}`);
  expect(state()).toEqual(before);
  for (const file of ["gate.md", "report.html"]) {
    const text = repository.read(`packages/my lib/out/${file}`);
    expect(text).toMatch(
      /packages\/my lib\/helper.ts, which mine loads, has changed.*64 bytes a lookup, against 0 before/,
    );
    expect(text).toContain("+export function prepare(start, name) { globalThis.trace");
  }
});

test("the default base on a branch is where it left main", async () => {
  const repository = makeRepository();
  const fork = repository.git("rev-parse", "HEAD").trim();
  repository.git("branch", "topic");
  repository.write({ "helper.ts": SLOW });
  repository.commit();
  repository.git("switch", "topic");
  repository.commit();
  await repository.gateWith([]);
  expect(repository.verdict()).toMatchObject({ base: { commit: fork }, outcome: "passed" });
  expect(repository.results("out/gate.json").environment.dirty).toBe(false);
});

test("too few rounds are undecided, which exits 3 unless the gate is told not to be strict", async () => {
  const repository = makeRepository();
  repository.write({ "helper.ts": SLOW });
  expect(await repository.gate("--rounds", "1")).toMatchObject({
    code: 3,
    stdout: expect.stringMatching(/undecided.*Raise\s--rounds/s),
  });
  expect((await repository.gate("--rounds", "1", "--no-strict")).code).toBe(0);
  expect(repository.results("out/gate.json")).toMatchObject({
    command: expect.stringContaining("--no-strict"),
    gate: { exitCode: 0 },
  });
  expect(repository.results("out/gate.json").environment).toMatchObject({
    commit: repository.git("rev-parse", "HEAD").trim(),
    dirty: true,
  });
});

test.each([
  ["a wrong answer", "return null", "mine failed"],
  ["a newly broken trait", "name + ''", "mine now gets symbols wrong"],
])("%s fails the gate, accepted or not", async (_, before, phrase) => {
  const repository = makeRepository();
  repository.searchTraits();
  repository.write({ "mine.ts": strategySource("mine", { before }) });
  const outcome = await repository.gate("--accept", "mine", "--rounds", "1", "--programs", "30");
  expect(outcome).toMatchObject({ code: 1, stdout: expect.stringContaining(phrase) });
});

test("a renamed strategy is compared, a dropped one removed, and an accepted slowdown passes against the parent commit", async () => {
  const repository = makeRepository(".", {
    "other.ts": strategySource("other"),
    "lookup-bench.config.ts": config({ strategy: ["./mine.ts", "./other.ts"] }),
  });
  repository.write({
    "mine.ts": strategySource("renamed", { before: "globalThis.trace = new Error().stack" }),
    "lookup-bench.config.ts": config(),
  });
  repository.commit();
  expect((await repository.cli("gate", "--accept", "renamed/depth=2")).code).toBe(0);
  expect(repository.verdict().comparisons).toMatchObject([
    { strategy: "renamed", verdict: "slower", accepted: true },
    { strategy: "other", verdict: "removed" },
  ]);
});

test("a trait that becomes a limit fails the gate, unless accepted", async () => {
  const repository = makeRepository();
  repository.searchTraits();
  repository.write({
    "mine.ts": strategySource("mine", { before: "name + ''", limits: ["symbols"] }),
  });
  expect(await repository.gate("--rounds", "1", "--programs", "30")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/--accept\smine\/symbols/),
  });
  expect((await repository.gate("--accept", "mine/symbols")).code).toBe(0);
});

test("on a pull request, the default base follows its target", async () => {
  const repository = makeRepository();
  repository.git("switch", "-c", "develop");
  repository.write({ "helper.ts": SLOW });
  repository.commit();
  repository.git("switch", "-c", "topic");
  repository.write({ "README.md": "words" });
  repository.commit();
  expect((await repository.gateWith([], { env: { GITHUB_BASE_REF: "develop" } })).code).toBe(0);
  expect(repository.verdict().base.commit).toBe(repository.git("rev-parse", "develop").trim());
});

test("budgets hold or break on their own cells", async () => {
  const repository = makeRepository();
  const budgets = [
    { strategy: "mine", fasterThan: "exception-driven", times: 2, depth: 2 },
    { strategy: "mine", maxBytes: 0, depth: 2 },
    { strategy: "mine", maxGrowth: 1.2, depth: 100 },
  ];
  repository.write({ "lookup-bench.config.ts": config({ budgets }) });
  const script = ({ benchmark: { id } }) => (id.strategy === "mine" ? 10 * id.depth : 5000);
  expect((await repository.gateTimedBy(script)).code).toBe(1);
  expect(repository.verdict().budgets.map(({ verdict }) => verdict)).toEqual(["held", "held", "broken"]);
});

test("on the default branch, the base is before all the commits that are still to be pushed, or that a push brought", async () => {
  const repository = makeRepository();
  const before = repository.git("rev-parse", "HEAD").trim();
  repository.write({ "helper.ts": SLOW, "out/event.json": JSON.stringify({ before }) });
  repository.commit();
  repository.commit();
  const env = { GITHUB_EVENT_NAME: "push", GITHUB_EVENT_PATH: repository.path("out/event.json") };
  expect((await repository.gateWith([], { env })).code).toBe(1);
  expect((await repository.gateWith([], { env: { CI_COMMIT_BEFORE_SHA: before } })).code).toBe(1);
  repository.git("update-ref", "refs/remotes/origin/main", before);
  expect((await repository.gateWith([])).code).toBe(1);
});

test("a folder outside git is refused", async () => {
  expectRefusal(await makeProject().cli("gate"), "not in a git repository");
});

test("an unknown ref is refused", async () => {
  expectRefusal(await makeRepository().cli("gate", "--base", "mian"), 'no revision "mian"', "git fetch");
});

test("a shallow clone is refused", async () => {
  const repository = makeRepository();
  repository.commit();
  repository.git("clone", "--depth", "1", pathToFileURL(repository.path(".")).href, "shallow");
  expectRefusal(await repository.gateWith([], { cwd: "shallow" }), "fetch-depth: 0");
});

test("a base that does not build is not compared, accepted or not", async () => {
  const repository = makeRepository();
  repository.write({ "helper.ts": "export {{" });
  repository.commit();
  repository.write({ "helper.ts": helper("") });
  expectNotCompared(await repository.gate("--accept", "mine"), "helper.ts:1", "--base");
});

test("a selection with nothing of the repository's is refused", async () => {
  expectRefusal(await makeRepository().gate("--strategy", "own-check"), "nothing to compare");
});
