// Learns which cells run each change, and plans a cell for each input that reaches others.

import type { CellOptions, Measurement } from "../../harness/measurement.ts";
import { onEveryCore } from "../../harness/on-every-core.ts";
import type { PlannedCell } from "../../harness/plan.ts";
import { compilerFor } from "../../harness/runtimes.ts";
import { distinct, groupBy } from "../../input/collections.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { keyOf } from "../../results/cells.ts";
import type { Omission } from "../../results/schema.ts";
import { commonPath } from "../changes/compare-loads.ts";
import { pairUp, type Sides } from "../changes/match-sides.ts";
import { isWorthTiming, type Pair } from "../changes/pair.ts";
import type { Change, SideName } from "./changed-code.ts";
import { coverSide } from "./cover-side.ts";
import { ExtraCells } from "./extra-cells.ts";
import { type Watched, watchFiles } from "./watch-files.ts";

const SIDES = ["head", "base"] as const;

type Options = CellOptions & { programs: number };

/** The changes in one compiler's code, and by counter the cells that run them. */
export interface Reach {
  watched: Watched;
  runBy: Map<number, PlannedCell[]>;
}

/** `alike` are one strategy's pairs on one runtime. */
async function reachOnSide(
  sides: Sides,
  { alike, side }: { alike: [Pair, ...Pair[]]; side: SideName },
  { watched, runBy }: Reach,
  extras: ExtraCells,
  { programs }: Options,
): Promise<Omission[]> {
  const paths = distinct(alike.flatMap(({ differences }) => differences.map(({ path }) => path)));
  const files = paths.flatMap((path) => watched.get(path)?.[side] ?? []);
  const cells = alike.map((pair) => pair[side]) as [Measurement, ...Measurement[]];
  const nameOf = (file: string): string => commonPath(sides[side], file);
  const { reached, shortfall } = await coverSide(sides.base.today.session, cells, files, { programs, nameOf });

  const changes = new Map(files.flatMap((file) => file.changes).map((change) => [change.counter, change]));
  for (const { places, cell, found } of reached) {
    let runner = (alike[cell] as Pair).cell;
    if (found) {
      const { place, replacedAt } = changes.get(places[0] as number) as Change;
      runner = extras.for(runner, found, { path: nameOf(place.file), line: (replacedAt ?? place).line });
    }
    for (const counter of places) runBy.set(counter, [...(runBy.get(counter) ?? []), runner]);
  }
  const { strategy, runtime } = alike[0].id;
  const what = `The lines that ${strategy} ${side === "head" ? "gains" : "loses"} on ${runtime}`;
  return shortfall === undefined ? [] : [{ what, reason: shortfall }];
}

export async function reachChanges(
  sides: Sides,
  pairs: Pair[],
  lazyPaths: string[],
  options: Options,
): Promise<{ reaches: Reach[]; extraPairs: Pair[]; omissions: Omission[] }> {
  const compilerOf = ({ cell }: Pair): Compiler => compilerFor(cell.runtime, sides.base.today.session.compiler);
  const extras = new ExtraCells();
  const reaches: Reach[] = [];
  const omissions: Omission[] = [];
  for (const ofCompiler of groupBy(pairs, compilerOf)) {
    const differences = [...lazyPaths.map((path) => ({ path })), ...ofCompiler.flatMap((pair) => pair.differences)];
    const files = await watchFiles(sides, compilerOf(ofCompiler[0]), differences);
    const reach: Reach = { watched: files.watched, runBy: new Map() };
    const strategies = groupBy(ofCompiler.filter(isWorthTiming), ({ id }) =>
      keyOf(id, "scenario", "depth", "classCount", "engine"),
    );
    const searches = strategies.flatMap((alike) => SIDES.map((side) => ({ alike, side })));
    const shortfalls = await onEveryCore(searches, (search) => reachOnSide(sides, search, reach, extras, options));
    reaches.push(reach);
    omissions.push(...files.omissions, ...shortfalls.flat());
  }
  const { pairs: found } = await pairUp(sides, extras.all, [], options);
  return { reaches, extraPairs: found.flatMap((pair) => extras.toJudge(pair)), omissions };
}
