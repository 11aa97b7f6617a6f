import { arch, availableParallelism, cpus, release, type } from "node:os";
import type { Selection } from "../adapters/planning/plan.ts";
import { isOwn } from "../adapters/planning/select.ts";
import { tryGit } from "../gate/base/git.ts";
import { pathWithin } from "../gate/base/paths.ts";
import type { Session } from "../harness/session/session.ts";
import { distinct } from "../input/collections.ts";
import { ownManifest, PACKAGE_ROOT } from "../plugins/package-root.ts";
import type { Environment } from "../results/schema.ts";

/** Only strategies count, since most projects have some file that git does not know. */
function hasUntrackedStrategy(cwd: string, { questions }: Selection): boolean {
  const files = questions.flatMap(({ strategies }) => strategies.filter(isOwn).map(({ ref }) => ref.file));
  const paths = files.flatMap((file) => pathWithin(cwd, file) ?? []);
  const list = ["--literal-pathspecs", "ls-files", "--others", "--exclude-standard", "--"];
  return paths.length > 0 && Boolean(tryGit(cwd, [...list, ...distinct(paths)]));
}

function revisionOf(cwd: string, selection: Selection): Pick<Environment, "commit" | "dirty"> {
  const status =
    tryGit(cwd, ["status", "--porcelain=v2", "--branch", "--no-ahead-behind", "--untracked-files=no"]) ?? "";
  const commit = /^# branch\.oid (\w+)$/m.exec(status)?.[1] ?? null;
  // Every line that is no header is a changed file.
  const hasChanges = /^[^#]/m.test(status);
  return { commit, dirty: hasChanges || (commit !== null && hasUntrackedStrategy(cwd, selection)) };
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
    ...revisionOf(cwd, selection),
    seed: selection.seed,
    width: selection.width,
    precision,
    timesAt: "quiet",
    ...(rounds && { rounds }),
    seconds: elapsedSeconds(),
  };
}
