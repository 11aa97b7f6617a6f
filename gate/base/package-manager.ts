// How a project's packages are installed, as far as its files tell.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import picomatch from "picomatch";
import { parseDocument } from "yaml";
import { decodeText } from "../../input/decode-text.ts";
import { nearestPackage, readManifest } from "../../plugins/source-files.ts";
import { isIgnored } from "./git.ts";
import { pathWithin } from "./paths.ts";

const MANAGERS = {
  pnpm: { locks: ["pnpm-lock.yaml"], traces: ["node_modules/.modules.yaml", "pnpm-workspace.yaml"] },
  yarn: { locks: ["yarn.lock"], traces: ["node_modules/.yarn-integrity", ".yarnrc.yml", ".pnp.cjs"] },
  bun: { locks: ["bun.lock", "bun.lockb"], traces: [] },
  npm: { locks: ["package-lock.json", "npm-shrinkwrap.json"], traces: ["node_modules/.package-lock.json"] },
};

export type ManagerName = keyof typeof MANAGERS;

const NAMES = Object.keys(MANAGERS) as ManagerName[];
// The newest pnpm that reads each old version of its lock file.
const PNPM_FOR_LOCK: Record<string, number> = { 5: 7, 6: 8 };

export interface PackageManager {
  name: ManagerName;
  /** Unknown where any recent version will do. */
  major?: number;
  /** The manifest's `packageManager` names it. */
  isPinned: boolean;
  /** Where it installs: the project's folder, or that of its workspace. */
  root: string;
  /** Its lock file, unless there is none that git would take. */
  lock?: string;
}

function textOf(folder: string, path: string): string {
  return existsSync(join(folder, path)) ? decodeText(readFileSync(join(folder, path))) : "";
}

function lockIn(folder: string, name: ManagerName): string | undefined {
  return MANAGERS[name].locks.map((lock) => join(folder, lock)).find((file) => existsSync(file));
}

function workspacePatterns(folder: string): string[] {
  const workspaces = readManifest(folder)?.workspaces as string[] | { packages?: string[] } | undefined;
  const ofPnpm: unknown = parseDocument(textOf(folder, "pnpm-workspace.yaml")).toJS()?.packages;
  const ofManifest = Array.isArray(workspaces) ? workspaces : (workspaces?.packages ?? []);
  return [...ofManifest, ...(Array.isArray(ofPnpm) ? ofPnpm.map(String) : [])];
}

/** A member of a workspace is installed from its root, even if it has a lock file of its own left over. */
function installRoot(cwd: string, top: string): string {
  const own = nearestPackage(cwd) ?? cwd;
  for (let folder = dirname(own); pathWithin(top, folder) !== undefined; folder = dirname(folder)) {
    const patterns = workspacePatterns(folder).map((pattern) => pattern.replace(/^(!?)\.\/|\/$/g, "$1"));
    const matches = (pattern: string): boolean => picomatch.isMatch(pathWithin(folder, own) as string, pattern);
    const isLeftOut = patterns.some((pattern) => pattern.startsWith("!") && matches(pattern.slice(1)));
    if (!isLeftOut && patterns.some((pattern) => !pattern.startsWith("!") && matches(pattern))) return folder;
    if (folder === dirname(folder)) break;
  }
  return own;
}

function majorOf(name: ManagerName, root: string): number | undefined {
  if (name === "yarn") {
    const isModern = /^__metadata:/m.test(textOf(root, "yarn.lock")) || existsSync(join(root, ".yarnrc.yml"));
    return isModern ? undefined : 1;
  }
  if (name !== "pnpm") return undefined;
  const installer = /packageManager\W+pnpm@(\d+)/.exec(textOf(root, "node_modules/.modules.yaml"))?.[1];
  const lockVersion = /^lockfileVersion: \D?(\d+)/m.exec(textOf(root, "pnpm-lock.yaml"))?.[1];
  return installer ? Number(installer) : PNPM_FOR_LOCK[lockVersion ?? ""];
}

/** `top` is the top of the repository. */
export function packageManagerOf(cwd: string, top: string): PackageManager {
  const root = installRoot(cwd, top);
  const [, pinned, major] = /^(npm|pnpm|yarn|bun)@(\d+)/.exec(String(readManifest(root)?.packageManager)) ?? [];
  const keptLock = (name: ManagerName): string | undefined => {
    const lock = lockIn(root, name);
    return lock && !isIgnored(lock) ? lock : undefined;
  };
  const hasRun = (name: ManagerName): boolean => MANAGERS[name].traces.some((path) => existsSync(join(root, path)));
  const locked = NAMES.filter(keptLock);
  const name =
    (pinned as ManagerName | undefined) ??
    locked.find(hasRun) ??
    locked[0] ??
    NAMES.find((each) => hasRun(each) || lockIn(root, each)) ??
    "npm";
  return {
    name,
    major: major ? Number(major) : majorOf(name, root),
    isPinned: pinned !== undefined,
    root,
    lock: keptLock(name),
  };
}

/** pnpm and Yarn take a lock file for granted in CI unless they are told otherwise. */
export function installCommand({ name, major }: PackageManager, isLocked: boolean): string {
  if (name === "npm") return isLocked ? "npm ci" : "npm install";
  if (name === "yarn" && major !== 1) return `yarn install ${isLocked ? "--immutable" : "--no-immutable"}`;
  if (isLocked) return `${name} install --frozen-lockfile`;
  return name === "pnpm" ? "pnpm install --no-frozen-lockfile" : `${name} install`;
}
