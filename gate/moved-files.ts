import { basename, join } from "node:path";
import { git } from "./git.ts";
import type { Revision } from "./revision.ts";

/** Where the files may have been at the base: where git says one was moved from, or any deleted file of its name. */
export function formerPlaces({ root, commit }: Revision, files: string[]): string[] {
  if (files.length === 0) return [];
  const names = new Set(files.map((file) => basename(file)));
  const changes = git(root, ["diff-index", "--find-renames", "--diff-filter=DR", "--name-status", "-z", commit]) ?? "";
  return [...changes.matchAll(/R\d*\0([^\0]*)\0([^\0]*)\0|D\0([^\0]*)\0/g)].flatMap(([, from, to, deleted]) => {
    if (deleted !== undefined) return names.has(basename(deleted)) ? [join(root, deleted)] : [];
    return files.includes(join(root, to as string)) ? [join(root, from as string)] : [];
  });
}
