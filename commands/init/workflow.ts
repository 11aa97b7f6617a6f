// The GitHub workflow that `init --workflow` writes.
import { relative } from "node:path";
import { installCommand, type ManagerName, type PackageManager } from "../../gate/base/package-manager.ts";

const OLDEST_NODE_IN_CI = 22;
const FIRST_NODE_WITHOUT_COREPACK = 25;

// Without --no-install, npx would fetch whatever has our name on the registry.
const EXECUTORS: Record<ManagerName, string> = {
  npm: "npx --no-install",
  pnpm: "pnpm exec",
  yarn: "yarn",
  bun: "npx --no-install",
};

/** npm 12 runs no install script unless it is told to, and Bun's package is broken without its own. */
function setUpSteps({ name, major, isPinned }: PackageManager, node: number): string[] {
  if (name === "npm") return [];
  if (name === "bun") return ["uses: oven-sh/setup-bun@v2"];
  if (isPinned)
    return [
      ...(node >= FIRST_NODE_WITHOUT_COREPACK ? ["run: npm install --global corepack"] : []),
      "run: corepack enable",
    ];
  const itsPackage = name === "yarn" && major !== 1 ? "@yarnpkg/cli-dist" : name;
  return [`run: npm install --global ${itsPackage}${major === undefined ? "" : `@${major}`}`];
}

function pathBetween(from: string, to: string): string {
  return relative(from, to).replaceAll("\\", "/") || ".";
}

export function workflowSource(manager: PackageManager, top: string, cwd: string, out: string): string {
  const { name, root, lock } = manager;
  const node = Math.max(OLDEST_NODE_IN_CI, Number.parseInt(process.versions.node, 10));
  const toRoot = root === cwd ? "" : `cd ${pathBetween(cwd, root)} && `;
  const install = toRoot + installCommand(manager, lock !== undefined);
  const steps = [...setUpSteps(manager, node), `run: ${install}`].map((step) => `      - ${step}\n`);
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
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The gate needs the base revision.
      - uses: actions/setup-node@v6
        with:
          node-version: ${node}
${steps.join("")}      # If your benchmarks import build output, add --prepare "npm run build", or your own command.
      - run: ${EXECUTORS[name]} lookup-bench gate
      - uses: actions/upload-artifact@v6
        if: \${{ !cancelled() }}
        with:
          name: lookup-bench
          path: ${JSON.stringify(folder === "." ? out : `${folder}/${out}`)}
`;
}
