import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { killShellTree, STARTS_OWN_GROUP } from "../../harness/session/processes.ts";
import type { Session } from "../../harness/session/session.ts";
import { InputError } from "../../input/input-error.ts";
import { environmentOutsideHooks } from "./git.ts";

const KEPT_OUTPUT = 1500;
// What npm and Yarn say about the project that started us. The command is about another.
const OF_THIS_PROJECT = /^(npm_(package_.*|lifecycle_.*|config_local_prefix)|INIT_CWD|PROJECT_CWD|BERRY_BIN_FOLDER)$/i;

/** Whether the command begins by installing the packages itself. */
export function startsByInstalling(command: string): boolean {
  return /^\s*(cd [./]+ && )?((npm|pnpm|yarn|bun) (ci|install|i)|yarn)\s*($|&&|;| -)/.test(command);
}

/** A file takes the output, since a daemon that the command leaves would hold a pipe open for ever. */
export async function prepare(command: string, cwd: string, ref: string, session: Session): Promise<void> {
  const env = Object.fromEntries(
    Object.entries(environmentOutsideHooks()).filter(([name]) => !OF_THIS_PROJECT.test(name)),
  );
  if (env.NODE_OPTIONS?.includes(".pnp.")) delete env.NODE_OPTIONS;
  const logFile = session.scratchPath(".log");
  const log = openSync(logFile, "a");
  const child = spawn(command, { cwd, env, shell: true, detached: STARTS_OWN_GROUP, stdio: ["ignore", log, log] });
  closeSync(log);
  session.guard(child);
  // What it leaves running would disturb the timing.
  const [code] = await once(child, "exit", { signal: session.signal }).finally(() => killShellTree(child));
  if (code === 0) return;
  const output = readFileSync(logFile, "utf8").slice(-KEPT_OUTPUT).trim();
  const said = output === "" ? "" : ` It ended with:\n${output}`;
  throw new InputError(
    `--prepare failed in the checkout of ${ref}, with exit code ${code}. Give a command that works at that revision.${said}`,
  );
}
