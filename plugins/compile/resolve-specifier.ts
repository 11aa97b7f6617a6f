import Module, { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { moduleResolve } from "import-meta-resolve";
import { completePath, isFile, isTypeScript, readManifest, sourceOfOutput } from "../source-files.ts";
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

function resolveAsNode(specifier: string, importer: string, kind: ImportKind): string | undefined {
  const conditions = new Set(["node", kind, "module-sync"]);
  try {
    if (kind === "require") return createRequire(importer).resolve(specifier);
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

/** JavaScript gets Node's answer if there is one. TypeScript gets the source that `tsc` would check it against. */
export function resolveSpecifier(
  specifier: string,
  importer: string,
  kind: ImportKind,
  tsconfig?: Tsconfig,
): Target | undefined {
  if (isBuiltin(specifier) || specifier === "lookup-bench") return undefined;
  const paths = isPath(specifier) ? [resolve(dirname(importer), specifier)] : (tsconfig?.aliasesOf(specifier) ?? []);
  const byPath = (): string | undefined =>
    paths
      .map((path) => (isTypeScript(importer) ? sourceOfOutput(path) : undefined) ?? completePath(path))
      .find((file) => file !== undefined && !/\.d\.[cm]?ts$/.test(file));

  const preferred = isTypeScript(importer) ? byPath() : undefined;
  if (preferred) return { file: preferred, needsRewrite: !specifier.startsWith(".") || preferred !== paths[0] };
  const native = resolveAsNode(specifier, importer, kind);
  if (native !== undefined && isFile(native)) return { file: native, needsRewrite: false };
  const file = byPath() ?? (isPath(specifier) ? undefined : completeInPackage(specifier, importer));
  return file === undefined ? undefined : { file, needsRewrite: true };
}
