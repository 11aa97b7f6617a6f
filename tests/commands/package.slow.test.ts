// The tarball, installed as a user would install it.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { publint } from "publint";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { findBrowser, findInstalled } from "../../harness/launching/runtimes.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { interrupt } from "../support/interrupt.ts";
import { expectRefusal, makeProject, ONE_CELL, statusesOf } from "../support/project.ts";
import { strategySource, withoutTraits } from "../support/sources.ts";
import { packTarball } from "../support/tarball.ts";
import { tsc } from "../support/tsc.ts";

const PROGRAM = `
import * as api from "lookup-bench";
const idle = process.getActiveResourcesInfo().filter((kind) => kind !== "CloseReq");
const { cells } = await api.run({ strategy: api.strategies.find(({ name }) => name === "own-check"), scenario: "miss", depth: 1, rounds: 1, programs: 1, out: "api" });
const refusals = await Promise.all([api.run, api.gate].map((call) => call({ depth: 0 }).catch((error) => error instanceof api.InputError)));
console.log(JSON.stringify({ exports: Object.keys(api), idle, status: cells[0].status, refusals }));`;

const AS_COMMONJS = {
  "lib/package.json": "{}",
  "lib/tsconfig.json":
    '{ "compilerOptions": { "module": "commonjs", "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
  "lib/a.ts": "const mark = (..._: unknown[]) => {}; export class A { @mark m(at: Date) {} }",
  "mine.ts": strategySource("mine", { top: 'import { A } from "./lib/a.ts"; new A().m(new Date());' }),
};

// The first is only the tests' way in. The others run in a browser or a worker. The cells' statuses show that they work.
const NOT_FOR_THE_COMMAND = [
  "command-line.js",
  "empty.js",
  "page.js",
  "worker-page.js",
  "benchmark-js-page.js",
  "plugin-api.js",
];

let folder = "";
let tarball = "";
const installed = (path = ".") => join(folder, "user", "node_modules", "lookup-bench", path);

beforeAll(() => {
  tarball = packTarball();
  folder = dirname(tarball);
  mkdirSync(join(folder, "user"));
  writeFileSync(join(folder, "user", "package.json"), "{}");
  execFileSync("npm", ["install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", tarball], {
    cwd: join(folder, "user"),
    env: { ...process.env, NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_INSTALLS },
  });
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

function makeUser(files) {
  const project = makeProject({ "package.json": '{ "type": "module" }', ...files }, installed("dist/cli.js"));
  symlinkSync(installed(".."), project.path("node_modules"), "junction");
  return project;
}

test("it is a sound package, with few others and no install script", async () => {
  expect((await publint({ pkgDir: installed(), pack: false })).messages).toEqual([]);
  const packages = Object.values(JSON.parse(readFileSync(installed("../.package-lock.json"), "utf8")).packages);
  expect(packages).toHaveLength(2);
  // The copy that was packed has no scripts, so the real ones are read.
  const { scripts } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  expect(Object.keys(scripts).filter((name) => /^(pre|post)?install$/.test(name))).toEqual([]);
  expect(packages.filter(({ hasInstallScript }) => hasInstallScript)).toEqual([]);
  const licences = readFileSync(installed("dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["puppeteer-core", "typescript"])
    expect(licences).toMatch(new RegExp(`^${name} .*\\s+Apache License`, "m"));
  // Before 22.12, and in 21, a CommonJS program cannot require our ES module.
  expect(JSON.parse(readFileSync(installed("package.json"), "utf8")).engines.node).toBe("^20.19.0 || >=22.12.0");
});

test("its starter runs and is well typed", () => {
  const project = makeUser({ "bad.ts": 'import { defineConfig } from "lookup-bench"; defineConfig({ seed: "one" });' });
  for (const args of [["init"], ["run", "--strategy", "my-lookup", ...ONE_CELL]])
    execFileSync(project.path("node_modules/.bin/lookup-bench"), args, { cwd: project.path("."), stdio: "pipe" });
  expect(statusesOf(project.results())["my-lookup"]).toBe("ok");
  expect(project.read("out/report.html")).toContain("my-lookup");
  const files = ["my-lookup.ts", "lookup-bench.config.ts", "bad.ts"];
  const faults = tsc(project, ["--noEmit", "--strict", "--skipDefaultLibCheck", "--module", "nodenext", ...files]);
  expect(faults.trim().split("\n")).toEqual([expect.stringMatching(/^bad.ts.*'string' is not assignable/)]);
});

const lacksBrowser = !process.env.CI && ["chromium", "firefox"].some((name) => findBrowser(name) === undefined);

const snapOf = (firefox) => `#!/bin/sh
  # It stands for /snap/bin/firefox.
  case "$*" in --version | *"$HOME/snap/firefox/common/"*) exec "${firefox}" "$@" ;; esac
  exit 1`;

/** Firefox times the DOM, and as a snap gets a profile that it can see. Neither browser leaves anything after Ctrl-C. */
async function interruptBrowsers(env) {
  const inChromium = makeUser(withoutTraits({ mine: "" }));
  await interrupt(inChromium, ["--runtime", "chromium"], env);
  expect(inChromium.results().cells).toMatchObject([{ bytesPerOp: null }]);

  const project = makeUser({ firefox: snapOf(findBrowser("firefox")) });
  chmodSync(project.path("firefox"), 0o755);
  const args = ["--runtime", "Firefox", "--strategy", "own-check", "--scenario", "dom", "--programs", "1"];
  await interrupt(project, args, { ...env, HOME: project.path("."), FIREFOX_PATH: project.path("firefox") });
  const { cells, traits } = project.results();
  expect(cells).toMatchObject([{ scenario: "dom", runtime: "firefox" }]);
  const statusOn = (name) => traits.find(({ trait }) => trait === name).status;
  expect(["realms", "collectable"].map(statusOn)).toEqual(["pass", "unsupported"]);
  expect(readdirSync(project.path("snap/firefox/common"))).toEqual([]);
}

test.skipIf(lacksBrowser)("every part of the bundle is loaded and works, the browsers' drivers too", async () => {
  const project = makeUser({
    ...AS_COMMONJS,
    "program.js": PROGRAM,
    "bin/xdg-open": '#!/bin/sh\necho "$1" > opened',
  });
  chmodSync(project.path("bin/xdg-open"), 0o755);
  const env = { NODE_V8_COVERAGE: project.path("coverage"), PATH: project.path("bin") + delimiter + process.env.PATH };

  await interruptBrowsers(env);
  const { ended } = project.start(["run", "--strategy", "./mine.ts", "--profile", "--open", ...ONE_CELL], { env });
  const { code, stderr } = await ended;
  expect(code, stderr).toBe(0);
  const { cells, profiles, traits } = project.results();
  expect(cells).toMatchObject([{ status: "ok" }]);
  expect(profiles).toHaveLength(1);
  expect(traits).toContainEqual(expect.objectContaining({ trait: "symbols", status: "pass" }));
  await vi.waitFor(() => expect(project.read("opened")).toContain("report.html"), { timeout: 30_000 });

  const printed = execFileSync("node", ["program.js"], { cwd: project.path("."), env: { ...process.env, ...env } });
  expect(JSON.parse(printed)).toEqual({
    exports: `InputError declareSignature defineConfig defineOperation defineQuestion defineScenario defineStartUp
      defineStrategy gate generateChain generateClass run signatureOf strategies`.split(/\s+/),
    idle: [],
    status: "ok",
    refusals: [true, true],
  });

  // The commands and the program, and none of their workers, whose times it would change.
  expect(readdirSync(project.path("coverage"))).toHaveLength(4);
  const loaded = readdirSync(project.path("coverage")).flatMap((file) =>
    JSON.parse(project.read(`coverage/${file}`)).result.map(({ url }) => basename(url)),
  );
  const parts = readdirSync(installed("dist")).filter(
    (file) => file.endsWith(".js") && !NOT_FOR_THE_COMMAND.includes(file),
  );
  expect([...parts, "typescript.cjs", "main.js"].filter((file) => !loaded.includes(file))).toEqual([]);
});

test("a broken install is named, and the user's file is not blamed", async () => {
  // Without its optional packages.
  const copy = join(folder, "broken", "node_modules", "lookup-bench");
  cpSync(installed(), copy, { recursive: true });
  const files = { ...AS_COMMONJS, "dirname.mjs": strategySource("dirname", { top: "__dirname;" }) };
  const project = makeProject(files, join(copy, "dist", "cli.js"));
  const load = (file) => project.cliWith(["list", "--strategy", file], { env: { NODE_PATH: undefined } });
  expect((await load("./mine.ts")).code).toBe(0);
  expectRefusal(await load("./dirname.mjs"), `@esbuild/${process.platform}-${process.arch}`, "--include=optional");

  const compiler = join(copy, "dist", "typescript", "typescript.cjs");
  writeFileSync(compiler, "");
  expectRefusal(await load("./mine.ts"), "This is a fault in lookup-bench, and not in that file");
  rmSync(compiler);
  expectRefusal(await load("./mine.ts"), "lookup-bench is incomplete", "Install it again");
});

const yarn = findInstalled("yarn", ".");
// Yarn 1 has no Plug'n'Play of this kind.
const hasModernYarn = yarn && !execFileSync(yarn, ["--version"], { encoding: "utf8" }).startsWith("1.");

test.skipIf(!process.env.CI && !hasModernYarn)(
  "under Plug'n'Play, a strategy imports a package from its zip file",
  () => {
    const { optionalDependencies } = JSON.parse(readFileSync(installed("package.json"), "utf8"));
    const project = makeProject({
      "package.json": JSON.stringify({
        type: "module",
        // Yarn would look each one up, and a run on Node needs none.
        resolutions: Object.fromEntries(Object.keys(optionalDependencies).map((name) => [name, "link:./walker"])),
        dependencies: { "lookup-bench": `file:${tarball}`, walker: "file:./walker" },
      }),
      "walker/package.json": '{ "name": "walker", "version": "1.0.0", "main": "index.js" }',
      "walker/index.js": "exports.place = __filename;",
      "mine.ts": strategySource("mine", {
        top: 'import { place } from "walker"; if (!place.includes(".zip")) throw new Error(place);',
      }),
      "yarn.lock": "",
    });
    const env = {
      ...process.env,
      YARN_ENABLE_NETWORK: "0",
      YARN_GLOBAL_FOLDER: project.path("global"),
      YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
      YARN_ENABLE_TELEMETRY: "0",
    };
    for (const args of [["install"], ["lookup-bench", "run", "--strategy", "./mine.ts", ...ONE_CELL]])
      execFileSync(yarn, args, { cwd: project.path("."), env });
    expect(project.has("node_modules")).toBe(false);
    expect(statusesOf(project.results())).toEqual({ mine: "ok" });
  },
);
