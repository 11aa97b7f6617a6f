// Writes a commit's files to a folder. It leaves the user's index, refs and files alone.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { git, records, tryGit } from "./git.ts";
import { cloneKindOf } from "./working-tree.ts";

const PLAIN = [
  "core.sparseCheckout=false",
  "core.splitIndex=false",
  "core.fsmonitor=false",
  "index.sparse=false",
].flatMap((setting) => ["-c", setting]);
// What a loader or a package manager may read.
const IS_CODE = /\.([cm]?[jt]sx?|json|jsonc|node|wasm|ya?ml|lock|patch)$|(^|\/)\.git\w+$/;
const LFS_POINTER = "version https://git-lfs.github.com/spec/";
const LONGEST_POINTER = 1024;

interface Entry {
  mode: string;
  id: string;
  path: string;
}

export interface CheckoutRequest {
  repository: string;
  commit: string;
  folder: string;
  /** A command is to run there, so it gets every blob that the working tree has, and a repository of its own. */
  isForCommand: boolean;
  scratchPath: (suffix: string) => string;
}

/** Fetches any of these files that the checkout left out or holds only as LFS pointers. Says whether there were any. */
export type FetchFiles = (files: string[]) => boolean;

function entriesOf({ repository, commit }: CheckoutRequest): Entry[] {
  return records(git(repository, ["ls-tree", "-r", "-z", "--full-tree", commit])).map((record) => {
    const [mode = "", , id = ""] = record.split(/[ \t]/, 3);
    return { mode, id, path: record.slice(record.indexOf("\t") + 1) };
  });
}

/** Whether a sparse working tree has the path or, for a path that has gone, the nearest folder that it knows. */
function sparseFilter(repository: string): (path: string) => boolean {
  const isPresent = new Map([[".", true]]);
  for (const record of records(git(repository, ["ls-files", "-t", "-z", "--sparse"]))) {
    for (let path = record.slice(2).replace(/\/$/, ""); path !== "."; path = posix.dirname(path))
      isPresent.set(path, isPresent.get(path) || !record.startsWith("S"));
  }
  const has = (path: string): boolean => isPresent.get(path) ?? has(posix.dirname(path));
  return has;
}

/** The commit's blobs that a partial clone lacks. */
function missingBlobs({ repository, commit }: CheckoutRequest): Set<string> {
  const listing = git(repository, ["rev-list", "--objects", "--no-walk", "--missing=print", commit]);
  return new Set(listing.match(/(?<=^\?)\w+/gm));
}

function isPointer(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return (
    stats?.isFile() === true && stats.size < LONGEST_POINTER && readFileSync(file, "latin1").startsWith(LFS_POINTER)
  );
}

/** Borrows the user's objects, so that a build may ask git for its version, and a hook installer changes nothing of theirs. */
export function giveRepository({
  repository,
  commit,
  folder,
}: Pick<CheckoutRequest, "repository" | "commit" | "folder">): void {
  git(folder, [
    "init",
    "--quiet",
    "--template=",
    `--object-format=${git(repository, ["rev-parse", "--show-object-format"])}`,
  ]);
  const own = (name: string): string => resolve(repository, git(repository, ["rev-parse", "--git-path", name]));
  writeFileSync(join(folder, ".git", "objects", "info", "alternates"), `${own("objects")}\n`);
  if (existsSync(own("shallow"))) writeFileSync(join(folder, ".git", "shallow"), readFileSync(own("shallow")));
  const tags = git(repository, ["for-each-ref", "--format=%(objectname) %(refname)", "refs/tags"]);
  if (tags) writeFileSync(join(folder, ".git", "packed-refs"), `${tags}\n`);
  writeFileSync(join(folder, ".git", "HEAD"), `${commit}\n`);
  tryGit(folder, ["read-tree", commit]);
}

/** A repository that has the submodule's commit: the working tree's, git's own copy, or a new clone. */
function submoduleRepository(
  { repository, folder, scratchPath }: CheckoutRequest,
  { id, path }: Entry,
): string | undefined {
  const setting = (...args: string[]): string | undefined =>
    tryGit(repository, ["config", "--file", join(folder, ".gitmodules"), ...args]);
  const name =
    records(setting("-z", "--get-regexp", "\\.path$"))
      .find((record) => record.endsWith(`\n${path}`))
      ?.match(/^submodule\.(.*)\.path\n/)?.[1] ?? path;
  const kept = resolve(repository, git(repository, ["rev-parse", "--git-path", `modules/${name}`]));
  const has = (place: string): boolean => tryGit(place, ["cat-file", "-e", `${id}^{commit}`]) !== undefined;
  const inTree = existsSync(join(repository, path, ".git")) ? join(repository, path) : undefined;
  if (inTree && has(inTree)) return inTree;
  // One that was never initialised is absent from the working tree too.
  if (!inTree && !existsSync(kept)) return undefined;

  const clone = scratchPath("-submodule");
  git(repository, ["init", "--quiet", "--template=", clone]);
  const url = inTree ? tryGit(inTree, ["remote", "get-url", "origin"]) : kept;
  // If this fails, so does any cell that needs the submodule, which is then not compared.
  if (url) tryGit(clone, ["fetch", "--quiet", "--depth=1", "--no-tags", "--", url, id]);
  return has(clone) ? clone : undefined;
}

export function checkOut(request: CheckoutRequest): FetchFiles {
  const { repository, folder, isForCommand, scratchPath } = request;
  const { isSparse, promisor } = cloneKindOf(repository);
  const isInSparseTree = isSparse ? sparseFilter(repository) : () => true;
  const missing = promisor ? missingBlobs(request) : new Set<string>();
  const entries = entriesOf(request);
  const blobs = entries.filter(({ mode }) => mode !== "160000");
  const index = { GIT_INDEX_FILE: scratchPath(".index") };
  mkdirSync(folder, { recursive: true });
  git(repository, [...PLAIN, "update-index", "-z", "--index-info"], {
    env: index,
    input: blobs.map(({ mode, id, path }) => `${mode} ${id}\t${path}\0`).join(""),
  });

  const write = (wanted: Entry[], env: NodeJS.ProcessEnv): void => {
    if (wanted.length === 0) return;
    // In one request, where git would make one for each.
    const ids = wanted.map(({ id }) => id).filter((id) => missing.delete(id));
    const fetch = [
      "fetch",
      promisor ?? "",
      "--no-tags",
      "--no-write-fetch-head",
      "--recurse-submodules=no",
      "--filter=blob:none",
      "--stdin",
    ];
    if (ids.length > 0)
      git(repository, ["-c", "fetch.negotiationAlgorithm=noop", ...fetch], { input: `${ids.join("\n")}\n` });
    const input = wanted.map(({ path }) => `${path}\0`).join("");
    git(repository, [...PLAIN, "checkout-index", "--force", `--prefix=${folder}/`, "-z", "--stdin"], {
      env: { ...index, ...env },
      input,
    });
  };

  const isWanted = ({ id, path }: Entry): boolean =>
    isInSparseTree(path) && (isForCommand || !missing.has(id) || IS_CODE.test(path));
  write(blobs.filter(isWanted), { GIT_LFS_SKIP_SMUDGE: "1" });
  if (isForCommand) {
    // A build may read any file, so it gets each one that the working tree has in full.
    const pointers = blobs.filter(({ path }) => isPointer(join(folder, path)) && !isPointer(join(repository, path)));
    write(pointers, { GIT_LFS_SKIP_SMUDGE: "0" });
  }
  const inSubmodules = entries
    .filter(({ mode, path }) => mode === "160000" && isInSparseTree(path))
    .flatMap((entry) => {
      const place = submoduleRepository(request, entry);
      return place
        ? [checkOut({ ...request, repository: place, commit: entry.id, folder: join(folder, entry.path) })]
        : [];
    });
  if (isForCommand) giveRepository(request);

  const byFile = new Map(blobs.map((entry) => [join(folder, entry.path), entry]));
  return (files) => {
    const lacking = files.filter((file) => byFile.has(file) && (!existsSync(file) || isPointer(file)));
    write(
      lacking.map((file) => byFile.get(file) as Entry),
      { GIT_LFS_SKIP_SMUDGE: "0" },
    );
    return [lacking.length > 0, ...inSubmodules.map((fetchFiles) => fetchFiles(files))].includes(true);
  };
}
