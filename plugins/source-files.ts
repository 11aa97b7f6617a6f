// What a file's path says about it. Both the compiler and the workers' loader go by this.
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Format } from "./compiled.ts";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs", ".json"];

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isTypeScript(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file);
}

/** Installed JavaScript is the runtime's business alone. */
export function isForCompiler(file: string): boolean {
  return isTypeScript(file) || file.endsWith(".jsx") || (/\.[cm]?js$/.test(file) && !isInstalled(file));
}

export function ifFile(path: string): string | undefined {
  return isFile(path) ? path : undefined;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    // A file is in the way of one of its folders.
    return false;
  }
}

/** The TypeScript that `tsc` would compile to this path. */
export function sourceOfOutput(path: string): string | undefined {
  if (!/\.[cm]?jsx?$/.test(path)) return undefined;
  return [path.replace(/js(x?)$/, "ts$1"), path.replace(/\.js$/, ".tsx")].find((file) => file !== path && isFile(file));
}

/** The nearest folder at or above `folder` that has a package.json. */
export function nearestPackage(folder: string): string | undefined {
  if (isFile(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : nearestPackage(dirname(folder));
}

export function readManifest(folder: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\ufeff/, ""));
  } catch {
    return undefined;
  }
}

/** Where the folder's manifest gets each package from. */
export function dependenciesOf(folder: string): Record<string, string> {
  const { dependencies, devDependencies, optionalDependencies } = readManifest(folder) ?? {};
  return Object.assign({}, dependencies, devDependencies, optionalDependencies);
}

/** The format that the extension or the nearest package's `type` gives the file, if either does. */
export function declaredFormat(file: string): Format | undefined {
  if (/\.[cm][jt]s$/.test(file)) return file.at(-3) === "m" ? "module" : "commonjs";
  const root = nearestPackage(dirname(file));
  const type = root && readManifest(root)?.type;
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** The file that a bundler takes the path to mean: its extension may be left out, or it may be a folder. With a slash at its end, it is one. */
export function completePath(path: string): string | undefined {
  const asFile = (start: string): string | undefined =>
    [start, ...EXTENSIONS.map((extension) => start + extension)].find(isFile) ?? sourceOfOutput(start);
  const asFolder = (): string | undefined => {
    const main = readManifest(path)?.main;
    const starts = typeof main === "string" ? [join(path, main), join(path, main, "index")] : [];
    return [...starts, join(path, "index")].map(asFile).find(Boolean);
  };
  return /[\\/]$/.test(path) ? asFolder() : (asFile(path) ?? asFolder());
}
