// What a benchmark file finds around it: a process that is its own, in which nothing that it writes lasts.

import { mkdirSync, rmSync, statSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, dirname, extname, join } from "node:path";
import { noteUses } from "../../../plugins/load/note-uses.ts";
import { divertWrites } from "./divert-writes.ts";

// Files that GitHub shows or passes on, and so must get no made-up result.
const OUTPUT_VARIABLES = ["GITHUB_STEP_SUMMARY", "GITHUB_OUTPUT", "GITHUB_ENV"];

// Taken before a file can replace it.
const remove = rmSync;

function repositoryAround(folder: string): string | undefined {
  // A gate would take `existsSync` for a read of the file's own.
  if (statSync(join(folder, ".git"), { throwIfNoEntry: false })) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

/** A timed file never gets to the code that removes its temporary files, so those go into `scratch` too. */
export function surround(file: string, scratch: string): void {
  mkdirSync(scratch, { recursive: true });
  process.on("exit", () => remove(scratch, { recursive: true, force: true }));
  process.argv = [process.execPath, file];
  for (const name of ["TMPDIR", "TEMP", "TMP"]) process.env[name] = scratch;
  for (const name of OUTPUT_VARIABLES) if (process.env[name]) process.env[name] = join(scratch, name);
  divertWrites(repositoryAround(dirname(file)) ?? process.cwd(), scratch);
}

/** Calls `onStart` before a process or a thread is started for one of those files, whose own library would then time it. */
export function watchForStarts(files: string[], onStart: () => never): void {
  const names = new Set(files.flatMap((file) => [basename(file), basename(file, extname(file))]));
  const note = (args: unknown[]): void => {
    const given = args.flatMap((each) => (each as { args?: unknown } | undefined)?.args ?? each);
    const words = given.flatMap((each) => (each instanceof URL ? each.pathname : typeof each === "string" ? each : []));
    const paths = words.flatMap((word) => word.split(/["'\s]+/)).filter((word) => /[./\\]/.test(word));
    if (paths.some((path) => names.has(basename(path)))) onStart();
  };
  const processes = process.getBuiltinModule("node:child_process");
  noteUses(processes.ChildProcess.prototype, "spawn", note);
  for (const name of ["spawnSync", "execSync", "execFileSync"]) noteUses(processes, name, note);
  noteUses(process.getBuiltinModule("node:worker_threads"), "Worker", note);
  syncBuiltinESMExports();
}
