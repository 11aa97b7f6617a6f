// The files of one side of a gate: the working tree, or a copy of a revision or folder that is made ready to run.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import type { Session } from "../../harness/session/session.ts";
import { memoize } from "../../input/collections.ts";
import { copyTree } from "../../input/file-tree.ts";
import { InputError, messageOf } from "../../input/input-error.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import { checkOut, type FetchFiles } from "./checkout.ts";
import type { Revision } from "./choose-revisions.ts";
import { findRevisions } from "./choose-revisions.ts";
import { foldersOf, lendPackages } from "./lend-packages.ts";
import { foldersAbove, lendTarballs } from "./outside-tarballs.ts";
import { pathWithin } from "./paths.ts";
import { prepare, startsByInstalling } from "./prepare.ts";
import { changedPaths, ignoredPaths, isLocalSetting } from "./working-tree.ts";

const LENT_MARK = join("node_modules", ".lent-by-lookup-bench");

export interface Tree {
  root: string;
  /** Absent for the working tree. */
  revision?: Revision;
  /** It runs on the working tree's packages, whatever it declares. */
  borrowsPackages: boolean;
  /** It has whatever is built: by `--prepare`, or by the user. */
  isBuilt: boolean;
  fetchFiles: FetchFiles;
  /** The paths that git lists as changed or new in a later tree. It has no such list for a folder. */
  changesIn: (later: Tree) => string[];
}

export interface WorkingTree extends Tree {
  /** What git ignores in it. */
  ignored: string[];
}

function workingTree(root: string): WorkingTree {
  const ignored = ignoredPaths(root);
  return { root, ignored, borrowsPackages: false, isBuilt: true, fetchFiles: () => false, changesIn: () => [] };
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

/** A folder is copied too, since the gate adds files to it. */
function writeFiles(
  session: Session,
  workingRoot: string,
  revision: Revision,
  root: string,
  isForCommand: boolean,
): FetchFiles {
  if (revision.folder !== undefined) {
    copyTree(revision.folder, root, (name) => !/^(node_modules|\.git|\.pnp\..*)$/.test(name));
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
  const request = {
    repository: workingRoot,
    commit: revision.commit,
    folder: root,
    isForCommand,
    scratchPath: session.scratchPath,
  };
  const fetchFiles = explained(() => checkOut(request));
  return (files) => explained(() => fetchFiles(files));
}

async function openTree(session: Session, working: WorkingTree, revision: Revision, command?: string): Promise<Tree> {
  const workingRoot = working.root;
  const root = join(session.scratchPath("-tree"), ...foldersAbove(workingRoot), basename(workingRoot) || "project");
  const fetchFiles = writeFiles(session, workingRoot, revision, root, command !== undefined);
  const cwd = join(root, relative(workingRoot, session.cwd));
  mkdirSync(cwd, { recursive: true });
  for (const path of working.ignored.filter(isLocalSetting)) copyTree(join(workingRoot, path), join(root, path));

  const { folder } = revision;
  const hasOwnPackages =
    folder !== undefined &&
    foldersOf(root).some((path) => ["node_modules", ".pnp.cjs"].some((name) => existsSync(join(folder, path, name))));
  const lends = command === undefined || !startsByInstalling(command);
  if (lends) lendPackages({ from: hasOwnPackages ? folder : workingRoot, to: root, mustCopy: command !== undefined });
  let borrowsPackages = lends && !hasOwnPackages;
  if (command !== undefined) {
    lendTarballs(workingRoot, root);
    // A command that installs afresh removes the mark.
    const marks = foldersOf(root)
      .filter((path) => existsSync(join(root, path, "node_modules")))
      .map((path) => join(root, path, LENT_MARK));
    for (const mark of marks) writeFileSync(mark, "");
    session.watcher({ step: "loading", detail: `Preparing ${revision.ref}: ${command}` });
    await prepare(command, cwd, revision.ref, session);
    borrowsPackages &&= marks.length === 0 || marks.some((mark) => existsSync(mark));
  }
  const changesIn = memoize(({ revision: later }: Tree) =>
    revision.commit === undefined || later?.folder ? [] : changedPaths(workingRoot, revision.commit, later?.commit),
  );
  return { root, revision, borrowsPackages, isBuilt: command !== undefined, fetchFiles, changesIn };
}

export interface Trees {
  working: WorkingTree;
  base: Tree & { revision: Revision };
  head: Tree;
}

export async function openTrees(
  session: Session,
  options: { base?: string; head?: string; prepare?: string },
): Promise<Trees> {
  const { root, base, head } = findRevisions(session.cwd, options);
  const working = workingTree(root);
  return {
    working,
    base: { ...(await openTree(session, working, base, options.prepare)), revision: base },
    head: head ? await openTree(session, working, head, options.prepare) : working,
  };
}

/** A checkout of the head that is no side of the gate, so that its files may be replaced. */
export async function openHeadAlone(
  session: Session,
  ref: string,
  command?: string,
): Promise<Pick<Trees, "working" | "head">> {
  const { root, base: revision } = findRevisions(session.cwd, { base: ref });
  const working = workingTree(root);
  return { working, head: await openTree(session, working, revision, command) };
}
