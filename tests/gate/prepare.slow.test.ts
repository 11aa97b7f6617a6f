// Build output and packages, which a checkout does not hold.

import { execSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { expectRefusal } from "../support/project.ts";
import { expectNotCompared, MEASURED_SLOWER, makeRepository } from "../support/repository.ts";
import { helper, SLOW } from "../support/sources.ts";

const copying = (from, to) => `require("node:fs").cpSync("${from}", "${to}", { recursive: true });`;

test("build output is compared with --prepare, and never passed without it or when stale", async () => {
  const repository = makeRepository(".", {
    "helper.ts": 'export { prepare } from "./dist/walk.mjs";',
    "src/walk.mjs": helper(""),
    "build.cjs": 'require("builder");',
    "node_modules/builder/index.js": copying("src", "dist"),
  });
  const build = () => execSync("node build.cjs", { cwd: repository.path(".") });
  build();
  repository.write({ "src/walk.mjs": SLOW });
  for (const file of ["src/walk.mjs", "dist/walk.mjs"]) utimesSync(repository.path(file), 1e9, 1e9);
  expectNotCompared(
    await repository.gate("--strict", "--prepare", "node build.cjs"),
    "built before src/walk.mjs changed",
  );
  build();
  expectNotCompared(await repository.gate("--strict"), "dist/walk.mjs", "--prepare");
  expect(await repository.filesToTime("--prepare", "node build.cjs && git rev-parse HEAD")).toEqual(["dist/walk.mjs"]);
});

function withWalker() {
  const release = (version, source) => ({
    "package.json": JSON.stringify({ dependencies: { walker: version } }),
    ...Object.fromEntries(
      ["vendor", "node_modules/walker"].flatMap((folder) => [
        [`${folder}/package.json`, JSON.stringify({ version, type: "module", main: "index.js" })],
        [`${folder}/index.js`, source],
      ]),
    ),
  });
  const repository = makeRepository(".", {
    ...release("1.0.0", helper("")),
    "helper.ts": 'export { prepare } from "walker";',
    "install.cjs": copying("vendor", "node_modules/walker"),
  });
  return { ...repository, upgrade: () => repository.write(release("2.0.0", SLOW)) };
}

test("an upgraded package is compared only when the base gets its own, and the user's stays as it is", async () => {
  const repository = withWalker();
  repository.upgrade();
  expectNotCompared(await repository.gate("--strict"), "installed version of walker", "npm ci");
  expectNotCompared(await repository.gate("--strict", "--prepare", "node --version"), "installed version of walker");
  expect(await repository.gate("--prepare", "node install.cjs", "--rounds", "1")).toMatchObject(MEASURED_SLOWER);
  expect(repository.read("node_modules/walker/index.js")).toBe(SLOW);
});

test("a package that no cell loads may change", async () => {
  const repository = withWalker();
  repository.write({ "package.json": JSON.stringify({ dependencies: { walker: "1.0.0", other: "3.0.0" } }) });
  expect((await repository.gate("--strict")).code).toBe(0);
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
      require("node:fs").writeFileSync(process.argv[2], String(daemon.pid));`,
  });
  onTestFinished(() => process.kill(Number(repository.read("pid"))));
  expect((await repository.gate("--prepare", `node daemon.cjs "${repository.path("pid")}"`)).code).toBe(0);
});

test("a package counts although only its const enum is used, and a project's const enum counts as loaded", async () => {
  const manifest = (version) => JSON.stringify({ dependencies: { kinds: version } });
  const repository = makeRepository(".", {
    "package.json": manifest("1.0.0"),
    "node_modules/kinds/package.json": '{ "name": "kinds", "version": "2.0.0" }',
    "node_modules/kinds/index.d.ts": "export declare const enum Kind { Laps = 20 }",
    "own.ts": "export const enum Own { Laps = 1 }",
    "helper.ts": `import { Kind } from "kinds"; import { Own } from "./own.ts"; ${helper('return Kind.Laps + Own["Laps"];')}`,
  });
  repository.searchLines();
  repository.write({ "package.json": manifest("2.0.0") });
  expectNotCompared(await repository.gate("--strict"), "installed version of kinds");
  repository.write({ "package.json": manifest("1.0.0"), "own.ts": "export const enum Own { Laps = 2 }" });
  await repository.gate("--rounds", "1");
  expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:1"], unloaded: [] });
});
