import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { InputError } from "../../input/input-error.ts";
import { isOlder } from "../../input/versions.ts";

// A hook exports these, and they would point every command at the hook's own repository, index or folder.
const OF_ONE_REPOSITORY =
  /^GIT_(DIR|WORK_TREE|IMPLICIT_WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|QUARANTINE_PATH|GRAFT_FILE|SHALLOW_FILE)$/;

interface GitOptions {
  env?: NodeJS.ProcessEnv;
  input?: string;
}

export function environmentOutsideHooks(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_ONE_REPOSITORY.test(name)));
}

const OLDEST_GIT = "2.35";
let advice: string | false | undefined;

/** For when git has failed. An older one does much of the work, so it is not refused beforehand. */
export function upgradeAdvice(): string | undefined {
  if (advice === undefined) {
    const version = /\d+\.\d+[.\d]*/.exec(spawnSync("git", ["--version"], { encoding: "utf8" }).stdout ?? "")?.[0];
    advice =
      version !== undefined &&
      isOlder(version, OLDEST_GIT) &&
      `This is git ${version}, and the gate needs ${OLDEST_GIT}. Upgrade git.`;
  }
  return advice || undefined;
}

/** Git's output. If it fails, the error has git's own words. It never refreshes the user's index. */
export function git(cwd: string, args: string[], { env, input }: GitOptions = {}): string {
  const { status, stdout, stderr, error } = spawnSync("git", ["--no-optional-locks", ...args], {
    cwd,
    input,
    env: { ...environmentOutsideHooks(), ...env },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status === 0) return stdout.replace(/\n$/, "");
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new InputError("The gate needs git, which is not on PATH. Install git.");
  throw new InputError(`Git says: ${stderr.trim().replace(/\s*\n\s*/g, " ")} ${upgradeAdvice() ?? ""}`.trim());
}

/** For a question that git answers by failing. */
export function tryGit(cwd: string, args: string[], options?: GitOptions): string | undefined {
  try {
    return git(cwd, args, options);
  } catch {
    return undefined;
  }
}

/** The records of a command that was given -z. */
export function records(output: string | undefined): string[] {
  return (output ?? "").split("\0").filter(Boolean);
}

/** A file that is committed is not ignored, whatever the patterns say. */
export function isIgnored(file: string): boolean {
  return tryGit(dirname(file), ["check-ignore", "--quiet", "--", basename(file)]) !== undefined;
}
