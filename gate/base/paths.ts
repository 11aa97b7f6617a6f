import { readFileSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { isFile } from "../../plugins/source-files.ts";

/** The path from the folder to the file, with forward slashes, if the file is in it. */
export function pathWithin(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  return !isAbsolute(file) || isAbsolute(path) || path.split(sep)[0] === ".." ? undefined : path.replaceAll(sep, "/");
}

/** An installed file's path from its package's name on, which is alike under every package manager. */
export function pathInPackages(file: string): string | undefined {
  return /.*\/node_modules\/(.+)/.exec(file.replaceAll(sep, "/"))?.[1];
}

export function packageOf(file: string): string | undefined {
  return pathInPackages(file)?.match(/^(@[^/]+\/)?[^/]+/)?.[0];
}

/** Both must exist. Git may have converted the line endings of either. */
export function haveSameBytes(first: string, second: string): boolean {
  const bytesOf = (file: string): string => readFileSync(file, "latin1").replaceAll("\r\n", "\n");
  return isFile(first) && isFile(second) && bytesOf(first) === bytesOf(second);
}
