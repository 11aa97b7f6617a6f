import { readFileSync } from "node:fs";
import { arch, availableParallelism, cpus, release, type } from "node:os";
import { join } from "node:path";
import type { Environment } from "../results/schema.ts";
import { git } from "./git.ts";
import { type Pace, secondsNow } from "./pace.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import type { Selection } from "./plan.ts";

/** The engines' versions are exact in it, so they are the ones that run. */
export function ownManifest(): { version: string; dependencies: Record<string, string> } {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
}

export function describeEnvironment(
  cwd: string,
  selection: Selection,
  { precision, rounds }: Pick<Environment, "precision" | "rounds">,
  pace: Pace,
): Environment {
  const { version, dependencies } = ownManifest();
  return {
    date: new Date().toISOString(),
    version,
    cpu: cpus()[0]?.model.trim() ?? "unknown CPU",
    cores: availableParallelism(),
    os: `${type()} ${release()} ${arch()}`,
    runtimes: selection.runtimes.map(({ name, kind, version, flags }) => ({ name, kind, version, flags })),
    engines: selection.engines.map((name) => ({ name, version: dependencies[name] as string })),
    pinned: pace.cpus.length > 0,
    commit: git(cwd, ["rev-parse", "--verify", "--quiet", "HEAD"]) ?? null,
    dirty: Boolean(git(cwd, ["status", "--porcelain", "--untracked-files=no"])),
    seed: selection.seed,
    width: selection.width,
    precision,
    ...(rounds && { rounds }),
    seconds: secondsNow() - pace.startedAt,
  };
}
