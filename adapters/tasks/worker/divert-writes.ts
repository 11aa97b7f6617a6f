// A benchmark file may write its results into the project, and the results that we give it are rough or made up. So what
// it writes there goes into a scratch folder, where it also finds it again.

import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled } from "../../../plugins/source-files.ts";

/** What a function does with a path. One that `changes` a file needs its content, and `opens` goes by the flags. */
type Use = "reads" | "writes" | "changes" | "opens";

/** For each of a function's first arguments. */
const USES: Record<string, Use[]> = {
  ...Object.fromEntries(
    ["readFile", "readdir", "opendir", "stat", "lstat", "exists", "access", "realpath"].map((name) => [
      name,
      ["reads"],
    ]),
  ),
  ...Object.fromEntries(
    ["writeFile", "appendFile", "truncate", "chmod", "utimes", "mkdir", "rm", "rmdir", "unlink"].map((name) => [
      name,
      ["changes"],
    ]),
  ),
  mkdtemp: ["writes"],
  open: ["opens"],
  rename: ["changes", "writes"],
  copyFile: ["reads", "writes"],
  cp: ["reads", "writes"],
  link: ["reads", "writes"],
  symlink: ["reads", "writes"],
};

const RUNTIMES_USES: Record<string, Record<string, Use[]>> = {
  Bun: { write: ["writes"], file: ["reads"] },
  Deno: { writeFile: ["changes"], writeTextFile: ["changes"], mkdir: ["changes"], readTextFile: ["reads"] },
};

const WRITING_FLAGS = fs.constants.O_WRONLY | fs.constants.O_RDWR;

// Taken before they are replaced.
const { mkdirSync, copyFileSync, statSync } = fs;

function isWriting(flags: unknown): boolean {
  return typeof flags === "number" ? (flags & WRITING_FLAGS) !== 0 : typeof flags === "string" && /[wa+]/.test(flags);
}

function pathOf(given: unknown): string | undefined {
  if (given instanceof URL) return fileURLToPath(given);
  return typeof given === "string" || Buffer.isBuffer(given) ? resolve(String(given)) : undefined;
}

/** Installed packages keep their caches, which they may go on to import. */
export function divertWrites(project: string, scratch: string): void {
  const diverted = new Set<string>();
  const isWithin = (folder: string, path: string): boolean => path.startsWith(join(folder, sep));
  const isDiverted = (path: string): boolean =>
    diverted.has(path) || (isWithin(project, path) && isDiverted(dirname(path)));

  const placeFor = (given: unknown, use: Use): unknown => {
    if (use === "reads" && diverted.size === 0) return given;
    const path = pathOf(given);
    if (path === undefined || !isWithin(project, path) || isWithin(scratch, path) || isInstalled(path)) return given;
    const place = join(scratch, "project", path.slice(project.length));
    if (isDiverted(path)) return place;
    if (use === "reads") return given;
    const existing = statSync(path, { throwIfNoEntry: false });
    mkdirSync(existing?.isDirectory() ? place : dirname(place), { recursive: true });
    if (existing?.isFile() && use === "changes") copyFileSync(path, place);
    // A folder that is there already keeps showing its own files.
    if (!existing?.isDirectory()) diverted.add(path);
    return place;
  };

  const divert = (owner: object, name: string, uses: Use[]): void => {
    const original = Reflect.get(owner, name);
    if (typeof original !== "function") return;
    const apply = (target: () => unknown, receiver: unknown, args: unknown[]): unknown => {
      const placed = args.map((given, index) => {
        const use = uses[index] === "opens" ? (isWriting(args[1]) ? "changes" : "reads") : uses[index];
        return use === undefined ? given : placeFor(given, use);
      });
      return Reflect.apply(target, receiver, placed);
    };
    Reflect.set(owner, name, new Proxy(original, { apply }));
  };
  const owners: [object | undefined, Record<string, Use[]>][] = [
    [fs, USES],
    [fs.promises, USES],
    ...Object.entries(RUNTIMES_USES).map(([name, uses]): (typeof owners)[number] => [
      Reflect.get(globalThis, name),
      uses,
    ]),
  ];
  for (const [owner, all] of owners) {
    for (const [name, uses] of owner ? Object.entries(all) : [])
      for (const suffix of ["", "Sync"]) divert(owner as object, name + suffix, uses);
  }
  syncBuiltinESMExports();
}
