// esbuild's program is an optional package for each platform, so an install may lack it.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Esbuild from "esbuild";
import { InputError, messageOf } from "../../input/input-error.ts";
import { PACKAGE_ROOT } from "../package-root.ts";

export const SHIPPED_ESBUILD = join(PACKAGE_ROOT, "dist", "esbuild", "lib", "main.js");

let starting: Promise<typeof Esbuild> | undefined;

async function start(): Promise<typeof Esbuild> {
  try {
    const esbuild: typeof Esbuild = createRequire(import.meta.url)(SHIPPED_ESBUILD);
    await esbuild.transform("");
    return esbuild;
  } catch (error) {
    const cause = messageOf(error).trim().split("\n")[0]?.replace(/\.$/, "");
    throw new InputError(
      `lookup-bench needs its optional package @esbuild/${process.platform}-${process.arch} for this (${cause}). Install again with optional packages, as with "npm install --include=optional".`,
    );
  }
}

export function startEsbuild(): Promise<typeof Esbuild> {
  starting ??= start();
  return starting;
}
