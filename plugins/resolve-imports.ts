import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { nearestPackage } from "./package-root.ts";

/** A copy of the user's files as they were at another revision. */
export interface OlderTree {
  contains: (file: string) => boolean;
  toWorkingTree: (file: string) => string;
  /** Which version of the file the importer should get. */
  choose: (file: string, importer: string) => string;
  /** A workspace package's link leads to the working tree. From this folder, its name leads to the older copy. */
  folderToFind: (specifier: string, importer: string) => string | undefined;
}

const ALREADY_SEEN = "resolve-imports";

function isInstalledScript(file: string): boolean {
  return /[\\/]node_modules[\\/].*\.([cm]?js|node)$/.test(file);
}

function isEsModule(file: string): boolean {
  if (!file.endsWith(".js")) return file.endsWith(".mjs");
  const root = nearestPackage(dirname(file));
  return root !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(join(root, "package.json"), "utf8"));
}

/** Installed packages stay where they are: bundling breaks native add-ons and dynamic requires. */
function leaveInstalled(file: string, { kind }: OnResolveArgs): OnResolveResult {
  if (kind === "require-call" || kind === "require-resolve") return { path: file, external: true };
  if (isEsModule(file)) return { path: pathToFileURL(file).href, external: true };
  // Through a wrapper, since Node finds only some of a CommonJS module's named exports.
  return { path: file, namespace: "installed" };
}

export function resolveImports(pluginApi: string, older?: OlderTree): Plugin {
  return {
    name: "resolve-imports",
    setup(bundler): void {
      bundler.onLoad({ filter: /.*/, namespace: "installed" }, ({ path }) => ({
        contents: `module.exports = require(${JSON.stringify(path)});`,
      }));
      bundler.onResolve({ filter: /.*/, namespace: "installed" }, ({ path }) => ({ path, external: true }));

      bundler.onResolve({ filter: older ? /.*/ : /^[^.]/ }, async (request) => {
        const { path, importer, kind, namespace, resolveDir, pluginData } = request;
        const isOlderEntry = older !== undefined && namespace === "entry";
        if (pluginData === ALREADY_SEEN || isBuiltin(path) || (isAbsolute(path) && !isOlderEntry)) return undefined;
        const tree = older?.contains(importer) ? older : undefined;
        const isPath = path.startsWith(".") || isAbsolute(path);
        const find = (folder: string) =>
          bundler.resolve(path === "lookup-bench" ? pluginApi : path, {
            kind,
            resolveDir: folder,
            pluginData: ALREADY_SEEN,
          });

        let found = await find(resolveDir);
        if (found.errors.length > 0 && tree) found = await find(tree.toWorkingTree(resolveDir));
        const workspace = tree && !isPath && !tree.contains(found.path) && tree.folderToFind(path, importer);
        const inWorkspace = workspace ? await find(workspace) : undefined;
        if (inWorkspace?.errors.length === 0) found = inWorkspace;
        // Left to esbuild, which reports it with the line, or lets it pass inside a `try`.
        if (found.errors.length > 0 || found.external) return undefined;
        if (!isPath && isInstalledScript(found.path)) return leaveInstalled(found.path, request);
        return { path: older?.choose(found.path, importer) ?? found.path, sideEffects: found.sideEffects };
      });
    },
  };
}
