import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { makeProject, ONE_CELL, statusesOf } from "../support/project.ts";

const PROGRAM = `
import * as api from "lookup-bench";
const idle = process.getActiveResourcesInfo().filter((kind) => kind !== "CloseReq");
const { cells } = await api.run({ strategy: api.strategies[0], scenario: "miss", depth: 1, rounds: 1, out: "api" });
const refusal = await api.run({ depth: 0 }).catch((error) => error instanceof api.InputError);
console.log(JSON.stringify({ exports: Object.keys(api), idle, status: cells[0].status, refusal }));`;

test("the tarball installs, runs a TypeScript strategy, and has its exports and types", async () => {
  const project = makeProject({ "package.json": '{ "type": "module" }', "program.js": PROGRAM });
  const execute = (program, args, cwd = ".") =>
    execFileSync(program, args, { cwd: project.path(cwd), encoding: "utf8", stdio: "pipe" });

  // From a copy without its scripts, since packing would rebuild dist under the other tests.
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  for (const entry of manifest.files.filter((file) => !file.includes("*")))
    cpSync(join(PACKAGE_ROOT, entry), project.path(join("copy", entry)), { recursive: true });
  project.write({ "copy/package.json": JSON.stringify(manifest) });
  const tarball = join("copy", execute("npm", ["pack", "--silent"], "copy").trim());
  execute("npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`]);

  const { messages } = await publint({ pkgDir: project.path("node_modules/lookup-bench"), pack: false });
  expect(messages).toEqual([]);
  const installed = Object.entries(JSON.parse(project.read("node_modules/.package-lock.json")).packages);
  expect(installed.length).toBeLessThanOrEqual(12);
  expect(installed.filter(([, { hasInstallScript }]) => hasInstallScript)).toEqual([]);
  expect(project.read("node_modules/lookup-bench/dist/THIRD-PARTY-LICENSES.txt")).toMatch(
    /^puppeteer-core .*\s+Apache License/m,
  );

  execute("node_modules/.bin/lookup-bench", ["init"]);
  execute("node_modules/.bin/lookup-bench", ["run", ...ONE_CELL]);
  expect(statusesOf(project.results())["my-lookup"]).toBe("ok");
  expect(project.read("out/report.html")).toContain("my-lookup");

  project.write({
    "commonjs/package.json": "{}",
    "commonjs/tsconfig.json": '{ "compilerOptions": { "module": "commonjs" } }',
    "commonjs/a.ts": "export class A { m() {} }",
  });
  expect(execute("node_modules/.bin/lookup-bench", ["list", "--json", "--classes", "./commonjs/a.ts"])).toContain(
    "1 class",
  );

  expect(JSON.parse(execute("node", ["program.js"]))).toEqual({
    exports: [
      ...[
        "InputError",
        "declareSignature",
        "defineConfig",
        "defineOperation",
        "defineQuestion",
        "defineScenario",
        "defineStartUp",
        "defineStrategy",
      ],
      ...["gate", "generateChain", "generateClass", "run", "signatureOf", "strategies"],
    ],
    idle: [],
    status: "ok",
    refusal: true,
  });

  project.write({ "bad.ts": 'import { defineConfig } from "lookup-bench"; defineConfig({ seed: "one" });' });
  const files = ["my-lookup.ts", "lookup-bench.config.ts", "bad.ts"];
  const tsc = join(PACKAGE_ROOT, "node_modules", "typescript", "bin", "tsc");
  const { stdout } = spawnSync(tsc, ["--noEmit", "--strict", "--module", "nodenext", ...files], {
    cwd: project.path("."),
    encoding: "utf8",
  });
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/^bad.ts.*'string' is not assignable/)]);
});
