// TypeScript's own compiler, which the build puts in dist. Loading it takes a while, so that waits for a file that needs it.
import { createRequire } from "node:module";
import { join } from "node:path";
import type TypeScript from "typescript-6";
import { InputError } from "../../../input/input-error.ts";
import { PACKAGE_ROOT } from "../../package-root.ts";
import { isFile } from "../../source-files.ts";

export const SHIPPED_COMPILER = join(PACKAGE_ROOT, "dist", "typescript", "typescript.cjs");

let loaded: typeof TypeScript | undefined;

export function typeScript(): typeof TypeScript {
  if (loaded === undefined && !isFile(SHIPPED_COMPILER))
    throw new InputError(`lookup-bench is incomplete, since ${SHIPPED_COMPILER} is missing. Install it again.`);
  loaded ??= createRequire(import.meta.url)(SHIPPED_COMPILER) as typeof TypeScript;
  return loaded;
}
