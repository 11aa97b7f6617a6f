import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";

const FOLDERS = { 5: "typescript-5", 6: "typescript-6", 7: "typescript" };

// Little of it runs long enough to repay V8's compiler and threads.
const FOR_SHORT_WORK = ["--interrupt-budget=2000000", "--single-threaded-gc", "--max-semi-space-size=64"];

export const typeScriptFolder = (major) => join(PACKAGE_ROOT, "node_modules", FOLDERS[major]);

/** The DOM's types take most of a small project's time. */
export const WITHOUT_DOM = ["--lib", "esnext"];

/** What that version's own `tsc` prints. */
export function tsc(project, args = [], major = 7) {
  const script = join(typeScriptFolder(major), "bin", "tsc");
  return spawnSync(process.execPath, [...FOR_SHORT_WORK, script, ...args], { cwd: project.path("."), encoding: "utf8" })
    .stdout;
}
