import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";

/** Inside the checkout, so that what is written here finds the installed packages. */
export const SCRATCH = join(PACKAGE_ROOT, "out", `calibrate-${process.pid}`);

export function writeScratch(path: string, text: string): string {
  const file = join(SCRATCH, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}
