import { expect, test } from "vitest";
import { missingInCi } from "../../commands/init/missing-in-ci.ts";
import { workflowSource } from "../../commands/init/workflow.ts";
import { packageManagerOf } from "../../gate/base/package-manager.ts";
import { makeProject } from "../support/project.ts";

function stepsOf(project, folder = ".") {
  const [top, cwd] = [project.path("."), project.path(folder)];
  return workflowSource(packageManagerOf(cwd, top), top, cwd, "out").match(/(?<=- run: ).*|oven-sh.*/g);
}

const gate = (executor, install) => [install, `${executor} lookup-bench gate`];
const NPX = "npx --no-install";

test.each([
  ["npm without a lock file", {}, gate(NPX, "npm install")],
  ["npm with one", { "package-lock.json": "{}" }, gate(NPX, "npm ci")],
  ["one that git ignores", { "package-lock.json": "{}", ".gitignore": "*-lock.json" }, gate(NPX, "npm install")],
  [
    "an old pnpm",
    { "pnpm-lock.yaml": "lockfileVersion: '6.0'" },
    ["npm install --global pnpm@8", ...gate("pnpm exec", "pnpm install --frozen-lockfile")],
  ],
  [
    "pnpm without a lock file",
    { "node_modules/.modules.yaml": "packageManager: pnpm@10.1.0" },
    ["npm install --global pnpm@10", ...gate("pnpm exec", "pnpm install --no-frozen-lockfile")],
  ],
  [
    "Yarn 1",
    { "yarn.lock": "# yarn lockfile v1" },
    ["npm install --global yarn@1", ...gate("yarn", "yarn install --frozen-lockfile")],
  ],
  [
    "a later Yarn",
    { "yarn.lock": "__metadata:\n" },
    ["npm install --global @yarnpkg/cli-dist", ...gate("yarn", "yarn install --immutable")],
  ],
  [
    "a pinned Yarn beside a stale lock file of npm",
    { "package.json": '{ "packageManager": "yarn@4.5.0" }', "package-lock.json": "{}" },
    ["corepack enable", ...gate("yarn", "yarn install --no-immutable")],
  ],
  ["Bun", { "bun.lock": "{}" }, ["oven-sh/setup-bun@v2", ...gate(NPX, "bun install --frozen-lockfile")]],
])("the workflow suits %s", (_, files, steps) => {
  const project = makeProject({ "package.json": "{}", ...files });
  project.commit();
  expect(stepsOf(project).filter((step) => step !== "npm install --global corepack")).toEqual(steps);
});

test("a workspace is installed at its root, and a folder that is none by itself", () => {
  const project = makeProject({ "package.json": "{}", "package-lock.json": "{}", "packages/a/package.json": "{}" });
  project.commit();
  expect(stepsOf(project, "packages/a")).toEqual(gate(NPX, "npm install"));
  project.write({ "package.json": '{ "workspaces": ["apps/*"] }' });
  expect(stepsOf(project, "packages/a")).toEqual(gate(NPX, "npm install"));
  project.write({ "package.json": '{ "workspaces": ["./packages/*"] }', "packages/a/yarn.lock": "" });
  expect(stepsOf(project, "packages/a")).toEqual(gate(NPX, "cd ../.. && npm ci"));
});

test.each([
  ["file:tools/a.tgz", []],
  ["git+https://example.com/a.git", []],
  ["file:vendor/a.tgz", ["vendor/a.tgz, which git ignores"]],
  ["./vendor/a.tgz", ["vendor/a.tgz, which git ignores"]],
  ["file:../a.tgz", ["../a.tgz, which is outside"]],
  ["link:../clone", ["../clone, which is outside"]],
  [undefined, ["package.json does not list it"]],
])("lookup-bench from %s", (source, phrases) => {
  const project = makeProject({
    "package.json": JSON.stringify({ devDependencies: { "lookup-bench": source } }),
    ".gitignore": "vendor/",
    "vendor/a.tgz": "",
    "tools/a.tgz": "",
  });
  project.commit();
  const top = project.path(".");
  expect(missingInCi(top, top, top, [])).toEqual(phrases.map((phrase) => expect.stringContaining(phrase)));
});
