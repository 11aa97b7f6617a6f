// What a call leaves for later is in its time, or the cell says what to write.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { findInstalled } from "../../harness/launching/runtimes.ts";
import { makeProject } from "../support/project.ts";
import { scriptedTimer } from "../support/scripted-timer.ts";
import { withoutTraits } from "../support/sources.ts";

const QUICK = ["--strategy", "./ops.mjs", "--rounds", "1", "--survey-time", "0.02"];
const REPEATED = [...QUICK, "--scenario", "repeated"];

/** `work` sleeps, so it takes at least 2 ms on any machine. */
const operations = (calls, top = "") => ({
  "ops.mjs": `import { defineOperation } from "lookup-bench"; import { gzip } from "node:zlib";
    const work = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    let isDue = false;
    const coalesce = (queue) => { if (!isDue) queue(() => { isDue = false; work(); }); isDue = true; };
    function* tokens() { yield work(); }
    ${top}
    export default [${Object.entries(calls).map(([name, call]) => `defineOperation("${name}", ${call})`)}];`,
});

/** By operation: what its timed rounds are told to wait for, or why it has none. */
async function findingsOn(calls, ...flags) {
  const project = makeProject(operations(calls));
  const timer = scriptedTimer();
  await project.cliWith(["run", ...REPEATED, ...flags], { timer });
  const entrants = timer.heats.flatMap((heat) => heat.entrants);
  const findingOf = ({ strategy, message }) =>
    message ??
    entrants.find(({ member }) => member.benchmark.id.strategy === strategy).job.behaviour.queues ??
    "nothing";
  return Object.fromEntries(project.results().cells.map((cell) => [cell.strategy, findingOf(cell)]));
}

const QUEUEING = {
  "a microtask": "() => coalesce(queueMicrotask)",
  "a forgotten await": "() => coalesce(async (then) => { await null; await null; then(); })",
  "an immediate": "() => coalesce(setImmediate)",
};

test("a worker that is not timed sees what each call queues, and refuses what no time can hold", async () => {
  expect(
    await findingsOn({
      ...QUEUEING,
      "a tick": "() => coalesce(process.nextTick)",
      "after its promise":
        "async () => { await null; coalesce((then) => Promise.resolve().then(() => {}).then(then)); }",
      "a request that it awaits": '() => new Promise((resolve) => gzip("a", resolve))',
      "a timer that it clears": "() => { clearTimeout(setTimeout(work, 5000)); return [...tokens()].values(); }",
      "a timer": "() => coalesce((then) => setTimeout(then, 5))",
      "a long timer": "() => coalesce((then) => setTimeout(then, 60_000))",
      "a request": '() => { gzip("a", work); }',
      "once it is warm": "((calls) => () => ++calls > 50 && coalesce(queueMicrotask))(0)",
      "its teardown's timer": "() => {}, { teardown: () => void setTimeout(() => {}, 1) }",
      "its teardown's request": '() => {}, { teardown: () => void gzip("a", () => {}) }',
      "a timer that its teardown clears":
        "() => setTimeout(work, 1000), { teardown: (_, timer) => clearTimeout(timer) }",
      "a timer beside a set-up": "() => void setTimeout(work, 5), { setup() {} }",
      "a rare timer beside a set-up": "((calls) => () => ++calls % 20 || void setTimeout(work, 0))(0), { setup() {} }",
      "a request beside a set-up": '() => void gzip("a", work), { setup() {} }',
      "a generator": "() => tokens()",
      "an async generator": "async () => (async function* () {})()",
    }),
  ).toEqual({
    "a microtask": 1,
    "a forgotten await": 2,
    "an immediate": "turn",
    "a tick": "turn",
    "after its promise": 1,
    "a request that it awaits": "nothing",
    "a timer that it clears": "nothing",
    "a timer": expect.stringMatching(/sets a timer.*Return a promise/),
    "a long timer": expect.stringMatching(/sets a timer/),
    "a request": expect.stringMatching(/goes on after it has returned.*await work\(\)/),
    "once it is warm": 1,
    "its teardown's timer": "nothing",
    "its teardown's request": "nothing",
    "a timer that its teardown clears": "nothing",
    "a timer beside a set-up": expect.stringMatching(/sets a timer/),
    "a rare timer beside a set-up": expect.stringMatching(/sets a timer/),
    "a request beside a set-up": expect.stringMatching(/goes on after it has returned/),
    "a generator": expect.stringContaining("[...tokens()]"),
    "an async generator": expect.stringContaining("for await"),
  });
});

test.skipIf(!process.env.CI && findInstalled("bun", ".") === undefined)("so does one on Bun", async () => {
  const calls = {
    "only there": "() => globalThis.Bun && coalesce(queueMicrotask)",
    "a timer there": "() => globalThis.Bun && coalesce((then) => setTimeout(then, 5))",
    "a forgotten await": QUEUEING["a forgotten await"],
  };
  expect(await findingsOn(calls, "--runtime", "bun")).toEqual({
    "only there": 1,
    "a timer there": expect.stringMatching(/sets a timer/),
    "a forgotten await": 2,
  });
});

test("a call's time holds the work that it queues, and what a late timer prepares", async () => {
  const top = "let prepared = () => {}; setTimeout(() => { prepared = work; }, 60);";
  const project = makeProject(
    operations({ "a microtask": QUEUEING["a microtask"], prepared: "() => prepared()" }, top),
  );
  await project.reallyTime("run", ...QUICK);
  const { cells } = project.results();
  expect(cells.map(({ rounds }) => rounds[0].ns > 1.5e6)).toEqual([true, true, true, true]);
});

test("what a set-up or a teardown queues is done before the next call begins", async () => {
  const call = '() => { if (isDue) throw new Error("it is still due"); }';
  const hooks = {
    before: "{ setup: () => coalesce(setImmediate) }",
    after: "{ teardown: () => coalesce(setImmediate) }",
  };
  const project = makeProject(operations({ before: `${call}, ${hooks.before}`, after: `${call}, ${hooks.after}` }));
  await project.reallyTime("run", ...REPEATED);
  expect(project.results().cells).toMatchObject([{ status: "ok" }, { status: "ok" }]);
});

test("a timer that is set on import and fires too late to wait for is refused", async () => {
  const project = makeProject(operations({ late: "() => {}" }, "setTimeout(work, 60_000);"));
  expect((await project.cli("run", ...REPEATED)).code).toBe(1);
  expect(project.results().cells[0].message).toMatch(/timer of 60000 ms as it loads.*Await what the timer prepares/);
});

test("the event loop turns often enough for weak references", async () => {
  // Without a turn, the survey alone would keep gigabytes.
  const project = makeProject(operations({ weak: "() => new WeakRef(new Array(20_000).fill(0))" }));
  await project.reallyTime(
    "run",
    "--strategy",
    "./ops.mjs",
    "--rounds",
    "1",
    "--scenario",
    "repeated",
    "--survey-time",
    "0.3",
  );
  expect(project.results().cells).toMatchObject([{ status: "ok" }]);
});

test("it turns between a lookup's calls only if that holds something weakly, since V8 collects garbage there", async () => {
  const top = `const { appendFileSync } = process.getBuiltinModule("node:fs"); let turns = 0;
    const countTurns = () => setImmediate(() => { turns++; countTurns(); }).unref();
    let turnsBefore;
    const note = (name) => {
      if (!process.execArgv.includes("--expose-gc")) return;
      if (calls++ === 0) countTurns();
      if (turns > 3 && turnsBefore === undefined) appendFileSync("turned", turnsBefore = name + " ");
    };`;
  const project = makeProject(withoutTraits({ plain: 'note("plain")', weak: 'note("weak"); new WeakRef(note)' }, top));
  await project.reallyTime("run", "--rounds", "1", "--survey-time", "0.05");
  expect(project.read("turned")).toBe("weak ");
});

const FOLDER_HOOKS = '{ setup: () => mkdtempSync("work-"), teardown: (folder) => rmdirSync(folder) }';
const WITH_FILES = 'import { existsSync, mkdtempSync, rmdirSync, writeFileSync } from "node:fs";';
const foldersIn = (project) => readdirSync(project.path(".")).filter((name) => name.startsWith("work-"));

test("a start-up call that throws has its teardown", async () => {
  const call = '() => { if (new Error().stack.includes("timeFirstPass")) throw new Error("first call"); }';
  const project = makeProject(operations({ mine: `${call}, ${FOLDER_HOOKS}` }, WITH_FILES));
  await project.reallyTime("run", ...QUICK, "--scenario", "start-up");
  expect(project.results().cells[0].message).toContain("first call");
  expect(foldersIn(project)).toEqual([]);
});

test.each([
  ["an async call", "new Promise((resolve) => setTimeout(resolve, 600_000))"],
  ["a synchronous call", '{ while (!existsSync("go")); }'],
])("Ctrl-C during %s runs its teardown", async (_, wait) => {
  const call = `() => { writeFileSync("called", ""); return (() => ${wait})(); }`;
  const project = makeProject(operations({ mine: `${call}, ${FOLDER_HOOKS}` }, WITH_FILES));
  const { child, ended } = project.start(["run", ...REPEATED]);
  await expect.poll(() => project.has("called"), { timeout: 60_000 }).toBe(true);
  expect(foldersIn(project)).toHaveLength(1);
  child.kill("SIGINT");
  await Promise.race([once(child, "exit"), sleep(100)]);
  project.write({ go: "" });
  expect((await ended).code).toBe(130);
  expect(foldersIn(project)).toEqual([]);
});

test("two operations get two times, and no advice in the words of lookups", async () => {
  const project = makeProject(operations({ parse: "() => {}", render: "() => {}" }));
  const timer = scriptedTimer(({ benchmark }) => ({ parse: 200, render: 9000 })[benchmark.id.strategy] ?? 5);
  const { stdout } = await project.cliWith(["run", "--strategy", "./ops.mjs"], { timer });
  expect(stdout).toMatch(/parse takes 200 ns a call\. .*\nrender takes 9,000 ns a call\./);
  expect(stdout).not.toMatch(/lookup|class|\buse\b|fastest|×/i);
  const shown = project.read("out/report.html").replace(/<(script|style).*?<\/\1>/gs, "");
  expect(shown).toContain("takes 9,000 ns a call");
  expect(shown).not.toMatch(/\buse <code|45×|looks each class/);
});
