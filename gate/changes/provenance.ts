// Where each file that a side has read came from. Only what is shown to be the side's own, or the same as that, is sound.

import { join, posix } from "node:path";
import type { CellMeasurement } from "../../adapters/cells.ts";
import { distinct } from "../../input/collections.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { dependenciesOf, isFile, isInstalled } from "../../plugins/source-files.ts";
import { importTrace, reachedFrom } from "../../plugins/trace.ts";
import { haveSameBytes, packageOf, pathWithin } from "../base/paths.ts";
import type { Side, Strategy } from "../base/side.ts";
import { ownPath } from "../base/tree.ts";
import { formerPlaceFinder, isLocalSetting } from "../base/working-tree.ts";
import { benchmarkFilesOf, filesOf } from "./benchmark-files.ts";
import { asksForOtherPackages, Declarations, isGenerated } from "./declared-packages.ts";

/** Why a file may not be what the side would have had. */
export type Doubt =
  /** In the working tree, a build or an earlier run has left it. */
  | "left over"
  /** It is the working tree's, and the side has another or none. */
  | "of the working tree"
  /** It is installed in the working tree, and the side may ask for another. */
  | "borrowed"
  /** The side lacked this file of the library, and was given today's. */
  | "copied"
  /** It lies in a cache that all revisions share. */
  | "cached";

export interface Provenance {
  /** What the cell has read, without the benchmark's own files. */
  library: string[];
  doubted: (doubt: Doubt) => string[];
  /** Packages that it has sought in vain among the borrowed ones, and might have found among its own. */
  lacked: string[];
  /** From the root: the folders whose manifests may have brought its packages. */
  folders: string[];
  /** Whether the side would install other packages than those that it has borrowed, be they read or not. */
  hasOtherPackages: () => boolean;
}

/** All that the cell has read, less the files that define its workload, which are today's on both sides. */
function comparedFiles({ trace, cell: { question, scenario, strategy } }: CellMeasurement): string[] {
  const own = new Set(strategy?.files);
  const classes = scenario.ref.argument ? scenario.files.filter((file) => !isInstalled(file)) : [];
  const ofWorkload = new Set([question.ref.file, scenario.ref.file, ...classes]);
  const read = trace ? filesOf(trace).filter((file) => trace.modules.includes(file) || isFile(file)) : [...own];
  return distinct(read).filter((file) => !isLocalSetting(file) && (own.has(file) || !ofWorkload.has(file)));
}

function foldersAbove(path: string): string[] {
  return path === "." ? [] : [posix.dirname(path), ...foldersAbove(posix.dirname(path))];
}

/** Where the runtime does not tell, any package that the working tree no longer asks for may have been sought. */
function soughtBy({ trace, benchmark }: CellMeasurement, { tree, today }: Side, folders: string[]): string[] {
  if (benchmark.runtime.kind === "node")
    return (trace?.missing ?? []).flatMap((specifier) => /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(specifier)?.[0] ?? []);
  return folders.flatMap((folder) => {
    const current = dependenciesOf(join(today.tree.root, folder));
    return Object.keys(dependenciesOf(join(tree.root, folder))).filter((name) => !(name in current));
  });
}

interface Context {
  strategy: Strategy;
  folders: string[];
  /** What the project's own library imports, however indirectly. */
  ofLibrary: Set<string>;
}

export function provenanceOn(side: Side): (cell: CellMeasurement | undefined) => Provenance {
  const { tree, today } = side;
  const roots: [string, string] = [tree.root, today.tree.root];
  const declarations = new Declarations(roots);
  const formerPlacesOf = formerPlaceFinder(today.tree.root, tree.revision?.commit);
  const isIn = (folder: string | undefined, file: string): boolean =>
    folder !== undefined && pathWithin(folder, file) !== undefined;

  function doubtOfPackage(file: string, { folders, ofLibrary }: Context): Doubt | undefined {
    if (tree === today.tree) return isGenerated(file) ? "left over" : undefined;
    if (isIn(tree.revision?.folder, file)) return undefined;
    // No folder with a dot is lent, so the side has made that one itself.
    if (isIn(tree.root, file) && packageOf(file)?.startsWith(".")) return undefined;
    const isBorrowed = tree.borrowsPackages || (isIn(today.tree.root, file) && !isIn(tree.root, file));
    return isBorrowed && !declarations.haveSameFile(file, folders, ofLibrary.has(file)) ? "borrowed" : undefined;
  }

  function doubtOfOwn(file: string, strategy: Strategy): Doubt | undefined {
    if (tree === today.tree)
      return today.isIgnored(file) && !today.origin.imports.includes(file) ? "left over" : undefined;
    const original = strategy.files.includes(file) ? side.copies.get(file) : undefined;
    // Only a commit can show that a file did not yet exist.
    return original && (tree.revision?.folder || formerPlacesOf(original).length > 0) ? "copied" : undefined;
  }

  function doubtOf(file: string, context: Context): Doubt | undefined {
    if (isIn(side.temporary, file)) return undefined;
    if (isInstalled(file)) return packageOf(file) === "lookup-bench" ? undefined : doubtOfPackage(file, context);
    if (ownPath(tree, file)) return doubtOfOwn(file, context.strategy);
    if (ownPath(today.tree, file)) return haveSameBytes(file, side.own(file)) ? undefined : "of the working tree";
    return /cache[^\\/]*[\\/]/i.test(file) && !isIn(PACKAGE_ROOT, file) && !file.endsWith(".zip")
      ? "cached"
      : undefined;
  }

  return (cell) => {
    const strategy = cell?.cell.strategy;
    const ofBenchmark = strategy && benchmarkFilesOf(tree, strategy.ref.file, cell.trace ?? importTrace(strategy));
    const read = cell ? today.session.compiler.withInlined(comparedFiles(cell)) : [];
    const library = read.filter((file) => !ofBenchmark?.has(file));
    const paths = [...read, `${side.origin.cwd}/package.json`].flatMap((file) => ownPath(tree, file) ?? []);
    const folders = distinct(paths.flatMap(foldersAbove)).sort();
    const ofLibrary = new Set(
      reachedFrom(
        library.filter((file) => ownPath(tree, file)),
        cell?.trace?.imports ?? [],
      ),
    );
    const doubts = library.map((file) => doubtOf(file, { strategy: strategy as Strategy, folders, ofLibrary }));
    return {
      library,
      folders,
      doubted: (doubt) => library.filter((_, index) => doubts[index] === doubt),
      lacked:
        tree.borrowsPackages && cell
          ? soughtBy(cell, side, folders).filter((name) => !declarations.areAlike(name, folders))
          : [],
      hasOtherPackages: () => tree.borrowsPackages && asksForOtherPackages(roots, folders),
    };
  };
}
