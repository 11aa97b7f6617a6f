import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { distinct } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import { unknownName } from "../../input/nearest-name.ts";
import { isOlder } from "../../input/versions.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { isFile } from "../../plugins/source-files.ts";
import { SEMI_SPACE_MB } from "../protocol.ts";

export interface Runtime {
  /** As the user gave it, and as cells show it. */
  name: string;
  kind: "node" | "bun" | "deno" | "chromium" | "firefox";
  version: string;
  executable: string;
  flags: string[];
  tellsAllocation: boolean;
}

const SMALL_YOUNG_GENERATION = [`--min-semi-space-size=${SEMI_SPACE_MB}`, `--max-semi-space-size=${SEMI_SPACE_MB}`];

/** These override the others. V8 takes 0 for its own limit, and lowers the least size to that. */
export const GROWN_YOUNG_GENERATION = ["--min-semi-space-size=1024", "--max-semi-space-size=0"];

/** V8 otherwise goes by the clock too. With these, two processes that make the same calls collect at the same ones. */
export const COLLECTING_BY_ALLOCATION = [
  "--no-incremental-marking-task",
  "--no-memory-reducer",
  "--heap-growing-percent=100",
];

// Collections stay on the timed thread, so that a call pays for its garbage. Compiling does not.
// Without the second, V8 would collect sooner, and so more often, wherever we turn the event loop.
const V8_FLAGS = [
  "--single-threaded-gc",
  "--no-minor-gc-task",
  ...SMALL_YOUNG_GENERATION,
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
  // A spare process would start while others take their turns, and so would the pages of the address bar.
  chromium: [
    "--disable-component-update",
    "--disable-quic",
    "--disable-gpu",
    "--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup",
    "--no-proxy-server",
  ],
  firefox: [],
};

// The first with module.registerHooks.
const OLDEST_DENO = "2.8";

const BROWSERS = {
  chromium: {
    variable: "CHROME_PATH",
    names: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge"],
    places: [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
      "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
    ],
    install: 'Install Chromium or Chrome, as with "apt-get install chromium"',
  },
  firefox: {
    variable: "FIREFOX_PATH",
    names: ["firefox", "firefox-esr"],
    places: ["/Applications/Firefox.app/Contents/MacOS/firefox", "C:\\Program Files\\Mozilla Firefox\\firefox.exe"],
    install: 'Install Firefox, as with "apt-get install firefox-esr"',
  },
};

export function isBrowser({ kind }: Pick<Runtime, "kind">): boolean {
  return kind in BROWSERS;
}

/** Under any flag of V8's, Node compiles its own modules anew, which is a fifth of a short job. */
export function flagsWhenNotTimed({ kind, flags }: Runtime): string[] {
  return kind === "node" ? flags.filter((flag) => flag === "--expose-internals") : flags;
}

/** Node 20 has no Maglev, and refuses its flags. */
export function flagsAgainstInlining({ version }: Runtime): string[] {
  return ["--no-turbo-inlining", ...(isOlder(version, "22") ? [] : ["--no-maglev-inlining"])];
}

/** The compiler whose code it runs. */
export function compilerFor(runtime: Runtime, compiler: Compiler): Compiler {
  return runtime.kind === "bun" || isBrowser(runtime) ? compiler.forModules : compiler;
}

const RUNTIME_NAMES = Object.keys(FLAGS);

// By major version, the first whose `module.registerHooks` leaves an imported CommonJS file its whole `require`.
const FIRST_SOUND_HOOKS: Record<string, string> = { 22: "22.22.3", 24: "24.11.1" };

/** plugins/load/import-hooks.ts says what a Node without sound hooks gets. */
function flagsOf({ kind, version }: Pick<Runtime, "kind" | "version">): string[] {
  const hasHooks = !isOlder(version, FIRST_SOUND_HOOKS[Number.parseInt(version, 10)] ?? "25.1");
  return kind === "node" && !hasHooks ? [...FLAGS.node, "--expose-internals"] : FLAGS[kind];
}

/** What Yarn would put in NODE_OPTIONS, for the project that the folder belongs to. */
export function plugAndPlayFlags(runtime: Runtime, folder: string): string[] {
  const map = join(folder, ".pnp.cjs");
  const loader = join(folder, ".pnp.loader.mjs");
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
  const [, browser, release] = /(Chrom|Edge|Firefox)\D*([\d.]+\w*)/.exec(versionText) ?? [];
  if (release !== undefined) return { kind: browser === "Firefox" ? "firefox" : "chromium", version: release };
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

export function findBrowser(name: keyof typeof BROWSERS, cwd = "."): string | undefined {
  const { variable, names, places } = BROWSERS[name];
  return (
    process.env[variable] || [...names.map((each) => findInstalled(each, cwd)), ...places.filter(isFile)].find(Boolean)
  );
}

function versionTextOf(executable: string): string {
  // On Windows, Chrome and Edge would open a window. Their version is the name of a folder beside them.
  if (/(chrome|msedge)\.exe$/i.test(executable) && isFile(executable))
    return `Chromium ${readdirSync(dirname(executable)).find((name) => /^[\d.]+$/.test(name)) ?? 0}`;
  return spawnSync(executable, ["--version"], { encoding: "utf8", timeout: 20_000 }).stdout ?? "";
}

/** Finds a runtime by its name (in the project first, then on PATH) or the executable at a path. */
export function findRuntime(name: string, cwd: string): Runtime {
  if (name === "node") return OWN_RUNTIME;
  if (!isRuntimePath(name) && !RUNTIME_NAMES.includes(name))
    throw unknownName("runtime", name, RUNTIME_NAMES, `Choose from ${RUNTIME_NAMES.join(", ")}, or give a path.`);
  const browser = name === "chromium" || name === "firefox" ? name : undefined;
  const executable = isRuntimePath(name)
    ? resolve(cwd, name)
    : browser
      ? findBrowser(browser, cwd)
      : findInstalled(name, cwd);
  const identity = executable === undefined ? undefined : identify(versionTextOf(executable));
  const variable = browser && BROWSERS[browser].variable;
  if (variable && process.env[variable] && identity?.kind !== browser)
    throw new InputError(`${variable} is ${executable}, which is not ${browser}. Correct it, or unset it.`);
  if (identity?.kind === "deno" && isOlder(identity.version, OLDEST_DENO))
    throw new InputError(
      `${name} is Deno ${identity.version}, and lookup-bench needs ${OLDEST_DENO}. Run "deno upgrade".`,
    );
  if (executable && identity)
    return {
      name,
      executable,
      flags: flagsOf(identity),
      tellsAllocation: ["node", "deno"].includes(identity.kind),
      ...identity,
    };
  if (isRuntimePath(name))
    throw new InputError(
      `--runtime ${name} is not Node, Bun, Deno, Chromium or Firefox. Check the path, or give one of those names.`,
    );
  const install = browser ? BROWSERS[browser].install : `Install it with "npm install --global ${name}"`;
  throw new InputError(`${name} is not installed. ${install}, or give --runtime its path.`);
}

function usualName(name: string): string {
  const plain = name
    .toLowerCase()
    .replace(/\.?js$|-(esr|browser)$/, "")
    .replace(/^(google[- ])?chrome$/, "chromium");
  return RUNTIME_NAMES.includes(plain) ? plain : name;
}

export function findRuntimes(names: string[], cwd: string): Runtime[] {
  return distinct(names.map(usualName)).map((name) => findRuntime(name, cwd));
}
