// The files of one side of a gate: the working tree, or a copy of it, of a revision or of a folder that is made ready to run.

import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "../../harness/session/session.ts";
import { memoize } from "../../input/collections.ts";
import { copyTree } from "../../input/file-tree.ts";
import { InputError, messageOf } from "../../input/input-error.ts";
import { isFile, isInstalled, readManifest } from "../../plugins/source-files.ts";
import { checkOut, type FetchFiles } from "./checkout.ts";
import type { Revision } from "./choose-revisions.ts";
import { findRevisions } from "./choose-revisions.ts";
import { foldersOf, lendPackages } from "./lend-packages.ts";
import { foldersAbove, lendTarballs } from "./outside-tarballs.ts";
import { pathWithin } from "./paths.ts";
import { install, prepare, startsByInstalling } from "./prepare.ts";
import { movedVariables } from "./side-environment.ts";
import { copyWithoutPackages, copyWorkingTree, workingPaths } from "./working-copy.ts";
import { changedPaths, ignoredPaths, isLocalSetting } from "./working-tree.ts";

const LENT_MARK = join("node_modules", ".lent-by-lookup-bench");
// A file's times advance in steps of up to this.
const FILE_CLOCK_MS = 20;

export interface Tree {
  root: string;
  /** Absent for the working tree, and for a copy of it. */
  revision?: Revision;
  /** It runs on the working tree's packages, whatever it declares. */
  borrowsPackages: boolean;
  /** When `--prepare` began in it, by the clock of its files. */
  preparedAt?: number;
  fetchFiles: FetchFiles;
  /** The paths that may have changed, or be new, in a later tree. */
  changesIn: (later: Tree) => string[];
}

export interface WorkingTree extends Tree {
  /** What git ignores in it. */
  ignored: string[];
}

/** What is done to make both sides ready. With any of it, the head is a fresh copy too. */
export interface Preparation {
  /** The user's `--prepare`. */
  command?: string;
  /** The folders, from the root, for which each side installs its own packages. */
  installsFor?: string[];
  isFresh?: boolean;
}

function workingTree(root: string): WorkingTree {
  return { root, ignored: ignoredPaths(root), borrowsPackages: false, fetchFiles: () => false, changesIn: () => [] };
}

export function nameOf({ revision }: Pick<Tree, "revision">): string {
  return revision?.ref ?? "the working tree";
}

/** The file's path from the tree's root, if it is the project's own and not installed. */
export function ownPath({ root }: Tree, file: string): string | undefined {
  const path = pathWithin(root, file);
  return path === undefined || isInstalled(`/${path}`) ? undefined : path;
}

/** Where a file of one tree lies in another. Any other file is the same for both. */
export function counterpart(from: Tree, to: Tree, file: string): string {
  const path = ownPath(from, file);
  return path === undefined ? file : join(to.root, path);
}

function newRoot(session: Session, working: Tree): string {
  return join(session.scratchPath("-tree"), ...foldersAbove(working.root), basename(working.root) || "project");
}

/** A folder is copied too, since the gate adds files to it. */
function writeFiles(
  { scratchPath }: Session,
  workingRoot: string,
  { root, revision }: Pick<Tree, "root" | "revision">,
  isForCommand: boolean,
): FetchFiles {
  if (revision?.commit === undefined) {
    if (revision) copyWithoutPackages(revision.folder, root);
    else copyWorkingTree(workingRoot, root, isForCommand);
    return () => false;
  }
  const explained = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`The files of ${revision.ref} could not be checked out. ${messageOf(error)}`)
        : error;
    }
  };
  const request = { repository: workingRoot, commit: revision.commit, folder: root, isForCommand, scratchPath };
  const fetchFiles = explained(() => checkOut(request));
  return (files) => explained(() => fetchFiles(files));
}

function hasPackages(folder: string, paths: string[]): boolean {
  return paths.some((path) => ["node_modules", ".pnp.cjs"].some((name) => existsSync(join(folder, path, name))));
}

/** The packages that the library itself asks for. */
function shippedIn(root: string, folders: string[]): string[] {
  const manifests = folders.map((folder) => readManifest(join(root, folder)));
  return manifests.flatMap((each) =>
    Object.keys({ ...(each?.dependencies as object), ...(each?.optionalDependencies as object) }),
  );
}

/** Gives when it began, and whether the packages that were there are left. A command that installs afresh removes them. */
async function runCommand(
  session: Session,
  command: string,
  tree: Pick<Tree, "root" | "revision">,
  workingRoot: string,
): Promise<{ preparedAt: number; hasKeptPackages: boolean }> {
  const marks = foldersOf(tree.root)
    .filter((path) => existsSync(join(tree.root, path, "node_modules")))
    .map((path) => join(tree.root, path, LENT_MARK));
  const start = session.scratchPath(".start");
  for (const mark of [...marks, start]) writeFileSync(mark, "");
  await sleep(FILE_CLOCK_MS);
  const cwd = join(tree.root, relative(workingRoot, session.cwd));
  await prepare(
    session,
    command,
    { root: tree.root, cwd, variables: movedVariables(workingRoot, tree.root) },
    nameOf(tree),
  );
  return { preparedAt: statSync(start).ctimeMs, hasKeptPackages: marks.length === 0 || marks.some(isFile) };
}

/** Without a revision, it is a copy of the working tree. */
async function openTree(
  session: Session,
  working: WorkingTree,
  revision: Revision | undefined,
  { command, installsFor }: Preparation,
): Promise<Tree> {
  const root = newRoot(session, working);
  const isForCommand = command !== undefined || installsFor !== undefined;
  const fetchFiles = writeFiles(session, working.root, { root, revision }, isForCommand);
  mkdirSync(join(root, relative(working.root, session.cwd)), { recursive: true });
  for (const path of working.ignored.filter(isLocalSetting)) copyTree(join(working.root, path), join(root, path));
  if (isForCommand) lendTarballs(working.root, root);

  const lender = revision?.folder && hasPackages(revision.folder, foldersOf(root)) ? revision.folder : working.root;
  const lends = installsFor === undefined && !(command && startsByInstalling(command));
  if (lends) lendPackages({ from: lender, to: root, mustCopy: command !== undefined });
  if (installsFor) await install(session, root, installsFor, nameOf({ revision }));
  const ran = command === undefined ? undefined : await runCommand(session, command, { root, revision }, working.root);
  // Today's benchmarks may need packages that the side has never heard of.
  if (installsFor) lendPackages({ from: lender, to: root, mustCopy: false, except: shippedIn(lender, installsFor) });

  const changesIn = memoize((later: Tree): string[] =>
    revision?.commit !== undefined && !later.revision?.folder
      ? changedPaths(working.root, revision.commit, later.revision?.commit)
      : workingPaths(later.revision ? later.root : working.root).filter((path) => isFile(join(root, path))),
  );
  const borrowsPackages = lends && lender === working.root && ran?.hasKeptPackages !== false;
  return { root, revision, borrowsPackages, preparedAt: ran?.preparedAt, fetchFiles, changesIn };
}

// By command, since the plugins may have been read in one before the gate asks for it.
const workingCopies = new WeakMap<AbortSignal, Map<string, Promise<Tree>>>();

function openWorkingCopy(session: Session, working: WorkingTree, preparation: Preparation): Promise<Tree> {
  const copies = workingCopies.get(session.signal) ?? new Map<string, Promise<Tree>>();
  const key = JSON.stringify(preparation);
  const opening = copies.get(key) ?? openTree(session, working, undefined, preparation);
  workingCopies.set(session.signal, copies.set(key, opening));
  return opening;
}

export interface Trees {
  working: WorkingTree;
  base: Tree;
  head: Tree;
}

export async function openTrees(
  session: Session,
  refs: { base?: string; head?: string },
  preparation: Preparation,
): Promise<Trees> {
  const revisions = findRevisions(session.cwd, refs);
  const working = workingTree(revisions.root);
  const base = await openTree(session, working, revisions.base, preparation);
  if (revisions.head) return { working, base, head: await openTree(session, working, revisions.head, preparation) };
  const isFresh = Object.values(preparation).some(Boolean);
  return { working, base, head: isFresh ? await openWorkingCopy(session, working, preparation) : working };
}

/** A checkout of `--head` that is no side of the gate, so that its files may be replaced. Or else the working tree's copy. */
export async function openHeadAlone(
  session: Session,
  refs: { base?: string; head?: string },
  command?: string,
): Promise<Pick<Trees, "working" | "head">> {
  const { root, head } = findRevisions(session.cwd, refs);
  const working = workingTree(root);
  return {
    working,
    head: await (head ? openTree(session, working, head, { command }) : openWorkingCopy(session, working, { command })),
  };
}

/** One more like it, as it is now, with the same packages. `loaded` are files that it must have, though git ignores them. */
export function duplicate(session: Session, working: Tree, tree: Tree, loaded: string[]): Tree {
  const copy = { ...tree, root: newRoot(session, working), fetchFiles: () => false };
  if (tree === working) copyWorkingTree(tree.root, copy.root, false);
  else copyWithoutPackages(tree.root, copy.root);
  for (const file of loaded.filter((each) => ownPath(tree, each) && isFile(each)))
    copyTree(file, counterpart(tree, copy, file));
  lendPackages({ from: tree.root, to: copy.root, mustCopy: false });
  return copy;
}
