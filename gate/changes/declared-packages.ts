// Which version of a package a tree asks for, as far as its manifests, lock files and patches say.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../input/decode-text.ts";
import { readManifest } from "../../plugins/source-files.ts";

const LOCK_FILES = ["package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock"];
const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];
const OVERRIDE_FIELDS = ["overrides", "resolutions"];
const IDENTIFIES = /^\s*"?(version|resolution|integrity|checksum)\b/;

const textOf = (file: string): string => decodeText(readFileSync(file)).replaceAll("\r\n", "\n");

/** Every one of these formats has a line that begins with the package's name, and its details indented below. */
function lockEntries(lock: string, name: string): string[] {
  const text = lock.startsWith('{"') ? JSON.stringify(JSON.parse(lock), null, 1) : lock;
  const escaped = name.replace(/[^\w]/g, "\\$&");
  const heading = `(?:["']?/?${escaped}@|"(?:[^"]*/)?node_modules/${escaped}"|"[^"]*": \\["${escaped}@|"${escaped}": \\{$)`;
  return [...text.matchAll(new RegExp(`^( *)${heading}.*((?:\\n\\1 +.*)*)`, "gm"))].map(([whole, , details = ""]) => {
    const identifying = details.split("\n").filter((line) => IDENTIFIES.test(line));
    return identifying.length > 0 ? identifying.map((line) => line.trim().replace(/,$/, "")).join() : whole.trim();
  });
}

function declarationsIn(folder: string, name: string, locks: string[]): unknown[] {
  const manifest = (readManifest(folder) ?? {}) as Record<string, Record<string, unknown> | undefined>;
  const patches = join(folder, "patches");
  const isPatch = (file: string): boolean => ["+", "__"].some((slash) => file.startsWith(name.replace("/", slash)));
  return [
    ...DEPENDENCY_FIELDS.flatMap((field) => manifest[field]?.[name] ?? []),
    ...OVERRIDE_FIELDS.flatMap((field) =>
      Object.entries(manifest[field] ?? {}).filter((entry) => JSON.stringify(entry).includes(name)),
    ),
    ...locks.flatMap((lock) => lockEntries(textOf(join(folder, lock)), name)),
    ...(existsSync(patches)
      ? readdirSync(patches)
          .filter(isPatch)
          .map((file) => textOf(join(patches, file)))
      : []),
  ];
}

/** Whether two trees ask for the package differently, in any of these folders. */
export function isDeclaredDifferently(name: string, roots: [string, string], folders: string[]): boolean {
  return folders.some((folder) => {
    // A lock file on one side alone is most likely one that git ignores.
    const locks = LOCK_FILES.filter((lock) => roots.every((root) => existsSync(join(root, folder, lock))));
    const [ours, theirs] = roots.map((root) =>
      [...new Set(declarationsIn(join(root, folder), name, locks).map((item) => JSON.stringify(item)))].sort().join(),
    );
    return ours !== theirs;
  });
}
