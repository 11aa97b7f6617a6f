// Learns which changed lines the planned cells time, and plans a cell for each input that reaches others.

import { isAbsolute, join, posix } from "node:path";
import type { CellOptions, Measurement } from "../../harness/measurement.ts";
import { onEveryCore } from "../../harness/on-every-core.ts";
import type { PlannedCell } from "../../harness/plan.ts";
import type { Reached } from "../../harness/protocol.ts";
import { canInspect } from "../../harness/runtimes.ts";
import type { Session } from "../../harness/session.ts";
import { startWorker } from "../../harness/start-worker.ts";
import { distinct, groupBy } from "../../input/collections.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import { keyOf } from "../../results/cells.ts";
import type { ChangedLines } from "../../results/schema.ts";
import type { ChangedFile } from "./changed-code.ts";
import { changedCode } from "./changed-code.ts";
import { commonPath, type Difference } from "./compare-loads.ts";
import type { Sides } from "./match-sides.ts";
import { pairUp } from "./match-sides.ts";
import type { Pair } from "./pair.ts";
import { isWorthTiming } from "./pair.ts";

const SIDES = ["head", "base"] as const;
const CLASSES_FOR_FIRST_LOOKUPS = 500;
// A third of what `check` plays, since here each is played several times and unoptimised.
const SHARE_OF_PROGRAMS = 1 / 3;

type SideName = (typeof SIDES)[number];

/** One changed word. */
interface Place {
  side: SideName;
  path: string;
  line: number;
  isTimed: boolean;
}

interface Watched {
  file: ChangedFile;
  places: Place[];
}

/** By path. A package's file counts only where both sides have it, and a file of the project only if it has changed. */
async function watch(sides: Sides, differences: Difference[]): Promise<Map<string, Record<SideName, Watched>>> {
  const watched = new Map<string, Record<SideName, Watched>>();
  for (const { path, ...loaded } of differences) {
    const isKnown = path.startsWith("node_modules/") ? loaded.base && loaded.head : !isAbsolute(path);
    if (watched.has(path) || !isKnown || !/\.[cm]?[jt]sx?$/.test(path)) continue;
    const fileOn = (side: SideName): string => loaded[side] ?? join(sides[side].tree.root, path);
    const changed = await changedCode(sides.base.today.session.compiler, fileOn("base"), fileOn("head"));
    const on = (side: SideName): Watched => ({
      file: changed[side],
      places: changed[side].places.map(({ file, line }) => ({
        side,
        path: commonPath(sides[side], file),
        line,
        isTimed: false,
      })),
    });
    watched.set(path, { base: on("base"), head: on("head") });
  }
  return watched;
}

/** Undefined if the worker failed before it had said anything. */
async function coverSide(
  session: Session,
  cells: Measurement[],
  watched: Watched[],
  programs: number,
): Promise<Reached[] | undefined> {
  const [{ cell, origin }] = cells as [Measurement];
  if (watched.every(({ places }) => places.length === 0)) return [];
  if (!canInspect(cell.runtime)) return undefined;
  const worker = await startWorker(session, cell.runtime, origin, {
    task: "cover",
    cells: cells.map(({ program, options }) => ({ program, options })),
    files: watched.map(({ file }) => file),
    programs: Math.ceil(programs * SHARE_OF_PROGRAMS),
  });
  const all: Reached[] = [];
  for (;;) {
    const reply = await worker.next<"reached">();
    if (reply.type === "reached" && reply.reached) all.push(reply.reached);
    else {
      worker.stop();
      return reply.type === "failed" && all.length === 0 ? undefined : all;
    }
  }
}

function extraCell(
  cell: PlannedCell,
  { input, trait, example }: NonNullable<Reached["found"]>,
  name: string,
): PlannedCell {
  const what = trait ? `An input of the trait ${trait}` : `One query of ${cell.scenario.name}`;
  const summary = `${what}${example ? `, ${example},` : ""} that runs a changed line${input.isFirst ? " on first sight of its classes" : ""}.`;
  return {
    ...cell,
    input,
    scenario: { ...cell.scenario, name, summary, needs: [], startUp: Boolean(input.isFirst), coldVersionOf: undefined },
    depth: trait ? null : cell.depth,
    classCount: input.isFirst ? CLASSES_FOR_FIRST_LOOKUPS : undefined,
  };
}

function linesOf(places: Place[]): Pick<ChangedLines, "timed" | "untimed"> {
  const inOrder = places.toSorted(
    (a, b) =>
      Number(isInstalled(`/${a.path}`)) - Number(isInstalled(`/${b.path}`)) ||
      a.path.localeCompare(b.path) ||
      a.line - b.line,
  );
  const lines = groupBy(inOrder, ({ path, line }) => `${path}:${line}`).map((same) => ({
    name: `${same[0].path}:${same[0].line}${same.some(({ side }) => side === "head") ? "" : " (deleted)"}`,
    isTimed: same.every(({ isTimed }) => isTimed),
  }));
  const named = (wanted: boolean): string[] =>
    lines.filter(({ isTimed }) => isTimed === wanted).map(({ name }) => name);
  return { timed: named(true), untimed: named(false) };
}

export async function reachChangedLines(
  sides: Sides,
  pairs: Pair[],
  options: CellOptions & { programs: number },
): Promise<{ extraPairs: Pair[]; lines: Omit<ChangedLines, "unloaded"> }> {
  const watched = await watch(
    sides,
    pairs.flatMap(({ differences }) => differences),
  );
  const [extras, withoutCoverage] = [new Map<string, { cell: PlannedCell; places: Place[] }>(), new Set<string>()];
  const names = new Set<string>();
  const strategies = groupBy(pairs.filter(isWorthTiming), ({ id }) =>
    keyOf(id, "scenario", "depth", "classCount", "engine"),
  );
  const tries = await onEveryCore(
    strategies.flatMap((alike) => SIDES.map((side) => ({ alike, side }))),
    async ({ alike, side }) => {
      const paths = distinct(alike.flatMap(({ differences }) => differences.map(({ path }) => path)));
      const own = paths.flatMap((path) => watched.get(path)?.[side] ?? []);
      const cells = alike.map((pair) => pair[side] as Measurement);
      const all = await coverSide(sides.base.today.session, cells, own, options.programs);
      return { alike, all, places: own.flatMap(({ places }) => places) };
    },
  );
  for (const { alike, all, places } of tries) {
    if (all === undefined) withoutCoverage.add(alike[0].id.runtime);
    for (const { places: numbers, found } of all ?? []) {
      const reached = numbers.map((number) => places[number] as Place);
      if (found === undefined) {
        for (const place of reached) place.isTimed = true;
        continue;
      }
      const { cell, id } = alike[found.cell] as Pair;
      const key = JSON.stringify([id, found.input]);
      const { path, line } = reached[0] as Place;
      const stem = `${found.trait ?? id.scenario} at ${posix.basename(path)}:${line}`;
      let name = stem;
      for (let repeat = 2; names.has(keyOf({ ...alike[0].id, scenario: name })); repeat++) name = `${stem} #${repeat}`;
      names.add(keyOf({ ...alike[0].id, scenario: name }));
      const extra = extras.get(key) ?? { cell: extraCell(cell, found, name), places: [] };
      extras.set(key, { ...extra, places: [...extra.places, ...reached] });
    }
  }
  const { pairs: candidates } = await pairUp(
    sides,
    [...extras.values()].map(({ cell }) => cell),
    [],
    options,
  );
  // An input that either side gets wrong is the traits' business.
  for (const [index, { places }] of [...extras.values()].entries())
    for (const place of isWorthTiming(candidates[index] as Pair) ? places : []) place.isTimed = true;
  const places = [...watched.values()].flatMap((both) => SIDES.flatMap((side) => both[side].places));
  return {
    extraPairs: candidates.filter(isWorthTiming),
    lines: { ...linesOf(places), withoutCoverage: [...withoutCoverage] },
  };
}
