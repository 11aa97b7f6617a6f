import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { expectRefusal, makeProject, ONE_CELL, statusesOf } from "../support/project.ts";
import { HANG, strategySource } from "../support/sources.ts";

const poll = (read) => expect.poll(read, { timeout: 20_000 });

/** The first process to time this strategy writes its id, and then does `action`. */
const announcing = (action, top = "") =>
  strategySource("s", {
    top: `import { existsSync, writeFileSync } from "node:fs"; let calls = 0; ${top}`,
    before: `if (++calls === 20000 && !existsSync("pid")) { writeFileSync("pid", String(process.pid)); ${action} }`,
  });

test("a run that is stopped for longer than its timeout goes on", async () => {
  const project = makeProject({
    "s.mjs": announcing('process.kill(process.ppid, "SIGSTOP"); process.kill(process.pid, "SIGSTOP");'),
  });
  const { child, ended } = project.start(["run", ...ONE_CELL, "--strategy", "./s.mjs", "--timeout", "3"]);
  await poll(() => project.has("pid")).toBe(true);
  await sleep(3600);
  child.kill("SIGCONT");
  await sleep(200);
  process.kill(Number(project.read("pid")), "SIGCONT");
  expect((await ended).code).toBe(0);
});

test("after SIGKILL, no hung worker and no scratch folder is left", async () => {
  const project = makeProject({ "s.mjs": announcing(HANG), "tmp/keep": "" });
  const { child } = project.start(["run", ...ONE_CELL, "--strategy", "./s.mjs"], {
    env: { TMPDIR: project.path("tmp") },
  });
  await poll(() => project.has("pid")).toBe(true);
  child.kill("SIGKILL");
  await once(child, "exit");
  await poll(() => execFileSync("ps", ["-eww", "-o", "args"]).toString()).not.toContain(project.path("tmp"));
  await poll(() => readdirSync(project.path("tmp"))).toEqual(["keep"]);
});

test.runIf(process.platform === "linux")(
  "a plugin that touches stdin leaves its worker's own pipe blocking",
  async () => {
    const top = 'import { stdin } from "node:process"; import { readFileSync } from "node:fs"; stdin.resume();';
    const project = makeProject({
      "s.mjs": announcing('writeFileSync("flags", readFileSync("/proc/self/fdinfo/3"));', top),
    });
    await project.reallyTime("run", ...ONE_CELL, "--strategy", "./s.mjs");
    expect(statusesOf(project.results())).toEqual({ s: "ok" });
    const flags = Number.parseInt(/flags:\s*(\d+)/.exec(readFileSync(project.path("flags"), "utf8"))[1], 8);
    expect(flags & 0o4000).toBe(0);
  },
);

test("a browser that does not start is quoted, with the remedy", async () => {
  const project = makeProject({
    chromium:
      '#!/bin/sh\n[ "$1" = --version ] && exec echo Chromium 140.0\necho "FATAL: No usable sandbox!" >&2; exit 1',
  });
  chmodSync(project.path("chromium"), 0o755);
  const outcome = await project.cli("check", "--strategy", "own-check", "--runtime", "./chromium");
  expectRefusal(outcome, "It said: FATAL: No usable sandbox!", "CHROME_PATH");
});

test("a run in which nothing was measured says so, and merge fails on a wrong answer", async () => {
  const project = makeProject({ "s.mjs": strategySource("s", { before: "return null" }) });
  expect((await project.cli("run", ...ONE_CELL, "--strategy", "./s.mjs", "--shard", "1/1")).code).toBe(1);
  expect(await project.cli("merge", "out/results.json", "--out", "all.json")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("s on empty-chain"),
  });
  expect(
    (await project.cli("run", "--strategy", "cached-map", "--scenario", "patched", "--depth", "1")).stdout,
  ).toContain("Nothing was measured");
});
