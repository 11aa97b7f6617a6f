// Lets a worker change what a file gets for some packages, from whichever copy the file itself would find.

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { nearestPackage } from "../source-files.ts";

export interface PackageWrapper {
  /** The exports that it replaces. */
  names: string[];
  /** The package itself is not loaded, and `exports` is undefined. */
  standsAlone?: boolean;
  /** Gives those exports. It is called once for each copy of the package. */
  wrap: (copy: { exports: unknown; folder: string }) => object;
}

const MARK = /\?lookup-bench-wraps=(.+)$/;
const GLOBAL_KEY = "lookup-bench wrap";

const wrappers = new Map<string, PackageWrapper>();
const replacementsByFile = new Map<string, object>();

function replacementsOf(name: string, file: string, exports: unknown): object {
  const folder = nearestPackage(dirname(file)) as string;
  const { wrap, standsAlone } = wrappers.get(name) as PackageWrapper;
  const key = standsAlone ? folder : file;
  const replacements = replacementsByFile.get(key) ?? wrap({ exports, folder });
  replacementsByFile.set(key, replacements);
  return replacements;
}

export function wrapPackages(byName: Record<string, PackageWrapper>): void {
  for (const [name, wrapper] of Object.entries(byName)) wrappers.set(name, wrapper);
  Object.defineProperty(globalThis, Symbol.for(GLOBAL_KEY), { value: replacementsOf });
}

export function wrappedNames(): string[] {
  return [...wrappers.keys()];
}

/** What `require(name)` gives. `load` gives the package's own exports. */
export function requireWrapped(name: string, fileOf: () => string, load: () => unknown): unknown {
  const wrapper = wrappers.get(name);
  if (wrapper === undefined) return load();
  const exports = wrapper.standsAlone ? undefined : load();
  const replacements = replacementsOf(name, fileOf(), exports);
  return wrapper.names.length === 0 ? exports : { __esModule: true, ...(exports as object), ...replacements };
}

/** Where an import of that name leads, if it would have led to `url`. */
export function wrappedUrl(name: string, url: string): string {
  return wrappers.has(name) ? `${url}?lookup-bench-wraps=${name}` : url;
}

/** The module at such a URL. Undefined for any other. */
export function wrappingSource(url: string): string | undefined {
  const name = MARK.exec(url)?.[1];
  const wrapper = name === undefined ? undefined : wrappers.get(name);
  if (wrapper === undefined) return undefined;
  const own = url.replace(MARK, "");
  const [from, ...quoted] = [own, name, fileURLToPath(own)].map((text) => JSON.stringify(text));
  return [
    wrapper.standsAlone ? "const all = {};" : `import * as all from ${from}; export * from ${from};`,
    "export default all.default;",
    `export const { ${wrapper.names.join()} } = globalThis[Symbol.for("${GLOBAL_KEY}")](${quoted.join()}, all);`,
  ].join("\n");
}
