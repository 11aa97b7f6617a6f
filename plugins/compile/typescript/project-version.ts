import { dirname, join } from "node:path";
import { dependenciesOf, readManifest } from "../../source-files.ts";

function majorAtOrAbove(folder: string, versionIn: (folder: string) => unknown): number | undefined {
  const major = /(?:^|@)[\s^~>=v]*(\d+)/.exec(String(versionIn(folder)))?.[1];
  if (major !== undefined) return Number(major);
  return dirname(folder) === folder ? undefined : majorAtOrAbove(dirname(folder), versionIn);
}

/** The major version of the TypeScript that is installed for the folder, or else of the one that its package asks for. */
export function projectTypeScriptMajor(folder: string): number | undefined {
  const installed = (place: string): unknown => readManifest(join(place, "node_modules", "typescript"))?.version;
  const declared = (place: string): unknown => dependenciesOf(place).typescript;
  return majorAtOrAbove(folder, installed) ?? majorAtOrAbove(folder, declared);
}
