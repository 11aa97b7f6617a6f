import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { nearestPackage } from "./source-files.ts";

/** Where lookup-bench is, whether this file runs as source or from a bundle in dist. */
export const PACKAGE_ROOT = nearestPackage(dirname(fileURLToPath(import.meta.url))) as string;

/** The engines' versions are exact in it, so they are the ones that run. */
export function ownManifest(): { version: string; devDependencies: Record<string, string> } {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
}
