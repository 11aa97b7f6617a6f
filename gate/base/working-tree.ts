// What git knows about the working tree. Outside a repository, that is nothing.
import { basename, join } from "node:path";
import { records, tryGit } from "./git.ts";
import { pathWithin } from "./paths.ts";

/** Files, and folders with a slash after them. */
export function ignoredPaths(root: string): string[] {
  return records(tryGit(root, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]));
}

/** Such a file describes the machine and not the revision, so both sides get it. */
export function isLocalSetting(path: string): boolean {
  return /(^|[\\/])(\.env(\.[\w.-]+)?|[\w.-]+\.env)$/.test(path) && !/\.[cm]?[jt]s$/.test(path);
}

export function ignoredFilter({ root, ignored }: { root: string; ignored: string[] }): (file: string) => boolean {
  return (file) => {
    const path = pathWithin(root, file);
    return (
      path !== undefined &&
      ignored.some((entry) => (entry.endsWith("/") ? `${path}/`.startsWith(entry) : path === entry))
    );
  };
}

/** Says whether the repository is sparse, and which remote a partial clone fetches from. */
export function cloneKindOf(repository: string): { isSparse: boolean; promisor: string | undefined } {
  const names = "^(core\\.sparsecheckout|remote\\..*\\.promisor)$";
  const settings = tryGit(repository, ["config", "--bool", "--get-regexp", names]) ?? "";
  return {
    // The repository's own setting comes last.
    isSparse: settings.match(/(?<=^core\.sparsecheckout ).*/gm)?.at(-1) === "true",
    promisor: /^remote\.(.*)\.promisor true/m.exec(settings)?.[1],
  };
}

/** What has changed or is new since the commit, in the working tree or else in a later commit. */
export function changedPaths(root: string, before: string, after: string | undefined): string[] {
  // Not "git diff", which refreshes the user's index. These also list a file that was only touched.
  const command = after ? ["diff-tree", "-r", before, after] : ["diff-index", before];
  return records(tryGit(root, [...command, "--name-only", "--no-renames", "--diff-filter=d", "-z", "--"]));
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
