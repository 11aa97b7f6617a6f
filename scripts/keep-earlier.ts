import { copyFileSync, existsSync } from "node:fs";
import { hasFailed } from "../results/cells.ts";
import { readResults } from "../results/read.ts";
import type { Results } from "../results/schema.ts";

function isSound({ partial, cells }: Results): boolean {
  return !partial && !cells.some(hasFailed);
}

function holdsSoundRun(file: string): boolean {
  try {
    return isSound(readResults(file));
  } catch {
    // We cannot judge it, so it may be worth keeping.
    return true;
  }
}

/** Before an interrupted or failed run replaces `file`, copies the last good run aside. Gives the copy's path. */
export function keepEarlier(file: string, replacement: Results): string | undefined {
  if (isSound(replacement) || !existsSync(file)) return undefined;
  const copy = file.replace(/\.json$/, ".previous.json");
  if (!existsSync(copy) || holdsSoundRun(file)) copyFileSync(file, copy);
  return copy;
}
