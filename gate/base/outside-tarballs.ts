// A manifest may name a tarball by a path that leaves the repository. It must lead to the same file from a checkout.

import { join, resolve, sep } from "node:path";
import { copyTree } from "../../input/file-tree.ts";
import { dependenciesOf, isFile } from "../../plugins/source-files.ts";
import { foldersOf } from "./lend-packages.ts";
import { pathWithin } from "./paths.ts";

/** As many folders as lie above the working tree, so that no such path leaves the scratch folder. */
export function foldersAbove(workingRoot: string): string[] {
  return workingRoot
    .split(sep)
    .slice(2)
    .map(() => "_");
}

/** The paths, from the folder, of the tarballs that its manifest installs. */
export function tarballsOf(folder: string): string[] {
  return Object.values(dependenciesOf(folder)).flatMap(
    (source) => /^(?:file:|(?![\w+]+:\/\/))(.*\.(?:tgz|tar|tar\.gz))$/.exec(String(source))?.[1] ?? [],
  );
}

export function lendTarballs(workingRoot: string, root: string): void {
  for (const folder of foldersOf(root)) {
    for (const path of tarballsOf(join(root, folder))) {
      const source = resolve(workingRoot, folder, path);
      const place = resolve(root, folder, path);
      const isInScratch =
        pathWithin(join(root, "..", ...foldersAbove(workingRoot).map(() => "..")), place) !== undefined;
      if (isInScratch && isFile(source)) copyTree(source, place);
    }
  }
}
