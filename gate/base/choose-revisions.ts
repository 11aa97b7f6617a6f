// What the gate is to compare: which revisions or folders, of which project.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { InputError, messageOf } from "../../input/input-error.ts";
import { git, tryGit, upgradeAdvice } from "./git.ts";

const DEFAULT_BRANCHES = ["origin/HEAD", "origin/main", "origin/master", "main", "master"];
// Where GitHub, GitLab, Bitbucket, Azure and Jenkins name a pull request's target.
const TARGET_VARIABLES = [
  "GITHUB_BASE_REF",
  "CI_MERGE_REQUEST_TARGET_BRANCH_NAME",
  "BITBUCKET_PR_DESTINATION_BRANCH",
  "SYSTEM_PULLREQUEST_TARGETBRANCH",
  "CHANGE_TARGET",
];
// Where GitLab and Jenkins name what the branch was before a push.
const BEFORE_VARIABLES = ["CI_COMMIT_BEFORE_SHA", "GIT_PREVIOUS_SUCCESSFUL_COMMIT"];
const DEEPEN = 'This clone is shallow: run "git fetch --unshallow", or set "fetch-depth: 0" on actions/checkout.';

export type Revision =
  { ref: string; commit: string; folder?: undefined } | { ref: string; commit?: undefined; folder: string };

export interface Revisions {
  /** The top of the working tree. */
  root: string;
  base: Revision;
  /** Absent for the working tree. */
  head?: Revision;
}

function commitOf(root: string, ref: string): string | undefined {
  return tryGit(root, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
}

function refuse(root: string, cause: string, remedy: string): never {
  throw new InputError(
    `${cause} ${upgradeAdvice() ?? (tryGit(root, ["rev-parse", "--is-shallow-repository"]) === "true" ? DEEPEN : remedy)}`,
  );
}

function parentOf(root: string, ref: string): Revision {
  const commit =
    commitOf(root, `${ref}^`) ??
    refuse(root, `${ref} has no parent commit.`, "Use --base HEAD to gate uncommitted changes.");
  return { ref: `${ref}^`, commit };
}

function mergeBaseWith(root: string, branch: string): Revision {
  const fork = tryGit(root, ["merge-base", "HEAD", branch]);
  return {
    ref: `the merge base with ${branch}`,
    commit: fork ?? refuse(root, `HEAD shares no history with ${branch}.`, "Name a revision with --base."),
  };
}

function baseOfPullRequest(root: string, target: string): Revision {
  // GitHub checks out the merge of the pull request into its target, whose first parent is exactly what to compare with.
  const isMerge =
    /^refs\/pull\/\d+\/merge$/.test(process.env.GITHUB_REF ?? "") && commitOf(root, "HEAD") === process.env.GITHUB_SHA;
  if (isMerge) return { ...parentOf(root, "HEAD"), ref: target };
  const branch = [`origin/${target}`, target].find((name) => commitOf(root, name) !== undefined);
  return mergeBaseWith(
    root,
    branch ??
      refuse(
        root,
        `The pull request's target, ${target}, is not in this clone.`,
        "Fetch it, or name a revision with --base.",
      ),
  );
}

interface GitHubEvent {
  before?: string;
  merge_group?: { base_sha?: string };
  pull_request?: { head?: { sha?: string } };
}

function gitHubEvent(): GitHubEvent {
  try {
    return JSON.parse(readFileSync(process.env.GITHUB_EVENT_PATH ?? "", "utf8"));
  } catch {
    // A container may not see the event's file.
    return {};
  }
}

function isInHistory(root: string, ref: string | undefined): boolean {
  return (
    ref !== undefined && tryGit(root, ["merge-base", "--is-ancestor", "--end-of-options", ref, "HEAD"]) !== undefined
  );
}

/** Unless a workflow asks for the change, this event checks out the default branch, whatever the target. */
function refuseOtherCheckout(cwd: string): void {
  if (process.env.GITHUB_EVENT_NAME !== "pull_request_target") return;
  if (isInHistory(cwd, gitHubEvent().pull_request?.head?.sha)) return;
  throw new InputError(
    "A pull_request_target event does not check out the pull request, so the gate would not see the change. Run the gate on pull_request.",
  );
}

/** A merge queue sets no GITHUB_BASE_REF. Its event names the base, and so does the end of its branch's name. */
function baseOfMergeGroup(root: string): Revision {
  const branch = process.env.GITHUB_REF ?? "";
  const named =
    gitHubEvent().merge_group?.base_sha ?? /^refs\/heads\/gh-readonly-queue\/.*-([\da-f]{40,})$/.exec(branch)?.[1];
  const commit = named && commitOf(root, named);
  return {
    ref: "the merge queue's base",
    commit: commit || refuse(root, "The merge queue's base is not in this clone.", "Name it with --base."),
  };
}

/** On the default branch, all the commits count that a push has brought, or that are still to be pushed. */
function baseOnBranch(root: string, branch: string, head: string): Revision {
  const { GITHUB_EVENT_NAME: event } = process.env;
  const before =
    event === "push" ? gitHubEvent().before : BEFORE_VARIABLES.map((name) => process.env[name]).find(Boolean);
  if (before !== head && isInHistory(root, before))
    return { ref: "the commit before the push", commit: before as string };
  return isInHistory(root, branch) && commitOf(root, branch) !== head
    ? mergeBaseWith(root, branch)
    : parentOf(root, "HEAD");
}

/** The merge base with the target or default branch. */
function defaultBase(root: string): Revision {
  const head =
    commitOf(root, "HEAD") ?? refuse(root, "This repository has no commit to compare with.", "Commit first.");
  const target = TARGET_VARIABLES.map((name) => process.env[name]).find(Boolean);
  if (process.env.GITHUB_EVENT_NAME === "merge_group") return baseOfMergeGroup(root);
  if (target) return baseOfPullRequest(root, target.replace(/^refs\/heads\//, ""));
  const candidate = DEFAULT_BRANCHES.find((name) => commitOf(root, name) !== undefined);
  if (candidate === undefined)
    refuse(root, "There is no main or master branch to compare with.", "Name a revision with --base.");
  const branch = tryGit(root, ["rev-parse", "--abbrev-ref", candidate]) ?? candidate;
  const current = tryGit(root, ["symbolic-ref", "--quiet", "--short", "HEAD"]);
  const isOnIt = current === undefined ? head === commitOf(root, branch) : current === branch.replace(/^origin\//, "");
  return isOnIt ? baseOnBranch(root, branch, head) : mergeBaseWith(root, branch);
}

function hasGitFolder(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && hasGitFolder(dirname(folder)));
}

function topOf(cwd: string): string {
  if (!hasGitFolder(cwd))
    throw new InputError(
      'This folder is not in a git repository. Run the gate inside one, give --base a folder, or use "lookup-bench run".',
    );
  try {
    return realpathSync.native(git(cwd, ["rev-parse", "--show-toplevel"]));
  } catch (error) {
    throw new InputError(`This repository cannot be read. ${messageOf(error)}`);
  }
}

/** A name that is both is a revision. `./name` is the folder. */
function named(cwd: string, ref: string): Revision {
  const commit = commitOf(cwd, ref);
  if (commit !== undefined) return { ref, commit };
  if (statSync(resolve(cwd, ref), { throwIfNoEntry: false })?.isDirectory())
    return { ref, folder: realpathSync.native(resolve(cwd, ref)) };
  return refuse(
    topOf(cwd),
    `Git knows no revision "${ref}", and it is no folder.`,
    'Check the name, or "git fetch" it first.',
  );
}

export function findRevisions(cwd: string, refs: { base?: string; head?: string }): Revisions {
  if (refs.head === undefined) refuseOtherCheckout(cwd);
  const head = refs.head === undefined ? undefined : named(cwd, refs.head);
  if (refs.base === undefined && head?.folder)
    throw new InputError("--head is a folder, which has no parent commit. Add --base.");
  const base =
    refs.base !== undefined ? named(cwd, refs.base) : head ? parentOf(topOf(cwd), head.ref) : defaultBase(topOf(cwd));
  if (base.folder === undefined || head?.commit) return { root: topOf(cwd), base, head };
  // The folder is a copy of the whole repository, or else of the current folder.
  const top = hasGitFolder(cwd) ? topOf(cwd) : cwd;
  return { root: existsSync(join(base.folder, relative(top, cwd))) ? top : cwd, base, head };
}
