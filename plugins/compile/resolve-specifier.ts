import Module, { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { moduleResolve } from "import-meta-resolve";
import { fileOfUrl } from "../../input/file-url.ts";
import {
  completePath,
  isFile,
  isInstalled,
  isTypeScript,
  nearestPackage,
  readManifest,
  sourceOfOutput,
} from "../source-files.ts";
import type { Tsconfig } from "./tsconfig.ts";

export type ImportKind = "import" | "require";

export interface Target {
  file: string;
  /** Node would not find this file by the specifier. */
  needsRewrite: boolean;
}

type PnpApi = { resolveRequest: (specifier: string, importer: string, options: object) => string | null };

export function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

function resolveAsNode(
  specifier: string,
  importer: string,
  kind: ImportKind,
  custom: string[] = [],
): string | undefined {
  const conditions = new Set(["node", kind, "module-sync", ...custom]);
  try {
    if (kind === "require" && custom.length === 0) return createRequire(importer).resolve(specifier);
    const pnp = (Module as { findPnpApi?: (file: string) => PnpApi | null }).findPnpApi?.(importer);
    if (pnp && !isPath(specifier)) return pnp.resolveRequest(specifier, importer, { conditions }) ?? undefined;
    return fileURLToPath(moduleResolve(specifier, pathToFileURL(importer), conditions, false));
  } catch {
    return undefined;
  }
}

/** Only for a package without `exports`, which hides the rest of its files. */
function completeInPackage(specifier: string, importer: string): string | undefined {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return (createRequire(importer).resolve.paths(name) ?? [])
    .filter((folder) => readManifest(join(folder, name))?.exports === undefined)
    .map((folder) => completePath(join(folder, specifier)))
    .find(Boolean);
}

/** `.`, `..` and `./a/` can only be folders, which the path keeps as a slash at its end. */
function pathOf(specifier: string, importer: string): string {
  const path = resolve(dirname(importer), specifier);
  return /(^|[\\/])\.{0,2}$/.test(specifier) ? path + sep : path;
}

/** Where a package's `imports` or `exports` lead, whether or not the file has been built. */
function mappedPath(specifier: string, importer: string, kind: ImportKind): string | undefined {
  try {
    return fileURLToPath(moduleResolve(specifier, pathToFileURL(importer), new Set(["node", kind]), false));
  } catch (error) {
    const { url } = error as { url?: string };
    return fileOfUrl(url);
  }
}

/** A source may import another through its package's name or `imports`, which point into `outDir`. Until that is built, the source stands in. */
function sourceOfOwnOutput(
  specifier: string,
  importer: string,
  kind: ImportKind,
  tsconfig: Tsconfig,
): string | undefined {
  const { path, options } = tsconfig;
  if (isPath(specifier) || path === undefined || options.outDir === undefined) return undefined;
  const ownName = readManifest(nearestPackage(dirname(importer)) ?? dirname(path))?.name;
  const isOwn = specifier.startsWith("#") || `${specifier}/`.startsWith(`${ownName}/`);
  if (!isOwn || !isTypeScript(importer) || !tsconfig.includes(importer)) return undefined;
  const output = mappedPath(specifier, importer, kind);
  const outDir = resolve(dirname(path), options.outDir);
  if (!output?.startsWith(outDir + sep)) return undefined;
  const sourceUnder = (root: string): string | undefined => sourceOfOutput(join(root, relative(outDir, output)));
  if (options.rootDir !== undefined) return sourceUnder(resolve(dirname(path), options.rootDir));
  // The root is then the folder that all the sources share, which is one of those above this source.
  let found: string | undefined;
  for (let root = dirname(importer); root.startsWith(dirname(path)) && root !== dirname(root); root = dirname(root))
    found = sourceUnder(root) ?? found;
  return found;
}

/** JavaScript gets Node's answer if there is one. TypeScript gets the source that `tsc` would check it against. */
export function resolveSpecifier(
  specifier: string,
  importer: string,
  kind: ImportKind,
  tsconfig?: Tsconfig,
): Target | undefined {
  if (isBuiltin(specifier) || specifier === "lookup-bench") return undefined;
  const paths = isPath(specifier) ? [pathOf(specifier, importer)] : (tsconfig?.aliasesOf(specifier) ?? []);
  const byPath = (): string | undefined =>
    paths
      .map((path) => (isTypeScript(importer) ? sourceOfOutput(path) : undefined) ?? completePath(path))
      .find((file) => file !== undefined && !/\.d\.[cm]?ts$/.test(file));

  const preferred = isTypeScript(importer) ? byPath() : undefined;
  if (preferred) return { file: preferred, needsRewrite: !specifier.startsWith(".") || preferred !== paths[0] };
  const native = resolveAsNode(specifier, importer, kind);
  // A workspace's packages may export their sources under such a condition.
  const custom = tsconfig?.options.customConditions;
  const source = custom && !isPath(specifier) ? resolveAsNode(specifier, importer, kind, custom) : undefined;
  if (source !== undefined && source !== native && !isInstalled(source)) return { file: source, needsRewrite: true };
  if (native !== undefined && isFile(native)) return { file: native, needsRewrite: false };
  const unbuilt = tsconfig && sourceOfOwnOutput(specifier, importer, kind, tsconfig);
  const file = unbuilt ?? byPath() ?? (isPath(specifier) ? undefined : completeInPackage(specifier, importer));
  return file === undefined ? undefined : { file, needsRewrite: true };
}
