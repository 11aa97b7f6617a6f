import type { ChildProcess } from "node:child_process";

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
