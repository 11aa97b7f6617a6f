// CI has only what is committed. These are the things that the workflow needs and would not find there.
import { relative, resolve } from "node:path";
import { isIgnored } from "../../gate/base/git.ts";
import { tarballsOf } from "../../gate/base/outside-tarballs.ts";
import { pathWithin } from "../../gate/base/paths.ts";
import { distinct } from "../../input/collections.ts";
import { dependenciesOf, nearestPackage } from "../../plugins/source-files.ts";

const LOCAL_SOURCE = /^(?:(?:git\+)?file:(?:\/\/)?|link:|portal:|(?=[./]))(.+)/;

function localPathsOf(folder: string): string[] {
  const ours = LOCAL_SOURCE.exec(dependenciesOf(folder)["lookup-bench"] ?? "")?.[1];
  return [...tarballsOf(folder), ...(ours ? [ours] : [])].map((path) => resolve(folder, path));
}

/** `root` is where the packages are installed, and `files` are those that init has written or kept. */
export function missingInCi(top: string, root: string, cwd: string, files: string[]): string[] {
  const manifests = distinct([nearestPackage(cwd) ?? cwd, root]);
  const warnings: string[] = [];
  if (!manifests.some((folder) => "lookup-bench" in dependenciesOf(folder)))
    warnings.push(
      "CI will not have lookup-bench, since package.json does not list it. Install it as a development dependency.",
    );
  for (const file of distinct([...manifests.flatMap(localPathsOf), ...files.map((path) => resolve(cwd, path))])) {
    const path = relative(cwd, file);
    if (pathWithin(top, file) === undefined)
      warnings.push(
        `CI will not have ${path}, which is outside the repository. Put the tarball inside, install it from there, and commit it.`,
      );
    else if (isIgnored(file))
      warnings.push(`CI will not have ${path}, which git ignores. Add it with "git add --force", or move it.`);
  }
  return warnings.map((warning) => `Warning: ${warning}`);
}
