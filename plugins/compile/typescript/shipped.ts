// TypeScript's own compiler, which the build puts in dist. Loading it takes a while, so that waits for a file that needs it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import type TypeScript from "typescript-6";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "../../../input/input-error.ts";
import { PACKAGE_ROOT } from "../../package-root.ts";
import { isFile } from "../../source-files.ts";

export const SHIPPED_COMPILER = join(PACKAGE_ROOT, "dist", "typescript", "typescript.cjs");

// V8's bytecode for it, which takes a third off the time to a first compiled file. Node keeps such a cache itself only from 22 on.
const CODE_CACHE = join(PACKAGE_ROOT, "dist", `typescript-${process.version}-${process.arch}.cache`);

let loaded: typeof TypeScript | undefined;

function saveCodeCache(script: Script): void {
  try {
    writeFileAtomic.sync(CODE_CACHE, script.createCachedData());
  } catch {
    // The package's folder may be read-only.
  }
}

function load(): typeof TypeScript {
  if (!isFile(SHIPPED_COMPILER))
    throw new InputError(`lookup-bench is incomplete, since ${SHIPPED_COMPILER} is missing. Install it again.`);
  const cachedData = isFile(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(SHIPPED_COMPILER, "utf8")}\n})`;
  const script = new Script(source, { filename: SHIPPED_COMPILER, cachedData });
  // Afterwards, so that it also holds the functions that compiling has called.
  if (cachedData === undefined || script.cachedDataRejected) setImmediate(saveCodeCache, script);
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(SHIPPED_COMPILER), SHIPPED_COMPILER, dirname(SHIPPED_COMPILER));
  return module.exports as typeof TypeScript;
}

export function typeScript(): typeof TypeScript {
  loaded ??= load();
  return loaded;
}
