// The build compiles our own plugins, so that a run of those alone never loads the compiler.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { PACKAGE_ROOT } from "../../package-root.ts";
import { isFile } from "../../source-files.ts";
import type { Emitted } from "./emitter.ts";

export const PRECOMPILED = join(PACKAGE_ROOT, "dist", "precompiled.json");

let table: Record<string, Emitted> | undefined;

/** It holds the text's digest, so that a file that was edited since is compiled anew. */
export function precompiledKey(file: string, text: string): string {
  const digest = createHash("sha256").update(text).digest("base64url");
  return `${relative(PACKAGE_ROOT, file).replaceAll(sep, "/")} ${digest}`;
}

export function precompiled(file: string, text: string): Emitted | undefined {
  if (!file.startsWith(PACKAGE_ROOT + sep)) return undefined;
  table ??= isFile(PRECOMPILED) ? JSON.parse(readFileSync(PRECOMPILED, "utf8")) : {};
  return table?.[precompiledKey(file, text)];
}
