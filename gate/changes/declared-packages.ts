// Whether a tree would have installed the same file as the working tree has, by its manifests, lock files and patches.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { distinct } from "../../input/collections.ts";
import { decodeText } from "../../input/decode-text.ts";
import { isFile, readManifest } from "../../plugins/source-files.ts";
import { haveSameBytes, packageOf, pathInPackages } from "../base/paths.ts";

const LOCK_FILES = ["package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock", "bun.lockb"];
const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];
// Any entry of these that mentions a package may change it.
const OVERRIDE_FIELDS = ["overrides", "resolutions", "pnpm", "patchedDependencies", "dependenciesMeta"];
const PATCH_FOLDERS = ["patches", join(".yarn", "patches")];
// These say why a package is there, which changes with other packages.
const IS_ABOUT_OTHERS = /^\s*"?(dev|devOptional|optional|peer|license)"?:/;
const LOCAL_SOURCE = /\b(?:file|link|portal):([^\s"'(),#:]+)|\bworkspace:/g;

/** The tree's root, and that of the tree which it is held against: as a rule, the working tree. */
type Roots = [string, string];

const textOf = (file: string): string => decodeText(readFileSync(file)).replaceAll("\r\n", "\n");

/** Each of these formats has a line that begins with the package's name, and its details indented below. */
function lockEntries(file: string, name: string): string[] {
  if (file.endsWith(".lockb")) return [readFileSync(file, "latin1")].filter((bytes) => bytes.includes(name));
  const lock = textOf(file);
  const text = lock.startsWith('{"') ? JSON.stringify(JSON.parse(lock), null, 1) : lock;
  const escaped = name.replace(/[^\w]/g, "\\$&");
  const heading = `(?:["']?/?${escaped}(?:@|/\\d|["']?:(?: \\{)?$| ?: \\d)|"(?:[^"]*/)?node_modules/${escaped}"|"(?:[^"]*/)?${escaped}": \\[|"[^"]*": \\["${escaped}@)`;
  const entries = [...text.matchAll(new RegExp(`^( *)${heading}.*(?:\\n\\1 +.*)*`, "gm"))].map(([whole]) =>
    whole
      .split("\n")
      .filter((line) => !IS_ABOUT_OTHERS.test(line))
      .map((line) => line.trim().replace(/,$/, ""))
      .join(" "),
  );
  // In a format that we cannot take apart, any change may be this package's.
  return entries.length === 0 && new RegExp(`(?<![\\w-])${escaped}(?![\\w-])`).test(text) ? [text] : entries;
}

function patchesOf(folder: string, name: string): string[] {
  const stems = ["+", "__", "-", "%2F"].map((slash) => name.replace("/", slash));
  return PATCH_FOLDERS.map((each) => join(folder, each))
    .filter((patches) => existsSync(patches))
    .flatMap((patches) => readdirSync(patches).map((file) => ({ file, path: join(patches, file) })))
    .filter(({ file, path }) => stems.some((stem) => file.includes(stem)) && isFile(path))
    .map(({ path }) => textOf(path));
}

/** `locks` are those to read, of the ones that the folder has. */
function declarationsIn(folder: string, name: string, locks: string[]): string[] {
  const manifest = (readManifest(folder) ?? {}) as Record<string, Record<string, unknown> | undefined>;
  const overrides = OVERRIDE_FIELDS.flatMap((field) => Object.entries(manifest[field] ?? {}));
  return distinct([
    ...DEPENDENCY_FIELDS.flatMap((field) => manifest[field]?.[name] ?? []).map(String),
    ...overrides.map((entry) => JSON.stringify(entry)).filter((entry) => entry.includes(name)),
    ...locks.filter((lock) => isFile(join(folder, lock))).flatMap((lock) => lockEntries(join(folder, lock), name)),
    ...patchesOf(folder, name),
  ]).sort();
}

interface Declared {
  folder: string;
  own: string[];
  working: string[];
}

function declaredIn([root, workingRoot]: Roots, folder: string, name: string): Declared {
  // A tree without a lock file asks for any version in its range, such as the working tree's.
  const locks = LOCK_FILES.filter((lock) => isFile(join(root, folder, lock)));
  const [own = [], working = []] = [root, workingRoot].map((each) => declarationsIn(join(each, folder), name, locks));
  return { folder, own, working };
}

function pathInOwnPackage(file: string): string {
  return (pathInPackages(file) as string).slice((packageOf(file) as string).length);
}

/** An installer may copy a package of the repository. No declaration then says which version of it that was. */
function isCopyOfBoth(file: string, roots: Roots, declared: Declared[]): boolean {
  const sources = declared.flatMap(({ folder, own }) =>
    [...own.join(" ").matchAll(LOCAL_SOURCE)].map(([, path]) => path && join(folder, path)),
  );
  // pnpm names the folder of a published version by its number. A workspace may have one beside its own package of that name.
  if (sources.length === 0 || /[\\/]\.pnpm[\\/]@?[^\\/@]+@\d/.test(file)) return true;
  const inPackage = pathInOwnPackage(file);
  const paths = distinct(sources).filter((path): path is string =>
    Boolean(path && existsSync(resolve(roots[1], path))),
  );
  const isAsInstalled = (path: string): boolean => {
    const [own, working] = roots.map((root) => resolve(root, path)) as Roots;
    // A tarball that git does not have is the same for every revision.
    if (isFile(working)) return !isFile(own) || haveSameBytes(own, working);
    return [own, working].every((source) => haveSameBytes(join(source, inPackage), file));
  };
  return paths.length > 0 && paths.every(isAsInstalled);
}

/** No installer puts code in a folder such as node_modules/.cache. A program that ran there has. */
export function isGenerated(file: string): boolean {
  return /(^|\/)\.[^/]+\//.test(pathInPackages(file) ?? "");
}

function hasManifest(file: string): boolean {
  const inPackage = pathInOwnPackage(file);
  return isFile(join(file.slice(0, file.length - inPackage.length), "package.json"));
}

/** `folders` are those, from the roots, whose manifests may have brought a package. */
export class Declarations {
  readonly #roots: Roots;
  readonly #known = new Map<string, Declared>();

  constructor(roots: Roots) {
    this.#roots = roots;
  }

  areAlike(name: string, folders: string[]): boolean {
    return this.#of(name, folders).every(({ own, working }) => own.join("\n") === working.join("\n"));
  }

  /** A package that only a benchmark imports may be one that the tree has never heard of. */
  haveSameFile(file: string, folders: string[], isOfLibrary: boolean): boolean {
    const name = packageOf(file) as string;
    const declared = this.#of(name, folders);
    const areAlike = this.areAlike(name, folders);
    if (isGenerated(file)) return false;
    if (declared.some(({ own }) => own.length > 0)) return areAlike && isCopyOfBoth(file, this.#roots, declared);
    // One in a zip file has no manifest to see.
    return (areAlike || !isOfLibrary) && (hasManifest(file) || /\.zip[\\/]/.test(file));
  }

  #of(name: string, folders: string[]): Declared[] {
    return folders.map((folder) => {
      const key = JSON.stringify([folder, name]);
      const found = this.#known.get(key) ?? declaredIn(this.#roots, folder, name);
      this.#known.set(key, found);
      return found;
    });
  }
}

/** For code whose loads are not known. */
export function asksForOtherPackages([root, workingRoot]: Roots, folders: string[]): boolean {
  const fieldsIn = (folder: string): string =>
    JSON.stringify([...DEPENDENCY_FIELDS, ...OVERRIDE_FIELDS].map((field) => readManifest(folder)?.[field]));
  return folders.some((folder) => {
    const [own, working] = [join(root, folder), join(workingRoot, folder)];
    const isOtherLock = (lock: string): boolean =>
      isFile(join(own, lock)) && !haveSameBytes(join(own, lock), join(working, lock));
    return fieldsIn(own) !== fieldsIn(working) || LOCK_FILES.some(isOtherLock);
  });
}
