import { syncBuiltinESMExports } from "node:module";
import { noteUses } from "../../../plugins/load/note-uses.ts";

/** Gives the function that says whether a plugin has started a thread or a process. Never in a worker that is timed. */
export function watchOtherCode(): () => boolean {
  let hasStarted = false;
  const note = (): void => {
    hasStarted = true;
  };
  const processes = process.getBuiltinModule("node:child_process");
  noteUses(processes.ChildProcess.prototype, "spawn", note);
  for (const name of ["spawnSync", "execSync", "execFileSync"]) noteUses(processes, name, note);
  noteUses(process.getBuiltinModule("node:worker_threads"), "Worker", note);
  syncBuiltinESMExports();
  return () => hasStarted;
}
