// Installs and builds whatever is missing or stale, so that any npm script works first thing in a fresh clone.
// Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCE_FOLDERS = [
  "input",
  "lookup",
  "strategies",
  "questions",
  "scenarios",
  "results",
  "plugins",
  "harness",
  "adapters",
  "gate",
  "reports",
  "commands",
  "scripts",
];

/** @param {string} command */
function runOrExit(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  console.error(`"${command}" failed. Mend what it reports above, then try again.`);
  process.exit(2);
}

/** @returns {boolean} */
function isInstalled() {
  /** @type {(file: string) => { version: string, packages: Record<string, Record<string, string>> }} */
  const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
  const { packages } = readJson("package-lock.json");
  return Object.keys(Object.assign({}, packages[""]?.dependencies, packages[""]?.devDependencies)).every((name) => {
    const manifest = join("node_modules", name, "package.json");
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`]?.version;
  });
}

/** @returns {boolean} */
function isBuilt() {
  const outputs = ["cli.js", "index.js", "worker.cjs", "page.js", "page.css"].map((file) => join("dist", file));
  if (!outputs.every((file) => existsSync(file))) return false;
  const builtAt = Math.min(...outputs.map((file) => statSync(file).mtimeMs));
  return SOURCE_FOLDERS.every((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).every(
      (file) => statSync(join(folder, file)).mtimeMs <= builtAt,
    ),
  );
}

if (!isInstalled()) runOrExit("npm ci --include=dev --no-audit --no-fund");
if (!isBuilt()) runOrExit("npm run --silent build");
