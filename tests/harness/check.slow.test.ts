import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { expectRefusal, makeProject, strategySource } from "../support/project.ts";

const QUICK = ["--programs", "300", "--scenario", "empty-chain"];
const OWN_LEVEL = "() => (start, name) => (Object.hasOwn(start, name) ? start : null)";

test("a printed program runs in plain Node, and gives the answer that was called wrong", async () => {
  const project = makeProject({
    "my lookup.mjs": strategySource("s", { before: "if (typeof name === 'symbol') return null" }),
  });
  const { code, stdout } = await project.cli("check", "--strategy", "./my lookup.mjs", ...QUICK);
  const [, program] = /s, symbols \(FAIL\)\n((?: {4}.*\n)+) +expected: .*\n +actual: +null/.exec(stdout);
  project.write({ "pasted.mjs": program });
  expect(execFileSync(process.execPath, ["pasted.mjs"], { cwd: project.path("."), encoding: "utf8" })).toBe("null\n");
  expect(stdout).toContain("add that trait to its limits");
  expect(code).toBe(1);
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
});

test("a question without traits is not said to pass them", async () => {
  const project = makeProject({
    "lookup-bench.config.mjs": `export default { question: { name: "q", reference: () => () => 1 },
      strategy: { name: "s", question: "q", create: () => () => 1 } };`,
  });
  expectRefusal(await project.cli("check"), "Nothing could be checked", "programs");
});
