// The benchmark files that a project has already. None of them is run.

import { dirname, relative, sep } from "node:path";
import { isIgnored } from "../../gate/base/git.ts";
import { distinct } from "../../input/collections.ts";
import { contentOf, filesAt } from "../../plugins/benchmark-files/find.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";

const IS_NAMED_AS_BENCHMARK = /bench|perf|speed/i;

/** As paths for the config: a folder that is named for them, or else each file. */
export function findSuites(compiler: Compiler, cwd: string): string[] {
  const named = (filesAt(cwd, ".") ?? [])
    .map(({ file }) => file)
    .filter((file) => IS_NAMED_AS_BENCHMARK.test(relative(cwd, file)));
  const files = named.filter((file) => contentOf(compiler, file) === "tasks" && !isIgnored(file));
  const paths = files.map((file) => {
    const folders = dirname(relative(cwd, file)).split(sep);
    const own = folders.findIndex((folder) => IS_NAMED_AS_BENCHMARK.test(folder));
    return (own < 0 ? relative(cwd, file).split(sep) : folders.slice(0, own + 1)).join("/");
  });
  return distinct(paths).map((path) => `./${path}`);
}
