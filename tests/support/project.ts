import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { readResults } from "../../results/read.ts";
import { runInProcess } from "./in-process.ts";
import { scriptedJobsBut } from "./scripted-jobs.ts";
import { scriptedTimer, withScriptedFloors } from "./scripted-timer.ts";

export const ONE_ROUND = ["--rounds", "1", "--programs", "1", "--survey-time", "0.02"];
export const ONE_CELL = ["--scenario", "empty-chain", "--depth", "2", ...ONE_ROUND];

const ENVIRONMENT = {
  NO_COLOR: "1",
  FORCE_COLOR: undefined,
  GITHUB_STEP_SUMMARY: "",
  GITHUB_BASE_REF: "",
  GITHUB_EVENT_NAME: "",
};

/** A user's folder, with a space in its path, that lasts for one test. `program` is an installed command. */
export function makeProject(files = {}, program = undefined) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "a project ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (file) => join(folder, file);
  const write = (contents) => {
    for (const [file, text] of Object.entries(contents)) {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), text);
    }
  };
  const start = (args, { cwd = ".", env = {} } = {}) => {
    const child = spawn(process.execPath, [program ?? join(PACKAGE_ROOT, "dist", "cli.js"), ...args], {
      cwd: path(cwd),
      env: { ...process.env, ...ENVIRONMENT, ...env },
    });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    return { child, ended: new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output }))) };
  };
  // Times are scripted unless a test asks for real ones. So are the searches, but for those of `check`.
  const realTasks = [];
  const cliWith = (args, { cwd = ".", env = {}, isReal = false, timer = scriptedTimer() } = {}) => {
    if (program) return start(args, { cwd, env }).ended;
    const standIn = scriptedJobsBut(args[0] === "check" ? ["search"] : realTasks);
    const adaptTimer = isReal ? withScriptedFloors : (real) => ({ ...real, ...timer });
    return runInProcess(args, path(cwd), { ...ENVIRONMENT, ...env }, { standIn, adaptTimer });
  };
  const identity = [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@localhost",
    "-c",
    "commit.gpgsign=false",
    "-c",
    "protocol.file.allow=always",
    "-c",
    "maintenance.auto=false",
  ];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: folder, stdio: "pipe" }).toString();
  write(files);
  return {
    path,
    write,
    start,
    git,
    cliWith,
    searchTraits: () => realTasks.push("search"),
    searchLines: () => realTasks.push("cover"),
    cli: (...args) => cliWith(args),
    reallyTime: (...args) => cliWith(args, { isReal: true }),
    has: (file) => existsSync(path(file)),
    read: (file) => readFileSync(path(file), "utf8"),
    results: (file = "out/results.json") => readResults(path(file)),
    commit: () => {
      if (!existsSync(path(".git"))) git("init", "--initial-branch=main", "--template=");
      git("add", ".");
      git("commit", "--allow-empty", "-m", "work");
    },
  };
}

/** Exit 2, with one line and so no stack trace. */
export function expectRefusal({ code, stderr }, ...phrases) {
  const lines = stderr
    .trim()
    .split("\n")
    .filter((line) => !/^(Checking|Comparing|Preparing|Measuring|Timing|Not all) /.test(line));
  for (const phrase of phrases) expect(stderr).toMatch(phrase);
  expect(lines).toHaveLength(1);
  expect(code).toBe(2);
}

export function statusesOf({ cells }) {
  return Object.fromEntries(cells.map(({ strategy, status }) => [strategy, status]));
}
