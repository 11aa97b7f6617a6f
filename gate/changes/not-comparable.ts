// The reasons why timing a pair of cells would not compare the base with the head. Each comes with its remedy.

import { existsSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { CellMeasurement } from "../../adapters/cells.ts";
import { distinct } from "../../input/collections.ts";
import { isFile, isInstalled, readManifest } from "../../plugins/source-files.ts";
import { packageOf } from "../base/paths.ts";
import type { LoadFault, Side } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import { cloneKindOf, formerPlaceFinder, isLocalSetting } from "../base/working-tree.ts";
import { changedSources, hasNewCode, isOutsideLibrary } from "./changed-sources.ts";
import { commonPath, type Difference } from "./compare-loads.ts";
import { isDeclaredDifferently } from "./declared-packages.ts";

export interface Gap {
  reason: string;
  /** The rest of its code can be compared, so a slowdown there still counts. */
  isPartial: boolean;
}

interface Evidence {
  head: CellMeasurement;
  base?: CellMeasurement;
  /** Why the base's strategy could not be loaded. */
  baseFailure?: LoadFault;
  differences: Difference[];
}

const MOST_NAMED = 3;

function some(names: string[]): string {
  return `${names.slice(0, MOST_NAMED).join(", ")}${names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ""}`;
}

/** All that the cell loaded, less the files that define its workload, which are today's on both sides. */
function comparedFiles({ trace, cell: { question, scenario, strategy } }: CellMeasurement): string[] {
  const own = new Set(strategy?.files);
  const classes = scenario.ref.argument ? scenario.files.filter((file) => !isInstalled(file)) : [];
  const ofWorkload = new Set([question.ref.file, scenario.ref.file, ...classes]);
  const data = trace?.reads.filter(({ what, path }) => what === "content" && isFile(path) && !isLocalSetting(path));
  return distinct([...(trace?.modules ?? []), ...(data ?? []).map(({ path }) => path)]).filter(
    (file) => own.has(file) || !ofWorkload.has(file),
  );
}

function versionOf(file: string | undefined, name: string): unknown {
  const folder = join("node_modules", name);
  return file && readManifest(file.slice(0, file.lastIndexOf(folder) + folder.length))?.version;
}

function remedyForBase({ thrown }: LoadFault, { tree, today }: Side): string {
  const remedy =
    thrown === "missing module"
      ? "Give --prepare a command that installs or builds it"
      : `Check that ${tree.revision?.ref} is the base that you meant, or name another with --base`;
  if (tree.revision?.commit === undefined || !cloneKindOf(today.tree.root).isSparse) return remedy;
  return `${remedy}. The base has only the folders of your sparse checkout, and "git sparse-checkout add" gives it more`;
}

export function gapFinder(baseSide: Side, headSide: Side): (evidence: Evidence) => Gap | undefined {
  const { today } = baseSide;
  const commit = baseSide.tree.revision?.commit;
  const formerPlacesOf = formerPlaceFinder(today.tree.root, commit);
  const nameOf = (file: string): string => commonPath(headSide, file);
  const whole = (reason: string): Gap => ({ reason, isPartial: false });
  const partial = (reason: string): Gap => ({ reason, isPartial: true });
  const buildOutputOf = (head: CellMeasurement): string[] =>
    comparedFiles(head).filter(
      (file) =>
        ownPath(today.tree, file) &&
        today.isIgnored(file) &&
        file !== head.cell.strategy?.ref.file &&
        !today.origin.imports.includes(file),
    );
  const declarations = new Map<string, boolean>();
  let changed: string[] | undefined;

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
    const fault = baseFailure ?? base?.failure;
    if (fault === undefined) return false;
    const cause = fault.message.split("\n")[0]?.replace(/\.$/, "");
    return whole(`the base failed: ${cause}. ${remedyForBase(fault, baseSide)}`);
  };

  // Real classes change with their library, which only earns a warning.
  const otherQueries = ({ head, base }: Evidence): Gap | false =>
    base?.trace !== undefined &&
    base.digest !== head.digest &&
    !head.cell.scenario.ref.argument &&
    whole(
      "the code that builds its queries has changed, so the sides would be asked different queries. Change that code and the strategy in separate steps, or keep the scenario in one file of its own",
    );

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
        ? comparedFiles(cell).filter(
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
    const files = today.session.compiler.withInlined(comparedFiles(head));
    const above = (path: string): string[] =>
      path === "." ? [] : [posix.dirname(path), ...above(posix.dirname(path))];
    const folders = distinct([".", ...files.flatMap((file) => above(ownPath(headSide.tree, file) ?? "."))]).sort();
    const differs = (name: string): boolean => {
      const key = JSON.stringify([name, folders]);
      if (!declarations.has(key))
        declarations.set(key, isDeclaredDifferently(name, [baseSide.tree.root, headSide.tree.root], folders));
      const [before, after] = [today.session.compiler.withInlined(base?.trace?.modules ?? []), files].map((list) =>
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
    const copied = (base ? comparedFiles(base) : []).flatMap(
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
    changed ??= changedSources(baseSide.tree, today.tree).filter((file) => !isOutsideLibrary(nameOf(file)));
    // File times are coarse, so an equal one may be later.
    const newer = changed.filter(
      (file) => statSync(file).mtimeMs >= builtAt && !head.trace?.modules.includes(file) && file !== today.configFile,
    );
    return (
      newer.length > 0 &&
      whole(
        `${some(built.map(nameOf))} is the same as the base's, but was built before ${some(newer.map(nameOf))} changed. Build the working tree again`,
      )
    );
  };

  // A bundler may leave a change out of its code, and then its map shows that it has run.
  const staleCommittedBuild = ({ head }: Evidence): Gap | false => {
    const { compiler } = today.session;
    const isAsAtBase = (file: string): boolean => {
      const old = counterpart(headSide.tree, baseSide.tree, file);
      return isFile(file) === isFile(old) && (!isFile(file) || readFileSync(file).equals(readFileSync(old)));
    };
    const isRewritten = (source: string): boolean =>
      isFile(counterpart(headSide.tree, baseSide.tree, source)) &&
      !isAsAtBase(source) &&
      hasNewCode(compiler, baseSide.tree, headSide.tree, source);
    const built = baseSide.tree.isBuilt ? [] : comparedFiles(head).filter((file) => ownPath(headSide.tree, file));
    for (const file of built) {
      const newer = compiler.sourcesOf(file).filter(isRewritten);
      if (newer.length > 0 && isAsAtBase(file) && isAsAtBase(`${file}.map`))
        return partial(
          `${nameOf(file)} is the same as the base's, but ${some(newer.map(nameOf))} has changed. Build it again`,
        );
    }
    return false;
  };

  return (evidence) => {
    for (const find of [
      unbuilt,
      baseFailed,
      otherQueries,
      staleBuild,
      staleCommittedBuild,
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
