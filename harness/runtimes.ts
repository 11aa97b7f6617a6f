import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../input/input-error.ts";
import { PACKAGE_ROOT } from "../plugins/package-root.ts";
import { isFile } from "../plugins/source-files.ts";

export interface Runtime {
  /** As the user gave it, and as cells show it. */
  name: string;
  kind: "node" | "bun" | "deno";
  version: string;
  executable: string;
  flags: string[];
  tellsAllocation: boolean;
}

// Collections stay on the timed thread, so that a lookup pays for its garbage. Compiling does not. A small young generation is touched all over during
// warm-up, and is collected many times in a round.
const V8_FLAGS = [
  "--single-threaded-gc",
  "--min-semi-space-size=1",
  "--max-semi-space-size=1",
  "--max-old-space-size=1024",
  "--expose-gc",
];

const FLAGS: Record<Runtime["kind"], string[]> = {
  node: V8_FLAGS,
  // The user's bunfig.toml may preload code, which would change what is measured without showing in the results.
  bun: ["--no-install", `--config=${join(PACKAGE_ROOT, "dist", "bunfig.toml")}`],
  deno: [
    "run",
    "--allow-all",
    "--quiet",
    "--no-config",
    "--node-modules-dir=manual",
    `--v8-flags=${V8_FLAGS.join(",")}`,
  ],
};

export const RUNTIME_NAMES = Object.keys(FLAGS);

/** Node gained `module.registerHooks` in 22.15 and 23.5. plugins/load/import-hooks.ts says what older ones get. */
function flagsOf({ kind, version }: Pick<Runtime, "kind" | "version">): string[] {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const hasHooks = major > 23 || (major === 23 && minor >= 5) || (major === 22 && minor >= 15);
  return kind === "node" && !hasHooks ? [...FLAGS.node, "--expose-internals"] : FLAGS[kind];
}

/** What Yarn would put in NODE_OPTIONS, for the project that the folder belongs to. */
export function plugAndPlayFlags(runtime: Runtime, folder: string): string[] {
  const [map, loader] = [join(folder, ".pnp.cjs"), join(folder, ".pnp.loader.mjs")];
  if (runtime.kind !== "node") return [];
  if (!existsSync(map))
    return dirname(folder) === folder || existsSync(join(folder, "package-lock.json"))
      ? []
      : plugAndPlayFlags(runtime, dirname(folder));
  return ["--require", map, ...(existsSync(loader) ? ["--experimental-loader", pathToFileURL(loader).href] : [])];
}

export const OWN_RUNTIME: Runtime = {
  name: "node",
  kind: "node",
  version: process.versions.node,
  executable: process.execPath,
  tellsAllocation: true,
  flags: flagsOf({ kind: "node", version: process.versions.node }),
};

export function isRuntimePath(name: string): boolean {
  return /[\\/]/.test(name);
}

function identify(versionText: string): Pick<Runtime, "kind" | "version"> | undefined {
  const [, prefix, version] = /^(deno |v)?(\d+\.\d+\.\d+\S*)/.exec(versionText) ?? [];
  if (version === undefined) return undefined;
  return { kind: prefix === "v" ? "node" : prefix === undefined ? "bun" : "deno", version };
}

/** On Windows npm puts a .cmd on the path, which cannot be started without a shell. The program is in the package. */
export function findInstalled(name: string, cwd: string, platform: string = process.platform): string | undefined {
  const folders = [join(cwd, "node_modules", ".bin"), ...(process.env.PATH ?? "").split(delimiter).filter(Boolean)];
  const inPackage = (packages: string): string[] => [
    join(packages, name, "bin", `${name}.exe`),
    join(packages, name, `${name}.exe`),
  ];
  return folders
    .flatMap((folder) =>
      platform === "win32"
        ? [join(folder, `${name}.exe`), ...inPackage(dirname(folder)), ...inPackage(join(folder, "node_modules"))]
        : [join(folder, name)],
    )
    .find(isFile);
}

/** Finds `node`, `bun`, `deno` (in the project first, then on PATH) or the executable at a path. */
export function findRuntime(name: string, cwd: string): Runtime {
  if (name === "node") return OWN_RUNTIME;
  const executable = isRuntimePath(name) ? resolve(cwd, name) : (findInstalled(name, cwd) ?? name);
  const { stdout } = spawnSync(executable, ["--version"], { encoding: "utf8", timeout: 20_000 });
  const identity = identify(stdout ?? "");
  if (identity !== undefined)
    return { name, executable, flags: flagsOf(identity), tellsAllocation: identity.kind !== "bun", ...identity };
  throw new InputError(
    isRuntimePath(name)
      ? `--runtime ${name} is not a Node, Bun or Deno executable. Check the path, or use node, bun or deno.`
      : `${name} is not installed. Install it with "npm install --global ${name}", or give --runtime its path.`,
  );
}
