// What init writes: a question's plain, right lookup for the user to replace, and a config that sets rivals beside it.
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { unknownName } from "../../input/nearest-name.ts";
import { builtInFiles } from "../../plugins/built-in-files.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";

/** A starter has types only in its import and in the type arguments of `defineStrategy`, so it is JavaScript without them. */
export function starterSource(question: string, isTyped: boolean): string {
  const files = new Map(builtInFiles(PACKAGE_ROOT, "starter").map((file) => [basename(dirname(file)), file]));
  const file = files.get(question);
  if (file === undefined) throw unknownName("question", question, [...files.keys()]);
  const source = readFileSync(file, "utf8");
  return isTyped ? source : source.replace(/, type \w+|type \w+, |(?<=defineStrategy)<[^>]*>/g, "");
}

export function configSource(strategyFile: string, rivals: string[], out: string | undefined): string {
  return `import { defineConfig } from "lookup-bench";

export default defineConfig({
  // Your files, and the built-in strategies to hold them against.
  strategy: [${[`./${strategyFile}`, ...rivals].map((name) => JSON.stringify(name)).join(", ")}],
${out ? `  out: "${out}",\n` : ""}  // To measure on real classes in place of generated ones, name a module that exports ten or more:
  // classes: "./src/models.ts",
});
`;
}

export function configOfSuites(paths: string[], out: string | undefined): string {
  return `import { defineConfig } from "lookup-bench";

export default defineConfig({
  // Files, folders and globs that hold your benchmarks.
  files: [${paths.map((path) => JSON.stringify(path)).join(", ")}],
${out ? `  out: "${out}",\n` : ""}});
`;
}
