// The gaps of changed code that its benchmarks no longer reach, or never have.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { CellMeasurement } from "../../adapters/cells.ts";
import { distinct } from "../../input/collections.ts";
import { isInstalled, nearestPackage, readManifest } from "../../plugins/source-files.ts";
import { packageOf } from "../base/paths.ts";
import type { Sides } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import { isOutsideLibrary } from "./benchmark-files.ts";
import { changedFiles, differsIn, isSource } from "./changed-sources.ts";
import { type Case, type Gap, some, someOn } from "./gap.ts";
import { rewrittenFunctions } from "./named-functions.ts";

/** A dependency may bring a published copy of the project, which an import of the project's name then finds. */
export function publishedCopy({ sides, read }: Case): Gap | undefined {
  const { head } = sides;
  const installed = new Set(read.head.library.flatMap((file) => packageOf(file) ?? []));
  if (installed.size === 0 || read.head.library.some((file) => ownPath(head.tree, file))) return undefined;
  const entries = new Set(head.today.strategies.map(({ ref }) => ref.file));
  const imported = head.today.strategies
    .flatMap(({ files }) => files)
    .filter((file) => !entries.has(file))
    .map((file) => head.own(file));
  const isOfLibrary = (file: string): boolean =>
    isSource(file) && !isOutsideLibrary(ownPath(head.tree, file) ?? "test/");
  const packageAround = (file: string): unknown => readManifest(nearestPackage(dirname(file)) ?? "")?.name;
  const measured = new Set(imported.filter(isOfLibrary).map(packageAround));
  const shadowed = changedFiles(sides)
    .filter((file) => isOfLibrary(file) && !entries.has(counterpart(head.tree, head.today.tree, file)))
    .map(packageAround)
    .find((name) => installed.has(name as string) && !measured.has(name));
  if (shadowed === undefined) return undefined;
  const cause = `it loads an installed copy of ${shadowed}, and no benchmark loads the project's own, which has changed`;
  return { cause, remedy: "Import the project's by a relative path", isSuspicion: true };
}

/** For a new benchmark that the base cannot run. That is harmless, unless it is all that calls a function which has changed. */
export function untimedRewrites({ base, head }: Sides, { cell, trace }: CellMeasurement): Gap | undefined {
  const { compiler } = head.today.session;
  const wordsIn = (file: string): string[] => readFileSync(file, "utf8").match(/[\w$]+/g) ?? [];
  const olderFiles = [...base.versions.values()].flatMap(({ strategy, isCopy }) =>
    strategy && !isCopy ? [strategy.ref.file] : [],
  );
  const older = new Set(
    distinct(olderFiles)
      .filter((file) => ownPath(base.tree, file))
      .flatMap(wordsIn),
  );
  const entry = cell.strategy?.ref.file as string;
  const called = new Set(wordsIn(entry).filter((word) => !older.has(word)));
  const names = changedFiles({ base, head })
    .filter((file) => file !== entry && trace?.modules.includes(file))
    .flatMap((file) => rewrittenFunctions(compiler, counterpart(head.tree, base.tree, file), file))
    .filter((name) => called.has(name));
  if (names.length === 0) return undefined;
  const cause = `it is new and does not run on the base, though it names ${some(names)}, which the base has in another form`;
  return { cause, remedy: "Keep what is new out of its file", isSuspicion: true, isTotal: true };
}

// They choose the cells, apart from the strategies.
const CHOOSING_OPTIONS = ["question", "scenario", "classes", "depth", "classCount", "preset", "runtime"];

/** A config that has dropped cells may have dropped those that would show the change. */
export function narrowedConfig({ sides: { base, head }, differences }: Case): Gap | undefined {
  const { options, flags } = head.today;
  const valuesOf = (given: object, key: string): string[] =>
    [Reflect.get(given, key) ?? (key === "runtime" ? "node" : "the default")]
      .flat()
      .map((value) => String(value?.name ?? value));
  const former = base.config.options;
  if (former === undefined || differences.length === 0 || head.tree.revision) return undefined;
  const narrowed = CHOOSING_OPTIONS.filter(
    (key) => !(key in flags) && valuesOf(former, key).some((value) => !valuesOf(options, key).includes(value)),
  );
  if (narrowed.length === 0) return undefined;
  const cause = `the config's "${narrowed[0]}" has changed along with the code, so some benchmarks of the base were not timed`;
  return { cause, remedy: "Do that in a change of its own", isSuspicion: true };
}

/** Nothing times that code in the way that it was timed before. */
export function removedWithItsCode({ sides: { base, head }, read }: Case): Gap | undefined {
  const { compiler } = head.today.session;
  const own = compiler.withLazyImports(read.base.library.filter((file) => ownPath(base.tree, file)));
  const changed = [...own].filter((file) => differsIn(compiler, base.tree, head.tree, file));
  const packages = read.base.doubted("borrowed");
  const hasOwnPackages = !base.tree.borrowsPackages && read.base.library.some(isInstalled);
  if (changed.length + packages.length === 0 && !hasOwnPackages) return undefined;
  const what =
    changed.length > 0 ? `${someOn(base, changed)}, which it ran, has changed` : "the packages that it ran may differ";
  return {
    cause: `it was removed or renamed while ${what}`,
    remedy: "Do that in a change of its own",
    isSuspicion: true,
  };
}
