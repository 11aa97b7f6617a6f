// Copies the working tree as a commit of all its changes would be checked out.

import { lstatSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { copyTree } from "../../input/file-tree.ts";
import { giveRepository } from "./checkout.ts";
import { records, tryGit } from "./git.ts";
import { foldersOf } from "./lend-packages.ts";

const isOwnName = (name: string): boolean => !/^(node_modules|\.git|\.pnp\..*)$/.test(name);

export function copyWithoutPackages(from: string, to: string): void {
  copyTree(from, to, isOwnName);
}

function allPaths(root: string): string[] {
  return foldersOf(root).flatMap((folder) =>
    readdirSync(join(root, folder), { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && isOwnName(entry.name))
      .map(({ name }) => join(folder, name)),
  );
}

/** The files that git has or would add, those of submodules too. Outside a repository, all but the packages. */
export function workingPaths(root: string): string[] {
  const listing = tryGit(root, ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--deduplicate"]);
  if (listing === undefined) return allPaths(root);
  return records(listing)
    .filter((path) => !/(^|\/)node_modules(\/|$)/.test(path))
    .flatMap((path) => {
      const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
      if (!stats?.isDirectory()) return stats ? [path] : [];
      // A submodule that was never initialised has no repository, and git would list it again.
      const isRepository = readdirSync(join(root, path)).includes(".git");
      return isRepository ? workingPaths(join(root, path)).map((inner) => join(path, inner)) : [];
    });
}

export function copyWorkingTree(repository: string, folder: string, isForCommand: boolean): void {
  mkdirSync(folder, { recursive: true });
  for (const path of workingPaths(repository)) copyTree(join(repository, path), join(folder, path));
  const commit = isForCommand && tryGit(repository, ["rev-parse", "--verify", "--quiet", "HEAD"]);
  if (commit) giveRepository({ repository, commit, folder });
}
