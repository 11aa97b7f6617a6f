// Environment variables that lead into the working tree, as PATH does under `npm run`, must lead into a side's own.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathWithin } from "./paths.ts";

/** Only those that change. A path that the side lacks stays, and whatever is then read there is seen to be today's. */
export function movedVariables(workingRoot: string, root: string): Record<string, string> {
  const moved = (entry: string): string => {
    const path = pathWithin(workingRoot, entry);
    return path !== undefined && existsSync(join(root, path)) ? join(root, path) : entry;
  };
  return Object.fromEntries(
    Object.entries(process.env)
      .map(([name, value = ""]) => [name, value.split(delimiter).map(moved).join(delimiter)] as const)
      .filter(([name, value]) => value !== process.env[name]),
  );
}
