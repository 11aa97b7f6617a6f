import { spawnSync } from "node:child_process";

/** Git's output, or undefined if it fails or is not installed. It never refreshes the user's index. */
export function git(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}): string | undefined {
  const { status, stdout } = spawnSync("git", ["--no-optional-locks", ...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}
