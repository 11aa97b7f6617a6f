// Runs commands in a checkout: the user's `--prepare`, and the project's package manager.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { killShellTree, STARTS_OWN_GROUP } from "../../harness/session/processes.ts";
import type { Session } from "../../harness/session/session.ts";
import { groupBy } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import { isFile } from "../../plugins/source-files.ts";
import { environmentOutsideHooks } from "./git.ts";
import { installCommand, packageManagerOf } from "./package-manager.ts";

const KEPT_OUTPUT = 1500;
const KEPT_OF_INSTALL = 300;
// What npm and Yarn say about the project that started us. The command is about another.
const OF_THIS_PROJECT = /^(npm_(package_.*|lifecycle_.*|config_local_prefix)|INIT_CWD|PROJECT_CWD|BERRY_BIN_FOLDER)$/i;
const QUICK_INSTALL = { npm_config_audit: "false", npm_config_fund: "false", npm_config_prefer_offline: "true" };

interface Place {
  /** Of the tree. */
  root: string;
  cwd: string;
  variables?: Record<string, string>;
}

/** Whether the command begins by installing the packages itself. */
export function startsByInstalling(command: string): boolean {
  return /^\s*(cd [./]+ && )?((npm|pnpm|yarn|bun) (ci|install|i)|yarn)\s*($|&&|;| -)/.test(command);
}

function environmentFor({ root, cwd, variables }: Place): NodeJS.ProcessEnv {
  const env = Object.fromEntries(
    Object.entries({ ...environmentOutsideHooks(), ...variables }).filter(([name]) => !OF_THIS_PROJECT.test(name)),
  );
  if (env.NODE_OPTIONS?.includes(".pnp.")) delete env.NODE_OPTIONS;
  if (env.NODE_ENV !== "production") return env;
  // That is meant for the timed code. It would also keep the build's tools from being installed.
  const { name, major } = packageManagerOf(cwd, root);
  // Each refuses, or warns of, the others' settings.
  const ofPnpm = name === "pnpm" && { npm_config_production: "false" };
  const ofOldYarn = name === "yarn" && major === 1 && { YARN_PRODUCTION: "false" };
  return { npm_config_include: "dev", ...ofPnpm, ...ofOldYarn, ...env };
}

/** A file takes the output, since a daemon that the command leaves would hold a pipe open for ever. */
async function runShell(session: Session, command: string, place: Place): Promise<{ code: number; output: string }> {
  const logFile = session.scratchPath(".log");
  const log = openSync(logFile, "a");
  const env = environmentFor(place);
  const child = spawn(command, {
    cwd: place.cwd,
    env,
    shell: true,
    detached: STARTS_OWN_GROUP,
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  session.guard(child);
  // What it leaves running would disturb the timing.
  const [code] = await once(child, "exit", { signal: session.signal }).finally(() => killShellTree(child));
  return { code, output: readFileSync(logFile, "utf8").trim() };
}

export async function prepare(session: Session, command: string, place: Place, side: string): Promise<void> {
  session.watcher({ step: "loading", detail: `Preparing ${side}: ${command}` });
  const { code, output } = await runShell(session, command, place);
  if (code === 0) return;
  const said = output === "" ? "" : ` It ended with:\n${output.slice(-KEPT_OUTPUT)}`;
  throw new InputError(
    `--prepare failed in the copy of ${side}, with exit code ${code}. Give a command that works there, where there is nothing that git ignores.${said}`,
  );
}

/** Its message is a clause. The gate goes on without the cells that needed the packages. */
export class InstallError extends InputError {}

/** Where an installer says what went wrong. */
function causeIn(output: string): string {
  const lines = output.split("\n").filter((line) => /err|not found|not recognized/i.test(line));
  return (lines.join(" ") || output).replaceAll("npm error", "").replace(/\s+/g, " ").trim().slice(0, KEPT_OF_INSTALL);
}

/** Installs the packages of the tree's `folders`, each with the package manager that it has at that revision. */
export async function install(session: Session, root: string, folders: string[], side: string): Promise<void> {
  const managers = folders
    .filter((folder) => isFile(join(root, folder, "package.json")))
    .map((folder) => packageManagerOf(join(root, folder), root));
  if (managers.length === 0) throw new InstallError(`${side} has no package.json to install from`);
  for (const [manager] of groupBy(managers, (each) => each.root)) {
    const place = { root, cwd: manager.root, variables: manager.name === "npm" ? QUICK_INSTALL : {} };
    const run = (command: string): ReturnType<typeof runShell> => {
      session.watcher({ step: "loading", detail: `Preparing ${side} with its own packages: ${command}` });
      return runShell(session, command, place);
    };
    if (manager.lock !== undefined && (await run(installCommand(manager, true))).code === 0) continue;
    // A lock file may be behind its manifest, or be another version's. This keeps what it can of it.
    const command = installCommand(manager, false);
    const { code, output } = await run(command);
    if (code !== 0) throw new InstallError(`"${command}" failed for ${side} (${causeIn(output)})`);
  }
}
