import { basename, join } from "node:path";
import { git } from "../git.ts";
import type { Revision } from "./revision.ts";

/** Where `file` may have been at the base: where git says it was moved from, or any deleted file of that name. */
export function formerPlaces({ root, commit }: Revision, file: string): string[] {
  const changes = git(root, ["diff-index", "--find-renames", "--diff-filter=DR", "--name-status", "-z", commit]) ?? "";
  return [...changes.matchAll(/R\d*\0([^\0]*)\0([^\0]*)\0|D\0([^\0]*)\0/g)].flatMap(([, from, to, deleted]) => {
    if (deleted !== undefined) return basename(deleted) === basename(file) ? [join(root, deleted)] : [];
    return join(root, to as string) === file ? [join(root, from as string)] : [];
  });
}
