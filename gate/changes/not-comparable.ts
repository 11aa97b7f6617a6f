// The reasons why timing a pair of cells would not compare the base with the head. Each comes with its remedy.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Measurement } from "../../harness/measurement.ts";
import { distinct } from "../../input/collections.ts";
import { isFile, isForCompiler, readManifest } from "../../plugins/source-files.ts";
import { packageOf } from "../base/paths.ts";
import type { Side } from "../base/side.ts";
import { ownPath } from "../base/tree.ts";
import { filesChangedSince, formerPlaceFinder } from "../base/working-tree.ts";
import { commonPath, type Difference } from "./compare-loads.ts";
import { isDeclaredDifferently } from "./declared-packages.ts";

export interface Gap {
  reason: string;
  /** The rest of its code can be compared, so a slowdown there still counts. */
  isPartial: boolean;
}

interface Evidence {
  head: Measurement;
  base?: Measurement;
  /** Why the base's strategy could not be loaded. */
  baseFailure?: string;
  differences: Difference[];
}

const MOST_NAMED = 3;

function some(names: string[]): string {
  return `${names.slice(0, MOST_NAMED).join(", ")}${names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ""}`;
}

/** What the cell loaded, less what only its question and scenario import, which is today's on both sides. */
function strategyFiles({ trace, cell: { question, scenario, strategy } }: Measurement): string[] {
  const own = new Set(strategy?.files);
  const ofWorkload = new Set([...question.files, ...scenario.files]);
  const data =
    trace?.reads.filter(({ what, path }) => what === "content" && isFile(path)).map(({ path }) => path) ?? [];
  return distinct([...(trace?.modules ?? []), ...data]).filter((file) => own.has(file) || !ofWorkload.has(file));
}

function versionOf(file: string | undefined, name: string): unknown {
  const folder = join("node_modules", name);
  return file && readManifest(file.slice(0, file.lastIndexOf(folder) + folder.length))?.version;
}

export function gapFinder(baseSide: Side, headSide: Side): (evidence: Evidence) => Gap | undefined {
  const { today } = baseSide;
  const commit = baseSide.tree.revision?.commit;
  const formerPlacesOf = formerPlaceFinder(today.tree.root, commit);
  const nameOf = (file: string): string => commonPath(headSide, file);
  const whole = (reason: string): Gap => ({ reason, isPartial: false });
  const partial = (reason: string): Gap => ({ reason, isPartial: true });
  const buildOutputOf = (head: Measurement): string[] =>
    strategyFiles(head).filter(
      (file) =>
        ownPath(today.tree, file) &&
        today.isIgnored(file) &&
        file !== head.cell.strategy?.ref.file &&
        !today.origin.imports.includes(file),
    );
  const declarations = new Map<string, boolean>();
  let changedSources: string[] | undefined;

  const unbuilt = ({ head }: Evidence): Gap | false => {
    const lacking = baseSide.tree.isBuilt ? [] : buildOutputOf(head).filter((file) => !existsSync(baseSide.own(file)));
    return (
      lacking.length > 0 &&
      whole(
        `it loads ${some(lacking.map(nameOf))}, which git ignores, so the base has none. Build it there, as with --prepare "npm run build"`,
      )
    );
  };

  const baseFailed = ({ base, baseFailure }: Evidence): Gap | false => {
    if (base?.failure?.status === "unsupported") return false;
    const cause = (baseFailure ?? base?.failure?.message)?.split("\n")[0]?.replace(/\.$/, "");
    return (
      cause !== undefined &&
      whole(`the base failed: ${cause}. Give --prepare what the base needs, or choose a --base that works`)
    );
  };

  const otherQueries = ({ head, base }: Evidence): Gap | false => {
    const scenario = base?.cell.scenario.ref.file as string;
    const isBasesOwn = base?.cell.strategy?.files.includes(scenario) && ownPath(baseSide.tree, scenario) !== undefined;
    return (
      Boolean(isBasesOwn) &&
      base?.digest !== head.digest &&
      whole(
        "its scenario changed, in a file that the strategy loads too, so the sides would be asked different queries. Move the scenario to a file of its own",
      )
    );
  };

  const reachesWorkingTree = ({ head, base }: Evidence): Gap | false => {
    const isUnlike = (side: Side, file: string): boolean =>
      !existsSync(side.own(file)) || !readFileSync(file).equals(readFileSync(side.own(file)));
    const reached = (
      [
        [baseSide, base],
        [headSide, head],
      ] as const
    ).flatMap(([side, cell]) =>
      cell && side.tree !== today.tree
        ? strategyFiles(cell).filter(
            (file) => !ownPath(side.tree, file) && ownPath(today.tree, file) && isUnlike(side, file),
          )
        : [],
    );
    return (
      reached.length > 0 &&
      partial(
        `both sides load the working tree's ${some(distinct(reached).map(nameOf))}. Keep the strategy in the project and import by relative paths, or install the base's own packages with --prepare "npm ci"`,
      )
    );
  };

  const borrowedPackages = ({ head, base }: Evidence): Gap | false => {
    if (!baseSide.tree.borrowsPackages) return false;
    const files = strategyFiles(head);
    const above = (path: string): string[] =>
      path === "." ? [] : [posix.dirname(path), ...above(posix.dirname(path))];
    const folders = distinct([".", ...files.flatMap((file) => above(ownPath(headSide.tree, file) ?? "."))]).sort();
    const differs = (name: string): boolean => {
      const key = JSON.stringify([name, folders]);
      if (!declarations.has(key))
        declarations.set(key, isDeclaredDifferently(name, [baseSide.tree.root, headSide.tree.root], folders));
      const [before, after] = [base?.trace?.modules ?? [], files].map((list) =>
        versionOf(
          list.find((file) => packageOf(file) === name),
          name,
        ),
      );
      return declarations.get(key) === true && before === after;
    };
    const names = distinct(files.flatMap((file) => packageOf(file) ?? [])).filter(
      (name) => name !== "lookup-bench" && differs(name),
    );
    return (
      names.length > 0 &&
      partial(
        `the base does not use the installed version of ${some(names)}. Add --prepare "npm ci", or your own install command, to give the base its own packages`,
      )
    );
  };

  const movedLibrary = ({ head, base }: Evidence): Gap | false => {
    const copied = (base ? strategyFiles(base) : []).flatMap(
      (file) => (base?.cell.strategy?.files.includes(file) && baseSide.copies.get(file)) || [],
    );
    const moved = copied.filter((file) => file !== head.cell.strategy?.ref.file && formerPlacesOf(file).length > 0);
    return (
      moved.length > 0 &&
      partial(
        `the strategy is new, and the base has ${some(moved.map(nameOf))} under another path. Import it through a file that both sides have`,
      )
    );
  };

  const staleBuild = ({ head, differences }: Evidence): Gap | false => {
    const built = differences.length === 0 ? buildOutputOf(head) : [];
    if (built.length === 0) return false;
    const builtAt = Math.max(...built.map((file) => statSync(file).mtimeMs));
    changedSources ??= filesChangedSince(today.tree.root, commit).filter((file) => isForCompiler(file) && isFile(file));
    // File times are coarse, so an equal one may be later.
    const newer = changedSources.filter(
      (file) => statSync(file).mtimeMs >= builtAt && !head.trace?.modules.includes(file) && file !== today.configFile,
    );
    return (
      newer.length > 0 &&
      whole(
        `${some(built.map(nameOf))} is the same as the base's, but was built before ${some(newer.map(nameOf))} changed. Build the working tree again`,
      )
    );
  };

  return (evidence) => {
    for (const find of [
      unbuilt,
      baseFailed,
      otherQueries,
      staleBuild,
      reachesWorkingTree,
      borrowedPackages,
      movedLibrary,
    ]) {
      const gap = find(evidence);
      if (gap) return gap;
    }
    return undefined;
  };
}
