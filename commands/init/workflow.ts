// The GitHub workflow that `init --workflow` writes.
import { basename, dirname, relative } from "node:path";
import { tryGit } from "../../gate/base/git.ts";
import type { ManagerName, PackageManager } from "./package-manager.ts";

const OLDEST_NODE_IN_CI = 22;
const FIRST_NODE_WITHOUT_COREPACK = 25;

// Without --no-install, npx would fetch whatever has our name on the registry.
const EXECUTORS: Record<ManagerName, string> = {
  npm: "npx --no-install",
  pnpm: "pnpm exec",
  yarn: "yarn",
  bun: "npx --no-install",
};

function setUpCommands({ name, major, isPinned }: PackageManager, node: number): string[] {
  if (name === "npm") return [];
  if (isPinned && name !== "bun")
    return [...(node >= FIRST_NODE_WITHOUT_COREPACK ? ["npm install --global corepack"] : []), "corepack enable"];
  const itsPackage = name === "yarn" && major !== 1 ? "@yarnpkg/cli-dist" : name;
  return [`npm install --global ${itsPackage}${major === undefined ? "" : `@${major}`}`];
}

/** pnpm and Yarn take a lock file for granted in CI unless they are told otherwise. */
function installCommand({ name, major }: PackageManager, isLocked: boolean): string {
  if (name === "npm") return isLocked ? "npm ci" : "npm install";
  if (name === "yarn" && major !== 1) return `yarn install ${isLocked ? "--immutable" : "--no-immutable"}`;
  if (isLocked) return `${name} install --frozen-lockfile`;
  return name === "pnpm" ? "pnpm install --no-frozen-lockfile" : `${name} install`;
}

/** A lock file that is new is not in the base of the first pull request. */
function isCommitted(file: string): boolean {
  return tryGit(dirname(file), ["cat-file", "-e", `HEAD:./${basename(file)}`]) !== undefined;
}

function pathBetween(from: string, to: string): string {
  return relative(from, to).replaceAll("\\", "/") || ".";
}

export function workflowSource(manager: PackageManager, top: string, cwd: string, out: string): string {
  const { name, root, lock } = manager;
  const node = Math.max(OLDEST_NODE_IN_CI, Number.parseInt(process.versions.node, 10));
  const toRoot = root === cwd ? "" : `cd ${pathBetween(cwd, root)} && `;
  const install = toRoot + installCommand(manager, lock !== undefined);
  const prepare = toRoot + installCommand(manager, lock !== undefined && isCommitted(lock));
  const steps = [...setUpCommands(manager, node), install].map((command) => `      - run: ${command}\n`);
  const folder = pathBetween(top, cwd);
  return `name: lookup-bench

on: [pull_request, merge_group]

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    defaults:
      run:
        working-directory: ${JSON.stringify(folder)}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The gate needs the base revision.
      - uses: actions/setup-node@v4
        with:
          node-version: ${node}
${steps.join("")}      # If your strategy imports build output, build it in a step here, and add the build to --prepare.
      - run: ${EXECUTORS[name]} lookup-bench gate --strict --prepare "${prepare}"
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: lookup-bench
          path: ${JSON.stringify(folder === "." ? out : `${folder}/${out}`)}
`;
}
