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
import { coverSide } from "./cover-side.ts";
import { ExtraCells } from "./extra-cells.ts";
import { type Watched, watchFiles } from "./watch-files.ts";

const SIDES = ["head", "base"] as const;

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
    const covered = await onEveryCore(searchesFor(sides, ofCompiler, files.watched), async (search) => {
      const cells = search.alike.map((pair) => pair[search.side]) as [CellMeasurement, ...CellMeasurement[]];
      const settings = { ...options, nameOf: search.nameOf };
      return { search, ...(await coverSide(sides.base.today.session, cells, search.files, settings)) };
    });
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
