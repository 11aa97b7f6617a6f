// Cleans up after a command that was killed, and so could not do it itself.

import type { ChildProcess } from "node:child_process";
import { spawn } from "node:child_process";
import { STARTS_OWN_GROUP } from "../launching/process-tree.ts";

// Each line lists the process groups that are alive. The input ends only when we have died.
const SCRIPT = `while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
sleep 1; rm -rf -- "$1"`;

export interface Watchdog {
  /** The child must lead a process group. */
  guard: (child: ChildProcess) => void;
  dismiss: () => void;
}

/** Windows needs none for processes, since it ends a program's children with it. */
export function startWatchdog(scratchFolder: string): Watchdog {
  if (!STARTS_OWN_GROUP) return { guard: () => {}, dismiss: () => {} };
  const shell = spawn("/bin/sh", ["-c", SCRIPT, "lookup-bench-watchdog", scratchFolder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  for (const emitter of [shell, shell.stdin]) emitter.on("error", () => {});
  const groups = new Set<number | undefined>();
  const tell = (): void => void shell.stdin.write(`${[...groups].join(" ")}\n`);
  return {
    guard(child): void {
      groups.add(child.pid);
      tell();
      child.once("close", () => groups.delete(child.pid) && tell());
    },
    dismiss: () => void shell.kill("SIGKILL"),
  };
}
