import { type ChildProcess, spawnSync } from "node:child_process";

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
