import { spawn } from "node:child_process";
import { once } from "node:events";
import { killProcessTree, STARTS_OWN_GROUP } from "../../harness/process-tree.ts";
import type { Session } from "../../harness/session.ts";
import { InputError } from "../../input/input-error.ts";
import { environmentOutsideHooks } from "./git.ts";

const KEPT_OUTPUT = 1500;
// What npm and Yarn say about the project that started us. The command is about another.
const OF_THIS_PROJECT = /^(npm_(package_.*|lifecycle_.*|config_local_prefix)|INIT_CWD|PROJECT_CWD|BERRY_BIN_FOLDER)$/i;

/** Whether the command begins by installing the packages itself. */
export function startsByInstalling(command: string): boolean {
  return /^\s*((npm|pnpm|yarn|bun) (ci|install|i)|yarn)\s*($|&&|;| -)/.test(command);
}

export async function prepare(command: string, cwd: string, ref: string, { signal, guard }: Session): Promise<void> {
  const env = Object.fromEntries(
    Object.entries(environmentOutsideHooks()).filter(([name]) => !OF_THIS_PROJECT.test(name)),
  );
  if (env.NODE_OPTIONS?.includes(".pnp.")) delete env.NODE_OPTIONS;
  const child = spawn(command, {
    cwd,
    env,
    shell: true,
    detached: STARTS_OWN_GROUP,
    stdio: ["ignore", "pipe", "pipe"],
  });
  guard(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT);
    });
  }
  // What it leaves running would hold its pipes open, and disturb the timing.
  child.once("exit", () => killProcessTree(child));
  const [code] = await once(child, "close", { signal }).finally(() => killProcessTree(child));
  if (code === 0) return;
  const said = output.trim() === "" ? "" : ` It ended with:\n${output.trim()}`;
  throw new InputError(
    `--prepare failed in the checkout of ${ref}, with exit code ${code}. Give a command that works at that revision.${said}`,
  );
}
