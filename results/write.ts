import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { removeTree } from "../input/file-tree.ts";
import { InputError, messageOf } from "../input/input-error.ts";
import type { Results } from "./schema.ts";

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is in the way of its folder",
  EEXIST: "a file is in the way of its folder",
  ENOENT: "nothing can be created there",
};

function refusal(file: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`Cannot write ${file}: ${cause}. Choose another --out.`);
}

// Node's recursive mkdir never returns for a path under /proc.
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Shards that run side by side make the same parent.
    if (!existsSync(folder)) throw error;
  }
}

/** Finds out before measuring, and without touching an earlier file. */
export function assertWritable(file: string): void {
  try {
    makeFolder(dirname(file));
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error("it is a folder");
    if (existing) accessSync(file, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const probe = join(dirname(file), `.lookup-bench-${process.pid}`);
    writeFileSync(probe, "");
    removeTree(probe);
  } catch (error) {
    throw refusal(file, error);
  }
}

/** The file is either whole or as it was before. */
export function writeText(file: string, text: string): void {
  assertWritable(file);
  try {
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(file, text);
    else writeFileAtomic.sync(file, text);
  } catch (error) {
    throw refusal(file, error);
  }
}

export function writeResults(file: string, results: Results): void {
  writeText(file, `${JSON.stringify(results, null, 1)}\n`);
}
