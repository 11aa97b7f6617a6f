import { arch, availableParallelism, cpus, release, type } from "node:os";
import { tryGit } from "../gate/base/git.ts";
import type { Selection } from "../harness/planning/plan.ts";
import type { Session } from "../harness/session/session.ts";
import { ownManifest, PACKAGE_ROOT } from "../plugins/package-root.ts";
import type { Environment } from "../results/schema.ts";

function revisionOf(cwd: string): Pick<Environment, "commit" | "dirty"> {
  const status =
    tryGit(cwd, ["status", "--porcelain=v2", "--branch", "--no-ahead-behind", "--untracked-files=no"]) ?? "";
  // Every line that is no header is a changed file.
  return { commit: /^# branch\.oid (\w+)$/m.exec(status)?.[1] ?? null, dirty: /^[^#]/m.test(status) };
}

export function describeEnvironment(
  { cwd, elapsedSeconds }: Session,
  selection: Selection,
  { precision, rounds, pinned }: Pick<Environment, "precision" | "rounds" | "pinned">,
): Environment {
  const { version, devDependencies } = ownManifest();
  return {
    date: new Date().toISOString(),
    version,
    cpu: cpus()[0]?.model.trim() ?? "unknown CPU",
    cores: availableParallelism(),
    os: `${type()} ${release()} ${arch()}`,
    runtimes: selection.runtimes.map(({ name, kind, version, flags }) => ({
      name,
      kind,
      version,
      flags: flags.map((flag) => flag.replace(PACKAGE_ROOT, "lookup-bench")),
    })),
    engines: selection.engines.map((name) => ({ name, version: devDependencies[name] as string })),
    pinned,
    ...revisionOf(cwd),
    seed: selection.seed,
    width: selection.width,
    precision,
    timesAt: "quiet",
    ...(rounds && { rounds }),
    seconds: elapsedSeconds(),
  };
}
