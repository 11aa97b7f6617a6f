// What tells shards of different code apart, where both ran at the same commit.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Selection } from "../adapters/planning/plan.ts";
import { records, tryGit } from "../gate/base/git.ts";
import { pathWithin } from "../gate/base/paths.ts";
import { distinct } from "../input/collections.ts";
import { isFile, isInstalled } from "../plugins/source-files.ts";

// An earlier shard may have written these.
const IS_OUTPUT = /(^|[\\/])(gate|results|report)(\.previous)?\.(json|md|html)$/;

/** Of the uncommitted changes, and of all that the plugins import. What git ignores may differ from one build to the next. */
export function codeDigest(cwd: string, { questions }: Selection): string {
  const root = tryGit(cwd, ["rev-parse", "--show-toplevel"]) ?? cwd;
  const plugins = questions.flatMap(({ question, strategies, scenarios }) => [
    question,
    ...strategies,
    ...scenarios.map(({ scenario }) => scenario),
  ]);
  const imported = distinct(plugins.flatMap(({ files }) => files))
    .filter((file) => !isInstalled(file))
    .flatMap((file) => pathWithin(root, file) ?? []);
  const input = imported.map((path) => `${path}\0`).join("");
  const ignored = new Set(records(tryGit(root, ["check-ignore", "-z", "--stdin"], { input })));
  const files = distinct([...imported.filter((path) => !ignored.has(path)), ...editedPaths(root)])
    .map((path) => join(root, path))
    .filter((file) => isFile(file) && !IS_OUTPUT.test(file));
  const hash = createHash("sha256");
  for (const file of files.sort()) hash.update(relative(root, file)).update(readFileSync(file));
  return hash.digest("hex");
}

/** Git also lists a file that was only touched, which another shard's clone would not. */
function editedPaths(root: string): string[] {
  const status = records(tryGit(root, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=no"]));
  return status.map((record) => record.slice("XY ".length));
}
