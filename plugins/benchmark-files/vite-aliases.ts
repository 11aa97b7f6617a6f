// vitest follows the aliases of Vite's config, and we do not. One that hides an installed package would have us time that.

import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { decodeText } from "../../input/decode-text.ts";
import { InputError } from "../../input/input-error.ts";
import type { Compiler } from "../compile/compiler.ts";
import { isPath } from "../compile/resolve-specifier.ts";
import { isFile, isInstalled } from "../source-files.ts";

const CONFIG_NAMES = ["vitest", "vite"].flatMap((tool) =>
  ["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `${tool}.config.${extension}`),
);

function configsAbove(folder: string): string[] {
  const own = CONFIG_NAMES.map((name) => join(folder, name)).filter(isFile);
  return own.length > 0 || dirname(folder) === folder ? own : configsAbove(dirname(folder));
}

/** The config is read as text, since running it takes Vite. */
export function refuseViteAliases(compiler: Compiler, file: string, label: string): void {
  const imports = [...compiler.withLazyImports([file])]
    .filter((each) => !isInstalled(each))
    .flatMap((each) => compiler.importsOf(each));
  if (!imports.some(({ specifier }) => specifier === "vitest")) return;
  const texts = configsAbove(dirname(file)).map(
    (config) => /\balias\b[\s\S]*/.exec(decodeText(readFileSync(config)))?.[0] ?? "",
  );
  const keys = new Set(
    texts.flatMap((text) =>
      [...text.matchAll(/find\s*:\s*(?:["']|\/\^?)([^"'$,]+)|["']?([^\s"'{,]+)["']?\s*:/g)].map(([, find, key]) =>
        (find ?? key ?? "").replaceAll("\\", "").replace(/\/+$/, ""),
      ),
    ),
  );
  const aliased = imports.find(
    ({ specifier, file: target }) =>
      !isPath(specifier) &&
      !isBuiltin(specifier) &&
      (target === undefined || isInstalled(target)) &&
      [...keys].some((key) => `${specifier}/`.startsWith(`${key}/`)),
  );
  if (aliased === undefined) return;
  throw new InputError(
    `${label} imports "${aliased.specifier}", for which Vite's config has an alias, and lookup-bench does not follow those. Put it into the "paths" of your tsconfig.json too.`,
  );
}
