import { isAbsolute, relative, sep } from "node:path";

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
