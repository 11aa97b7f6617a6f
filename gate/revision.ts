import { realpathSync } from "node:fs";
import { InputError } from "../input/input-error.ts";
import { git } from "./git.ts";

const DEFAULT_BRANCHES = ["origin/HEAD", "origin/main", "origin/master", "main", "master"];
const DEEPEN = 'This clone is shallow: run "git fetch --unshallow", or set "fetch-depth: 0" on actions/checkout.';

export interface Revision {
  /** The top of the working tree. */
  root: string;
  ref: string;
  commit: string;
}

function commitOf(root: string, ref: string): string | undefined {
  return git(root, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
}

function refuse(root: string, cause: string, remedy: string): never {
  throw new InputError(`${cause} ${git(root, ["rev-parse", "--is-shallow-repository"]) === "true" ? DEEPEN : remedy}`);
}

/** The merge base with the default branch, or the parent commit when on that branch. */
function defaultBase(root: string): Omit<Revision, "root"> {
  const head =
    commitOf(root, "HEAD") ?? refuse(root, "This repository has no commit to compare with.", "Commit first.");
  const candidate = DEFAULT_BRANCHES.find((name) => commitOf(root, name) !== undefined);
  if (candidate === undefined)
    refuse(root, "There is no main or master branch to compare with.", "Name a revision with --base.");
  const branch = git(root, ["rev-parse", "--abbrev-ref", candidate]) ?? candidate;
  const current = git(root, ["symbolic-ref", "--quiet", "--short", "HEAD"]);
  if (current === undefined ? head === commitOf(root, branch) : current === branch.replace(/^origin\//, "")) {
    const parent = commitOf(root, "HEAD^");
    return {
      ref: "HEAD^",
      commit: parent ?? refuse(root, "HEAD has no parent commit.", "Use --base HEAD to gate uncommitted changes."),
    };
  }
  const fork = git(root, ["merge-base", "HEAD", branch]);
  return {
    ref: `the merge base with ${branch}`,
    commit: fork ?? refuse(root, `HEAD shares no history with ${branch}.`, "Name a revision with --base."),
  };
}

export function findBase(cwd: string, ref: string | undefined): Revision {
  if (git(cwd, ["--version"]) === undefined)
    throw new InputError("The gate needs git, which is not on PATH. Install git.");
  const top = git(cwd, ["rev-parse", "--show-toplevel"]);
  if (top === undefined) {
    throw new InputError(
      'This folder is not in a git repository that git can read. Run the gate inside one ("git status" must work), or use "lookup-bench run".',
    );
  }
  const root = realpathSync(top);
  if (ref === undefined) return { root, ...defaultBase(root) };
  const commit =
    commitOf(root, ref) ?? refuse(root, `Git knows no revision "${ref}".`, 'Check the name, or "git fetch" it first.');
  return { root, ref, commit };
}
