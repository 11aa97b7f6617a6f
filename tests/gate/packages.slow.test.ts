// A side may borrow an installed file only where it would have had the same.
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, test } from "vitest";
import { expectNotCompared, expectSuspected, flat, makeRepository } from "../support/repository.ts";
import { helper, SLOW } from "../support/sources.ts";

const MANIFEST = '{ "name": "walker", "version": "1.0.0", "type": "module", "main": "index.js" }';
const packageIn = (folder, source) => ({ [`${folder}/package.json`]: MANIFEST, [`${folder}/index.js`]: source });
const dependingOn = (source) => ({ "package.json": JSON.stringify({ dependencies: { walker: source } }) });

/** Every package manager installs by copying the revision's own vendor folder, and notes that it was asked to. */
function withInstaller(files, script = "mkdir -p node_modules; cp -r vendor node_modules/walker") {
  const repository = makeRepository(".", {
    ".gitignore": "out/\nnode_modules/\nbin/\n",
    "helper.ts": 'export { prepare } from "walker";',
    ...packageIn("vendor", helper("")),
    ...packageIn("node_modules/walker", helper("")),
    ...files,
  });
  for (const name of ["npm", "pnpm", "yarn", "bun"]) {
    const log = `echo "${name} $* $npm_config_include $YARN_PRODUCTION" >> "${repository.path("bin/log")}"`;
    repository.write({ [`bin/${name}`]: `#!/bin/sh\n${log}\n${script}` });
    chmodSync(repository.path(`bin/${name}`), 0o755);
  }
  const PATH = repository.path("bin") + delimiter + process.env.PATH;
  return {
    ...repository,
    gate: (args = [], env = {}) => repository.gateWith(["--base", "HEAD", ...args], { env: { PATH, ...env } }),
    installs: () => (repository.has("bin/log") ? repository.read("bin/log").trim().split(/ *\n/) : []),
  };
}

const npmLock = (resolved) =>
  JSON.stringify({ packages: { "node_modules/walker": { version: "1.0.0", resolved } } }, null, 2);
const pnpmLock = (version) => `lockfileVersion: 5.4\n\npackages:\n\n  /walker/${version}:\n    dev: false\n`;

test.each([
  ["is copied from the repository by Yarn 1", "file:./vendor", "yarn.lock", () => "", "yarn install --frozen-lockfile"],
  [
    "is injected by pnpm",
    "workspace:*",
    "pnpm-lock.yaml",
    () => "packages:\n\n  walker@file:vendor:\n    resolution: {directory: vendor, type: directory}\n",
    "pnpm install --frozen-lockfile",
  ],
  ["comes from a git branch that has moved", "github:a/b", "package-lock.json", (n) => npmLock(`git#${n}`), "npm ci"],
  [
    "has moved in an old lock of pnpm",
    "^1",
    "pnpm-lock.yaml",
    (n) => pnpmLock(`1.0.${n}`),
    "pnpm install --frozen-lockfile",
  ],
  ["may have moved in bun.lockb", "^1", "bun.lockb", (n) => `\0walker\0${n}`, "bun install --frozen-lockfile"],
])("a slower package that %s fails, once each side has installed its own", async (_, source, lock, textOf, command) => {
  const repository = withInstaller({ ...dependingOn(source), [lock]: textOf(1) });
  repository.write({ [lock]: textOf(2), ...packageIn("vendor", SLOW), ...packageIn("node_modules/walker", SLOW) });
  const status = repository.git("status", "--porcelain");
  expect((await repository.gate()).code).toBe(1);
  expect(repository.installs()).toEqual([command, command]);
  expect(repository.git("status", "--porcelain")).toBe(status);
});

test("an upgrade that the working tree has not installed is timed all the same, and the user's packages stay", async () => {
  const repository = withInstaller(dependingOn("1.0.0"));
  repository.write({ ...dependingOn("2.0.0"), ...packageIn("vendor", SLOW) });
  expect((await repository.gate()).code).toBe(1);
  expect(repository.read("node_modules/walker/index.js")).toBe(helper(""));
});

test("where installing fails, the cell is not compared, and a --prepare that installs decides it", async () => {
  const repository = withInstaller(dependingOn("1.0.0"), "echo npm error network is down; exit 1");
  repository.write({ ...dependingOn("2.0.0"), ...packageIn("vendor", SLOW) });
  expectNotCompared(await repository.gate(), "the installed walker", "network is down", "--prepare");
  const prepare = "rm -r node_modules; mkdir node_modules; cp -r vendor node_modules/walker";
  expect((await repository.gate(["--prepare", prepare])).code).toBe(1);
});

test("docs, an update to a package that no cell loads, and a copied package that is unchanged need no install", async () => {
  const lock = (other) => `walker@file:./vendor:\n  version "1.0.0"\n\nother@^1:\n  version "${other}"\n`;
  const repository = withInstaller({ ...dependingOn("file:./vendor"), "yarn.lock": lock("1.0.0") });
  repository.write({ "yarn.lock": lock("1.0.1"), "README.md": "Words." });
  expect((await repository.gate()).code).toBe(0);
  expect(repository.verdict().comparisons).toMatchObject([{ baseRounds: [] }]);
  expect(repository.installs()).toEqual([]);
});

test("--head on a commit whose package has since been removed installs it, or else names --prepare", async () => {
  const gateOfOldCommit = (script) => {
    const repository = withInstaller(dependingOn("1.0.0"), script);
    repository.write(packageIn("vendor", SLOW));
    repository.commit();
    repository.write({ "package.json": "{}", "helper.ts": helper("") });
    repository.git("clean", "-fdx", "node_modules");
    return repository.gate(["--base", "HEAD^", "--head", "HEAD"]);
  };
  expect(flat((await gateOfOldCommit()).stdout)).toContain("mine is slower");
  expectNotCompared(await gateOfOldCommit("exit 1"), "--prepare");
});

test.each([
  ["npm ci", {}, "npm ci dev"],
  ["yarn", { "yarn.lock": "" }, "yarn  dev false"],
])("NODE_ENV=production does not keep %s from installing the build's tools", async (command, lock, logged) => {
  const repository = withInstaller({ ...dependingOn("1.0.0"), ...lock });
  await repository.gate(["--prepare", command], { NODE_ENV: "production" });
  expect(repository.installs()).toEqual([logged, logged]);
});

test("a package that reaches back into the working tree's library gets the side's own", async () => {
  const link = "mkdir -p node_modules; cp -r vendor node_modules/walker; ln -s ../core node_modules/core";
  const plugin = 'export { prepare } from "core";';
  const files = { ...packageIn("vendor", plugin), ...packageIn("node_modules/walker", plugin) };
  const repository = withInstaller({ ...dependingOn("1.0.0"), ...files, ...packageIn("core", helper("")) }, link);
  symlinkSync(repository.path("core"), repository.path("node_modules/core"), "junction");
  repository.write(packageIn("core", SLOW));
  expect((await repository.gate()).code).toBe(1);
});

/** A library that writes its code to that folder once, and runs it from there ever after. */
const caching = (
  folder,
  code,
) => `import { existsSync, mkdirSync, writeFileSync } from "node:fs"; import { tmpdir } from "node:os";
  const file = ${folder} + "/walk.mjs";
  mkdirSync(${folder}, { recursive: true });
  if (!existsSync(file)) writeFileSync(file, Buffer.from("${Buffer.from(code).toString("hex")}", "hex"));
  export const { prepare } = await import(file);`;

test.each([
  ["node_modules/.cache, by the head", 'import.meta.dirname + "/node_modules/.cache/walk"', true],
  ["node_modules/.cache, before the change", 'import.meta.dirname + "/node_modules/.cache/walk"', false],
  ["an ignored folder, before the change", 'import.meta.dirname + "/dist"', false],
  ["the temporary folder", 'tmpdir() + "/walk"', true],
])("code that was cached in %s is not taken for a side's own", async (_, folder, isRunAfter) => {
  const repository = makeRepository(".", { "helper.ts": caching(folder, helper("")) });
  const env = { TMPDIR: repository.path("out") };
  mkdirSync(env.TMPDIR);
  const load = () => repository.cliWith(["list", "--strategy", "./mine.ts"], { env });
  if (!isRunAfter) await load();
  repository.write({ "helper.ts": caching(folder, SLOW) });
  if (isRunAfter) await load();
  expect((await repository.gateWith(["--base", "HEAD"], { env })).code).toBe(1);
});

test("a package counts although only its const enum is used", async () => {
  const repository = withInstaller(
    {
      ...dependingOn("1.0.0"),
      "node_modules/walker/index.d.ts": "export declare const enum Kind { Laps = 20 }",
      "helper.ts": `import { Kind } from "walker"; ${helper("return Kind.Laps;")}`,
    },
    "exit 1",
  );
  repository.write(dependingOn("2.0.0"));
  expectNotCompared(await repository.gate(), "the installed walker");
});

const WITHOUT = { "package.json": "{}" };
const INSTALL_IF_ASKED = "mkdir -p node_modules; ! grep -q walker package.json || cp -r vendor node_modules/walker";

test.each([
  ["removed, and the fallback is slower", true],
  ["added, and is slower than the fallback", false],
])("an optional package that is %s fails", async (_, isRemoved) => {
  const optional = 'export const { prepare } = await import("walker").catch(() => import("./fallback.mjs"));';
  const [ofPackage, ofFallback] = isRemoved ? [helper(""), SLOW] : [SLOW, helper("")];
  const [before, after] = isRemoved ? [dependingOn("1.0.0"), WITHOUT] : [WITHOUT, dependingOn("1.0.0")];
  const packages = { ...packageIn("vendor", ofPackage), ...packageIn("node_modules/walker", ofPackage) };
  const files = {
    ...before,
    ...packages,
    "helper.ts": 'export * from "./library.mjs";',
    "library.mjs": optional,
    "fallback.mjs": ofFallback,
  };
  const repository = withInstaller(files, INSTALL_IF_ASKED);
  repository.write(after);
  if (isRemoved) repository.git("clean", "-fdx", "node_modules/walker");
  expect((await repository.gate()).code).toBe(1);
});

test("two old commits that load the same code need no install, though the working tree has moved on", async () => {
  const repository = withInstaller(dependingOn("1.0.0"));
  repository.commit();
  repository.write(dependingOn("2.0.0"));
  expect((await repository.gate(["--base", "HEAD^", "--head", "HEAD"])).code).toBe(0);
  expect(repository.installs()).toEqual([]);
});

test("under npm run, a workspace's command is the side's own", async () => {
  const command = (word) => `#!/bin/sh\necho ${word}`;
  const repository = makeRepository(".", {
    "tool/package.json": '{ "name": "tool" }',
    "tool/cli": command("old"),
    "helper.ts": `import { execSync } from "node:child_process"; import { appendFileSync } from "node:fs";
      appendFileSync(process.env.LOG, execSync("tool")); ${helper("")}`,
  });
  chmodSync(repository.path("tool/cli"), 0o755);
  repository.commit();
  mkdirSync(repository.path("node_modules/.bin"), { recursive: true });
  symlinkSync("../tool", repository.path("node_modules/tool"));
  symlinkSync("../tool/cli", repository.path("node_modules/.bin/tool"));
  repository.write({ "tool/cli": command("new") });
  const env = {
    PATH: repository.path("node_modules/.bin") + delimiter + process.env.PATH,
    LOG: repository.path("log"),
  };
  await repository.gateWith(["--base", "HEAD"], { env });
  expect(new Set(repository.read("log").trim().split("\n"))).toEqual(new Set(["old", "new"]));
});

test("a benchmark that loads only a published copy of the changed project is undecided", async () => {
  const repository = withInstaller({ "package.json": '{ "name": "walker" }', "src/index.js": "1;" });
  repository.write({ "mine.ts": repository.read("mine.ts").replace("./helper.ts", "walker") });
  repository.commit();
  repository.write({ "src/index.js": "2;" });
  expectSuspected(await repository.gate(), "an installed copy of walker");
});
