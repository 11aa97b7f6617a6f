// What git knows about the working tree. Outside a repository, that is nothing.
import { basename, join } from "node:path";
import { records, tryGit } from "./git.ts";
import { pathWithin } from "./paths.ts";

export function ignoredFilter(root: string): (file: string) => boolean {
  const ignored = records(
    tryGit(root, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]),
  );
  return (file) => {
    const path = pathWithin(root, file);
    return (
      path !== undefined &&
      ignored.some((entry) => (entry.endsWith("/") ? `${path}/`.startsWith(entry) : path === entry))
    );
  };
}

export function filesChangedSince(root: string, commit: string | undefined): string[] {
  const changed =
    commit && tryGit(root, ["diff", "--name-only", "--no-renames", "--diff-filter=d", "-z", commit, "--"]);
  return records(changed).map((path) => join(root, path));
}

const stemOf = (file: string): string => basename(file).replace(/\.[cm]?[jt]sx?$/, "");

/** Where a file may have been at the commit: where git says it was moved from, or any deleted file of its name. */
export function formerPlaceFinder(root: string, commit: string | undefined): (file: string) => string[] {
  let changes: RegExpExecArray[] | undefined;
  return (file) => {
    // Only when asked, since finding renames reads blobs that a partial clone has to fetch.
    const ask = (): string | undefined =>
      commit &&
      tryGit(root, [
        "diff-index",
        "--find-renames",
        "--diff-filter=DR",
        "--name-status",
        "-z",
        commit,
        "--",
        "*.*ts",
        "*.*js",
        "*.*sx",
      ]);
    changes ??= [...(ask() ?? "").matchAll(/R\d*\0([^\0]*)\0([^\0]*)\0|D\0([^\0]*)\0/g)];
    return changes.flatMap(([, from = "", to = "", deleted]) => {
      if (deleted !== undefined) return stemOf(deleted) === stemOf(file) ? [join(root, deleted)] : [];
      return join(root, to) === file ? [join(root, from)] : [];
    });
  };
}
