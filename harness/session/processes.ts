// Ends the processes that a command has started, however it ends.

import { type ChildProcess, spawn, spawnSync } from "node:child_process";

/** A group of its own keeps Ctrl-C from a child, and lets us end whatever it has started. */
export const STARTS_OWN_GROUP = process.platform !== "win32";

export function killProcessTree(child: ChildProcess): void {
  try {
    if (STARTS_OWN_GROUP && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    else child.kill("SIGKILL");
  } catch {
    // It has gone already.
  }
}

/** Windows has no groups, so what a shell has started takes a program to end. That is too slow for every worker. */
export function killShellTree(shell: ChildProcess, platform: string = process.platform): void {
  // Once it has ended, its number may be another process's.
  const isRunning = shell.exitCode === null && shell.signalCode === null;
  if (platform === "win32" && isRunning)
    spawnSync("taskkill", ["/pid", String(shell.pid), "/t", "/f"], { stdio: "ignore", windowsHide: true });
  killProcessTree(shell);
}

// Each line lists the process groups that are alive. The input ends only when we have died.
const SCRIPT = `while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
sleep 1; rm -rf -- "$1"`;

export interface Watchdog {
  /** The child must lead a process group. */
  guard: (child: ChildProcess) => void;
  dismiss: () => void;
}

/** Cleans up after a command that was killed. Windows needs none for processes, since it ends a program's children with it. */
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
