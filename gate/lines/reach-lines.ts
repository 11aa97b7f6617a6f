// Learns which cells run each change, and plans a cell for each input that reaches others.

import type { CellMeasurement } from "../../adapters/cells.ts";
import type { ReachedByLookups } from "../../adapters/lookups/protocol.ts";
import { isImportOnly, type PlannedCell } from "../../adapters/planning/plan.ts";
import { onEveryCore } from "../../harness/launching/cpus.ts";
import { compilerFor } from "../../harness/launching/runtimes.ts";
import { distinct, groupBy } from "../../input/collections.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { keyOf } from "../../results/cells.ts";
import type { Omission } from "../../results/schema.ts";
import type { Sides } from "../base/side.ts";
import { commonPath, type Difference } from "../changes/compare-loads.ts";
import type { PairOptions } from "../changes/match-sides.ts";
import { pairUp } from "../changes/match-sides.ts";
import { isWorthTiming, type Pair, startsOtherCode } from "../changes/pair.ts";
import type { Change, ChangedFile, SideName } from "./changed-code.ts";
import { coverSide, type SideCoverage } from "./cover-side.ts";
import { ExtraCells } from "./extra-cells.ts";
import { type Watched, watchFiles } from "./watch-files.ts";

const SIDES = ["head", "base"] as const;

// More than one, since a task may prove to be folded away.
const ENOUGH_RUNNERS = 4;

type Options = PairOptions & { programs: number };

export interface Runner {
  cell: PlannedCell;
  /** It is of an operation that is called again and again, and ran the change only in its first calls. */
  isOnce: boolean;
}

/** The changes in one compiler's code, and by counter the cells that run them. */
export interface Reach {
  watched: Watched;
  runBy: Map<number, Runner[]>;
}

/** One strategy's pairs on one runtime, and the changed files that they load on one side. */
interface Search {
  alike: [Pair, ...Pair[]];
  side: SideName;
  files: ChangedFile[];
  nameOf: (file: string) => string;
}

function searchesFor(sides: Sides, pairs: Pair[], watched: Watched): Search[] {
  const strategies = groupBy(pairs.filter(isWorthTiming), ({ id }) =>
    keyOf(id, "scenario", "depth", "classCount", "engine"),
  );
  return strategies.flatMap((alike) => {
    const paths = distinct(alike.flatMap(({ differences }) => differences.map(({ path }) => path)));
    return SIDES.map((side) => ({
      alike,
      side,
      files: paths.flatMap((path) => watched.get(path)?.[side] ?? []),
      nameOf: (file: string) => commonPath(sides[side], file),
    }));
  });
}

function noteRunners(
  { alike, files, nameOf }: Search,
  reached: ReachedByLookups[],
  runBy: Reach["runBy"],
  extras: ExtraCells,
  isRepeated: boolean,
): void {
  const changes = new Map(files.flatMap((file) => file.changes).map((change) => [change.counter, change]));
  for (const { places, benchmark, found, isEarly } of reached) {
    let runner = (alike[benchmark] as Pair).cell;
    if (found) {
      const { place, replacedAt } = changes.get(places[0] as number) as Change;
      runner = extras.for(runner, found, { path: nameOf(place.file), line: (replacedAt ?? place).line });
    }
    for (const counter of places) {
      const isOnce = isEarly === true && isRepeated && !changes.get(counter)?.isTopLevel;
      runBy.set(counter, [...(runBy.get(counter) ?? []), { cell: runner, isOnce }]);
    }
  }
}

function omissionOf({ alike: [{ id }], side }: Search, reason: string): Omission {
  return { what: `The lines that ${id.strategy} ${side === "head" ? "gains" : "loses"} on ${id.runtime}`, reason };
}

/**
 * A task needs no search if its file's import has touched the change, so that it is timed anyway, and enough others are known
 * to run every changed place. The imports go first, to show that.
 */
function coverAll(sides: Sides, searches: Search[], options: Options): Promise<(SideCoverage & { search: Search })[]> {
  const touchedFiles = new Set<unknown>();
  const runners = new Map<number, number>();
  const isImport = ({ alike: [{ cell }] }: Search): boolean => isImportOnly(cell);
  const isWellKnown = ({ isTopLevel, counter }: Change): boolean =>
    isTopLevel || (runners.get(counter) ?? 0) >= ENOUGH_RUNNERS;
  const inOrder = searches.toSorted((a, b) => Number(isImport(b)) - Number(isImport(a)));
  return onEveryCore(inOrder, async (search) => {
    const { alike, side, files, nameOf } = search;
    const ownFile = alike[0].cell.strategy?.ref.file;
    if (!isImport(search) && touchedFiles.has(ownFile) && files.every(({ changes }) => changes.every(isWellKnown)))
      return { search, reached: [] };
    const cells = alike.map((pair) => pair[side]) as [CellMeasurement, ...CellMeasurement[]];
    const coverage = await coverSide(sides.base.today.session, cells, files, { ...options, nameOf });
    if (isImport(search) && !coverage.isUntouched) touchedFiles.add(ownFile);
    const inCalls = isImport(search) ? [] : coverage.reached.filter(({ isEarly }) => !isEarly);
    for (const counter of inCalls.flatMap(({ places }) => places))
      runners.set(counter, (runners.get(counter) ?? 0) + 1);
    return { search, ...coverage };
  });
}

/** Whether all that a task's sides load differently is code with counters in it. */
function isWhollyWatched(pair: Pair, watched: Watched): boolean {
  const hasCounters = ({ path, base, head }: Difference): boolean =>
    base !== undefined && head !== undefined && SIDES.some((side) => watched.get(path)?.[side].entries.length);
  return pair.id.isTask === true && !pair.gap && !startsOtherCode(pair) && pair.differences.every(hasCounters);
}

interface Reached {
  reaches: Reach[];
  extraPairs: Pair[];
  omissions: Omission[];
  /** The tasks that load changed files, and yet run nothing that has changed. */
  untouched: Set<Pair>;
}

/** `allCells` are those of all shards. */
export async function reachChanges(
  sides: Sides,
  pairs: Pair[],
  allCells: PlannedCell[],
  options: Options,
): Promise<Reached> {
  const compilerOf = ({ cell }: Pair): Compiler => compilerFor(cell.runtime, sides.base.today.session.compiler);
  const extras = new ExtraCells();
  const reaches: Reach[] = [];
  const omissions: Omission[] = [];
  const untouched = new Set<Pair>();
  for (const ofCompiler of groupBy(pairs, compilerOf)) {
    const differences = ofCompiler.flatMap((pair) => pair.differences);
    const files = await watchFiles(sides, compilerOf(ofCompiler[0]), differences);
    const reach: Reach = { watched: files.watched, runBy: new Map() };
    const covered = await coverAll(sides, searchesFor(sides, ofCompiler, files.watched), options);
    omissions.push(...files.omissions);
    // In a fixed order, since it names the extra cells, and --accept goes by their names.
    for (const { search, reached, shortfall } of covered) {
      const { strategy } = search.alike[0].cell;
      const isRepeated = allCells.some((cell) => cell.strategy === strategy && !cell.scenario.startUp);
      noteRunners(search, reached, reach.runBy, extras, isRepeated);
      if (shortfall !== undefined) omissions.push(omissionOf(search, shortfall));
    }
    for (const both of groupBy(covered, ({ search }) => search.alike)) {
      const unfelt = both.every(({ isUntouched }) => isUntouched) ? both[0].search.alike : [];
      for (const pair of unfelt)
        if (isWhollyWatched(pair, files.watched) && !isImportOnly(pair.cell)) untouched.add(pair);
    }
    reaches.push(reach);
  }
  const { pairs: found } = await pairUp(sides, extras.all, [], options);
  return { reaches, extraPairs: found.flatMap((pair) => extras.toJudge(pair)), omissions, untouched };
}
