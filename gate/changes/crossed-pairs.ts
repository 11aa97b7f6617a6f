// An operation that has changed along with its library may do less work, and so hide a slowdown. Such an operation is
// also timed with one version of the benchmark on both libraries.

import type { CellMeasurement } from "../../adapters/cells.ts";
import { isCall, isImportOnly, type PlannedCell } from "../../adapters/planning/plan.ts";
import { distinct } from "../../input/collections.ts";
import { identityOf } from "../../plugins/resolve-choices.ts";
import { isFile } from "../../plugins/source-files.ts";
import type { Trace } from "../../plugins/trace.ts";
import { replaceFile } from "../base/copy-imports.ts";
import { Side, type Sides, type Strategy } from "../base/side.ts";
import { counterpart, duplicate, ownPath } from "../base/tree.ts";
import type { SideName } from "../lines/changed-code.ts";
import { benchmarkFilesOf, filesOf } from "./benchmark-files.ts";
import type { Gap } from "./gap.ts";
import { type PairOptions, pairUp } from "./match-sides.ts";
import { isWorthTiming, type Pair } from "./pair.ts";

const WORDS = {
  head: { name: "new benchmark", summary: "The head's benchmark, on each side's library." },
  base: { name: "old benchmark", summary: "The base's benchmark, on each side's library." },
};

const NEITHER_RUNS: Gap = {
  cause: "it has changed along with the code that it calls, and neither version of it runs on both libraries",
  remedy: "Check that both versions do the same work",
  isSuspicion: true,
};

function benchmarkOn(sides: Sides, name: SideName, pair: Pair): string[] {
  const { cell, trace } = pair[name] as CellMeasurement;
  const { tree } = sides[name];
  const files = benchmarkFilesOf(tree, (cell.strategy as Strategy).ref.file, trace as Trace);
  return [...files].filter((file) => ownPath(tree, file) && isFile(file));
}

function changesWithItsLibrary(sides: Sides, pair: Pair): boolean {
  if (!isCall(pair.cell) || isImportOnly(pair.cell) || !isWorthTiming(pair)) return false;
  const ofBenchmark = new Set([...benchmarkOn(sides, "base", pair), ...benchmarkOn(sides, "head", pair)]);
  const inBenchmark = pair.differences.filter(
    ({ base = "", head = "" }) => ofBenchmark.has(head) || ofBenchmark.has(base),
  );
  // What a thread or a process runs is not among the differences.
  const mayHaveMore = inBenchmark.length < pair.differences.length || pair.head?.behaviour.startsOtherCode === true;
  return inBenchmark.length > 0 && mayHaveMore;
}

/** The other side's library, with the benchmarks of the side that is named. */
function withBenchmarksOf(sides: Sides, name: SideName, pairs: Pair[]): Sides {
  const other = name === "head" ? "base" : "head";
  const { today, tree: source } = sides[name];
  const loaded = pairs.flatMap((pair) => filesOf(pair[other]?.trace as Trace));
  const crossed = new Side(today, duplicate(today.session, today.tree, sides[other].tree, loaded));
  const moved = (file: string): string => counterpart(source, crossed.tree, file);
  for (const file of distinct(pairs.flatMap((pair) => benchmarkOn(sides, name, pair))))
    replaceFile(today.session.compiler, file, moved(file));
  for (const pair of pairs) {
    const own = pair[name]?.cell.strategy as Strategy;
    const ref = { ...own.ref, file: moved(own.ref.file) };
    const strategy = { ...own, ref, origin: crossed.origin, files: own.files.map(moved).filter(isFile) };
    crossed.versions.set(identityOf(pair.cell.strategy as Strategy), { strategy, wasChosen: true });
  }
  return { ...sides, [other]: crossed };
}

/** For each pair, in order: the same with that side's benchmark on both libraries, if it runs there. */
async function crossed(
  sides: Sides,
  name: SideName,
  pairs: Pair[],
  options: PairOptions,
): Promise<(Pair | undefined)[]> {
  if (pairs.length === 0) return [];
  const { name: suffix, summary } = WORDS[name];
  const renamed = ({ cell }: Pair): PlannedCell => ({
    ...cell,
    scenario: { ...cell.scenario, name: `${cell.scenario.name} (${suffix})`, summary },
  });
  const own = withBenchmarksOf(sides, name, pairs);
  const { pairs: found } = await pairUp(own, pairs.map(renamed), [], options);
  const runs = ({ head, base }: Pair): boolean => [head, base].every((side) => side && !side.failure);
  return found.map((pair) => (runs(pair) ? { ...pair, crossedSides: own } : undefined));
}

/** Gives the pairs, and the crossed ones that they need. Today's benchmark may use what the base lacks, and then the base's is tried. */
export async function withCrossedPairs(
  sides: Sides,
  pairs: Pair[],
  options: PairOptions,
): Promise<{ pairs: Pair[]; crossedPairs: Pair[] }> {
  const wanting = pairs.filter((pair) => changesWithItsLibrary(sides, pair));
  const withNew = await crossed(sides, "head", wanting, options);
  const stillWanting = wanting.filter((_, index) => withNew[index] === undefined);
  const withOld = await crossed(sides, "base", stillWanting, options);
  const uncrossed = stillWanting.filter((_, index) => withOld[index] === undefined);
  return {
    pairs: pairs.map((pair) => (uncrossed.includes(pair) ? { ...pair, gap: pair.gap ?? NEITHER_RUNS } : pair)),
    crossedPairs: [...withNew, ...withOld].filter((pair) => pair !== undefined),
  };
}
