import { readdirSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { HANG, strategySource, WALK, withoutTraits } from "../support/sources.ts";

const QUICK = ["--programs", "30", "--scenario", "miss"];
const OWN_LEVEL = "() => (start, name) => (Object.hasOwn(start, name) ? start : null)";
const ON_SYMBOLS = "if (typeof name === 'symbol')";

const unwrapped = (text) => text.replace(/\s+/g, " ");
const failuresIn = (stdout) => stdout.match(/(?<=^s, )\S+(?= \(FAIL\))/gm);

test("the printed command exits 1 while the bug is there and 0 once it is mended, wherever the file is kept", async () => {
  const walk = (before) => `export const find = (start: object, name: string | symbol) => { ${before}; ${WALK} };`;
  const project = makeProject({
    "package.json": "{}",
    "src/walk.ts": walk(`${ON_SYMBOLS} return start`),
    "my lookup.js": `Object.defineProperty(exports, "__esModule", { value: true });
      exports.default = { name: "s", limits: ["signatures"], create: () => require("./src/walk").find };`,
    "out/check/notes.mjs": "// Mine.",
    "tests/keep": "",
  });
  const { code, stdout } = await project.cli("check", "--strategy", "./my lookup.js", ...QUICK);
  expect(stdout).toContain("replay:   npx lookup-bench check --replay out/check/s.symbols.mjs");
  expect(unwrapped(stdout)).toContain("add that trait to its limits");
  expect(code).toBe(1);

  renameSync(project.path("out/check/s.symbols.mjs"), project.path("tests/kept.mjs"));
  const replay = () => project.cliWith(["check", "--replay", "kept.mjs"], { cwd: "tests" });
  const failed = await replay();
  expect(failed.stdout).toMatch(
    /s fails symbols.\n +input: +lookup\(A.prototype, .+\)\n +expected: null\n +actual: +A.prototype/,
  );
  expect(failed.code).toBe(1);
  project.write({ "src/walk.ts": walk('console.log("my own trace")') });
  expect(await replay()).toMatchObject({ code: 0, stderr: "my own trace\n" });

  await project.cli("check", "--strategy", "own-check", "--programs", "1", "--scenario", "empty-chain");
  expect(readdirSync(project.path("out/check"))).toEqual(["notes.mjs"]);
});

test.each([
  ["prints", 'console.log("at", 1)', "printing", 'it prints "at 1"'],
  ["leaves a rejection", `${ON_SYMBOLS} Promise.reject(new Error("late"))`, "stray-rejection", "nothing handles"],
  [
    "prints now and then",
    "if ((globalThis.calls = (globalThis.calls ?? 0) + 1) % 100 === 0) console.log(name)",
    "printing",
    "prints during its lookups",
  ],
  [
    "sets a timer that throws",
    `${ON_SYMBOLS} setTimeout(() => { throw new Error("late"); }, 0)`,
    "stray-rejection",
    "nothing handles",
  ],
  ["hangs", HANG, "plain-classes", "have no verdict: s hangs on plain classes"],
  ["ends its process", `${ON_SYMBOLS} process.exit(3)`, "symbols", "ends its process on symbols"],
])("a lookup that %s is told of once, as that, and can be replayed", async (_, before, row, words) => {
  const project = makeProject({ "s.mjs": strategySource("s", { before }) });
  const timeout = row === "plain-classes" ? ["--timeout", "2"] : [];
  const { code, stdout } = await project.cli("check", "--strategy", "./s.mjs", ...QUICK, ...timeout);
  expect(failuresIn(stdout)).toEqual([row]);
  expect(unwrapped(stdout)).toContain(words);
  expect(unwrapped(stdout)).not.toMatch(/to its limits|s on miss/);
  expect(stdout).toContain(row === "plain-classes" ? "The scenarios were skipped for s" : "On the scenarios");
  expect(code).toBe(1);
  const replay = () => project.cli("check", "--replay", `out/check/s.${row}.mjs`, ...timeout);
  expect((await replay()).code).toBe(1);
  project.write({ "s.mjs": strategySource("s") });
  expect((await replay()).code).toBe(0);
});

test("printing as it loads, in create(), or only once is no failure", async () => {
  const project = makeProject({
    "s.mjs": `console.log("loaded"); let hasWarned = false;
      export default { name: "s", limits: ["signatures"], create() { console.log("made");
        return (start, name) => { if (!hasWarned) console.warn("old"); hasWarned = true; ${WALK} }; } };`,
  });
  expect((await project.cli("check", "--strategy", "./s.mjs", ...QUICK)).code).toBe(0);
});

test("a file that cannot be replayed is refused, and never passes", async () => {
  const saved = (fields) => `export default { question: { name: "declaring-class" }, fails: "x", ${fields} };`;
  const builtIn = 'strategy: { name: "own-check" }';
  const project = makeProject({
    "other.mjs": "export default { name: 'x' };",
    "gone.mjs": saved('strategy: { name: "s", file: "./s.mjs" }, parts: [() => {}]'),
    "typo.mjs": saved(`${builtIn}, parts: [() => Zed]`),
    "idle.mjs": saved(
      `${builtIn}, parts: [({ create, compareWithReference }) => { create(); compareWithReference(); }]`,
    ),
  });
  expectRefusal(await project.cli("check", "--replay", "none.mjs"), "does not exist");
  expectRefusal(await project.cli("check", "--replay", "other.mjs"), "is no saved program");
  expectRefusal(await project.cli("check", "--replay", "gone.mjs"), "./s.mjs does not exist");
  expectRefusal(await project.cli("check", "--replay", "idle.mjs"), "nothing was compared");
  expectRefusal(await project.cli("check", "--replay", "typo.mjs"), "the program itself throws ReferenceError");
  expectRefusal(await project.cli("check", "--replay", "idle.mjs", "--seed", "2"), "--seed has no effect");
});

test("no limits are offered for a lookup that is wrong on plain classes, and none excuses it", async () => {
  const withLimits = (limits) =>
    `export default { name: "s", limits: ${JSON.stringify(limits)}, create: ${OWN_LEVEL} };`;
  const project = makeProject({
    "s.mjs": withLimits(["signatures", "mutation"]),
    "t.mjs": withLimits(["plain-classes"]),
  });
  const { code, stdout } = await project.cli("check", "--strategy", "./s.mjs", ...QUICK);
  expect(stdout).toContain("s is wrong on plain classes. Mend it.");
  expect(stdout).not.toContain("to its limits");
  expect(code).toBe(1);
  expectRefusal(await project.cli("check", "--strategy", "./t.mjs"), "plain-classes");
});

test("check fails what a run would call wrong, and sees a class that is kept alive", async () => {
  const fault = { top: "const seen = new Set();", before: "seen.add(start); if (name === 'pipe') return null" };
  const project = makeProject({ "s.mjs": strategySource("s", fault) });
  const { code, stdout } = await project.cli(
    "check",
    "--strategy",
    "./s.mjs",
    "--programs",
    "50",
    "--scenario",
    "node-builtins",
  );
  expect(stdout).toContain("s on node-builtins (wrong)");
  expect(stdout).toContain("s, collectable (FAIL)");
  expect(code).toBe(1);
  const replay = () => project.cli("check", "--replay", "out/check/s.node-builtins.mjs", "out/check/s.collectable.mjs");
  expect((await replay()).stdout).toMatch(/s fails node-builtins.*"pipe".*s fails collectable/s);
  project.write({ "s.mjs": strategySource("s") });
  expect((await replay()).code).toBe(0);
});

test("a failure on a scenario alone gets a verdict too", async () => {
  const project = makeProject(withoutTraits({ wrong: "if (n === 2) return 0" }));
  const { code, stdout } = await project.cli("check");
  expect(stdout).toContain("On node, wrong fails on the scenarios.");
  expect(code).toBe(1);
});

test("a question without traits is not said to pass them", async () => {
  const project = makeProject({
    "lookup-bench.config.mjs": `export default { question: { name: "q", reference: () => () => 1 },
      strategy: { name: "s", question: "q", create: () => () => 1 } };`,
  });
  expectRefusal(await project.cli("check"), "Nothing could be checked", "programs");
});

test.each([
  ["a reference that always throws", "() => (type) => nmae(type)", "({ type }) => [type]", "nmae is not defined"],
  ["an ask that gives no list", "() => () => 1", "({ type }) => type", "programs.ask"],
])("%s is the question's mistake, and no verdict on a strategy", async (_, reference, ask, words) => {
  const project = makeProject({
    "lookup-bench.config.mjs": `export default { strategy: { name: "s", question: "q", create: () => () => 1 },
      question: { name: "q", reference: ${reference}, programs: { traits: [], ask: ${ask} } } };`,
  });
  expectRefusal(await project.cli("check", "--programs", "100"), words);
});
