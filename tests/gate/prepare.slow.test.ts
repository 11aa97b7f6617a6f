// Build output, which the gate trusts only if it has made it.

import { execSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { expectNotCompared, expectSuspected, makeRepository } from "../support/repository.ts";
import { helper, SLOW } from "../support/sources.ts";

const buildInto = (folder) => `mkdir -p ${folder} && cp src/walk.mjs ${folder}`;

function makeBuilt(folder, files = {}) {
  return makeRepository(".", {
    "package.json": "{}",
    "helper.ts": `export { prepare } from "./${folder}/walk.mjs";`,
    "src/walk.mjs": helper(""),
    [`${folder}/walk.mjs`]: helper(""),
    ...files,
  });
}

test("an ignored build that holds only an earlier edit is not compared, and --prepare builds both sides afresh", async () => {
  const repository = makeBuilt("dist", {
    "node_modules/builder/index.js": 'require("node:fs").cpSync("src", "dist", { recursive: true });',
  });
  repository.write({ "src/walk.mjs": SLOW, "dist/walk.mjs": helper("name;") });
  expectNotCompared(await repository.gate(), "dist/walk.mjs", "--prepare");
  expect((await repository.gate("--prepare", "node -r builder -e 0 && git rev-parse HEAD")).code).toBe(1);
  expect(repository.read("dist/walk.mjs")).toBe(helper("name;"));
});

test("with --prepare the working tree need never have been built, and its new files count", async () => {
  const repository = makeBuilt("dist");
  repository.git("clean", "-fdx", "dist");
  repository.write({ "src/walk.mjs": 'export * from "./new.mjs";', "src/new.mjs": SLOW });
  expect((await repository.gate("--prepare", "cp -r src dist")).code).toBe(1);
  expect(repository.has("dist")).toBe(false);
});

const MAP = JSON.stringify({ version: 3, sources: ["../src/walk.mjs"], names: [], mappings: "AAAA" });

test.each([
  ["without a map", "dist", {}],
  ["in a folder named lib", "lib", {}],
  ["with a map, under core.autocrlf", "dist", { "dist/walk.mjs.map": `${MAP}\n`, "dist/walk.mjs": `${helper("")}\n` }],
])("a committed build that is stale, %s, is undecided until --prepare builds it", async (_, folder, files) => {
  const repository = makeBuilt(folder, { ".gitignore": "out/", ...files });
  repository.git("config", "core.autocrlf", "true");
  repository.write({ "src/walk.mjs": SLOW });
  expectSuspected(await repository.gate(), "src/walk.mjs has changed", "--prepare");
  expect((await repository.gate("--prepare", buildInto(folder))).code).toBe(1);
});

test("a --prepare that leaves a committed build as it is proves nothing, and a source outside its map is harmless", async () => {
  const repository = makeBuilt("dist", { ".gitignore": "out/", "dist/walk.mjs.map": MAP, "src/other.mjs": "1;" });
  repository.write({ "src/other.mjs": "2;" });
  expect((await repository.gate()).code).toBe(0);
  expect(repository.verdict().lines.unloaded).toEqual(["src/other.mjs"]);
  repository.write({ "src/walk.mjs": SLOW });
  expectSuspected(await repository.gate("--prepare", "true"), "Have --prepare build that too");
});

test("an unpacked release is compared through its build, and never through the working tree's sources", async () => {
  const release = makeProject({ "dist/walk.mjs": helper("") });
  const repository = makeBuilt("dist");
  const gateOn = (file) => {
    repository.write({ "bench/mine.ts": repository.read("mine.ts").replace("./helper.ts", file) });
    return repository.gateWith(["--base", release.path("."), "--strategy", "./bench/mine.ts"]);
  };
  repository.write({ "src/walk.mjs": SLOW });
  expectNotCompared(await gateOn("../src/walk.mjs"), "has no src/walk.mjs", "a file that both sides have");
  utimesSync(repository.path("dist/walk.mjs"), 1e9, 1e9);
  expectNotCompared(await gateOn("../dist/walk.mjs"), "Build the working tree again");
  execSync(buildInto("dist"), { cwd: repository.path(".") });
  expect((await gateOn("../dist/walk.mjs")).code).toBe(1);
});

test("a command that fails is refused, with what it said", async () => {
  const outcome = await makeRepository().gate("--prepare", "echo no compiler && exit 7");
  expectRefusal(
    { ...outcome, stderr: outcome.stderr.replace(":\n", ": ") },
    "exit code 7",
    "It ended with: no compiler",
  );
});

test("a daemon that the command leaves with its output does not hold the gate up", async () => {
  const repository = makeRepository(".", {
    "daemon.cjs": `const daemon = require("node:child_process").spawn("sleep", ["600"], { detached: true, stdio: "inherit" });
      daemon.unref();
      require("node:fs").appendFileSync(process.argv[2], daemon.pid + " ");`,
  });
  onTestFinished(() => execSync(`kill ${repository.read("pids")}`));
  expect((await repository.gate("--prepare", `node daemon.cjs "${repository.path("pids")}"`)).code).toBe(0);
});

test("a project's const enum counts as loaded", async () => {
  const repository = makeRepository(".", {
    "own.ts": "export const enum Own { Laps = 1 }",
    "helper.ts": `import { Own } from "./own.ts"; ${helper('return Own["Laps"];')}`,
  });
  repository.searchLines();
  repository.write({ "own.ts": "export const enum Own { Laps = 2 }" });
  await repository.gate("--rounds", "1");
  expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:1"], unloaded: [] });
});
