// Checks each cell's answers on both sides, and learns from what they load whether there is anything to time.

import type { CellMeasurement, CellOptions } from "../../adapters/cells.ts";
import { measurementOf, refuseInvalid } from "../../adapters/cells.ts";
import { idOf, isCall, type PlannedCell } from "../../adapters/planning/plan.ts";
import { verifyInOrder } from "../../adapters/tasks/verify-in-order.ts";
import { USUAL_SURVEY_SECONDS } from "../../harness/timing/round-job.ts";
import { distinct, zip } from "../../input/collections.ts";
import { identityOf } from "../../plugins/resolve-choices.ts";
import type { Trace } from "../../plugins/trace.ts";
import { importTrace } from "../../plugins/trace.ts";
import { cellPlacer } from "../base/place-cells.ts";
import type { Side, Sides, Strategy } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import type { BudgetTrial, PlannedBudget } from "../deciding/budgets.ts";
import { comparerOf } from "./compare-loads.ts";
import { untimedRewrites } from "./lost-benchmarks.ts";
import type { Pair } from "./pair.ts";
import { isUnchanged, withLatestSides } from "./pair.ts";
import { gapFinder } from "./soundness.ts";
import { unseenLoadFinder } from "./unseen-loads.ts";

// They go on for this long to see what they load late. What their code names in an import is known without that.
const SECONDS_FOR_ALL_TRACES = 1;

export type PairOptions = CellOptions & { surveyTime?: number };

/** A wrapper that the base lacks is new if it has nothing to run there but itself. */
function isAllNew(side: Side, strategy: Strategy): boolean {
  const version = side.versions.get(identityOf(strategy));
  return version?.isCopy === true && version.strategy.files.every((file) => side.copies.has(file));
}

/** A new benchmark may well need what is new in the library. That is believed where the base can run its own. */
function isNewAndNeedsHead({ base, head }: Sides, pair: Pair): boolean {
  const identity = identityOf(pair.cell.strategy as Strategy);
  const isNew = base.versions.get(identity)?.isCopy === true && !head.versions.get(identity)?.isCopy;
  const hasOwn = [...base.versions.values()].some(
    ({ strategy, isCopy }) => strategy && !isCopy && ownPath(base.tree, strategy.ref.file),
  );
  return isNew && hasOwn && pair.gap?.isOfBase === true;
}

type Verifier = (cells: CellMeasurement[]) => Promise<CellMeasurement[]>;

/** The pairs, with each side that is among `wanted` verified. */
async function withVerified(
  pairs: Pair[],
  wanted: (CellMeasurement | undefined)[],
  verifyAll: Verifier,
): Promise<Pair[]> {
  const sides = wanted.filter((side) => side !== undefined);
  const verified = new Map(zip(sides, await verifyAll(sides)));
  return pairs.map((pair) => withLatestSides(pair, verified));
}

const hasOwnFile = ({ head, base }: Pair): boolean => head?.cell.strategy?.ref.file !== base?.cell.strategy?.ref.file;

/** A cell that loads nothing of the project's is the same on both sides, unless the base has packages of its own. */
function isAlike(sides: Sides, pair: Pair): boolean {
  const { trace, behaviour } = pair.head ?? {};
  return (
    sides.base.tree.preparedAt === undefined &&
    sides.base.tree.borrowsPackages &&
    !hasOwnFile(pair) &&
    trace?.reads.length === 0 &&
    !behaviour?.startsOtherCode &&
    trace.modules.every((file) => !ownPath(sides.head.tree, file))
  );
}

async function verifyBothSides(sides: Sides, unverified: Pair[], { surveyTime }: PairOptions): Promise<Pair[]> {
  const calling = unverified.filter(({ cell }) => isCall(cell) && !cell.scenario.startUp).length;
  const tracedNs = 1e9 * (surveyTime ?? Math.min(USUAL_SURVEY_SECONDS, SECONDS_FOR_ALL_TRACES / calling));
  const verifyAll: Verifier = (cells) => verifyInOrder(sides.base.today.session, cells, { tracedNs });
  const earlyBases = unverified.filter((pair) => pair.head && hasOwnFile(pair)).map(({ base }) => base);
  const early = await withVerified(unverified, [...unverified.map(({ head }) => head), ...earlyBases], verifyAll);
  const heads = early.flatMap(({ head }) => head ?? []);
  refuseInvalid(heads);

  const loaded = distinct(
    heads.flatMap(({ trace }) => [...(trace?.modules ?? []), ...(trace?.reads.map(({ path }) => path) ?? [])]),
  );
  // If so, the base has been verified without files that it needs.
  const hasFetched = sides.base.tree.fetchFiles(
    loaded.map((file) => counterpart(sides.head.tree, sides.base.tree, file)),
  );
  const pairs = zip(early, unverified).map(([pair, before]): Pair => {
    const { head } = pair;
    const base = hasFetched ? before.base : pair.base;
    if (!head || !base || base.failure || !isAlike(sides, pair)) return { ...pair, base };
    return { ...pair, base: { ...base, trace: head.trace, digest: head.digest } };
  });
  const lateBases = pairs.filter(({ head, base }) => head && !base?.trace).map(({ base }) => base);
  return withVerified(pairs, lateBases, verifyAll);
}

/** Gives the side's measurement for each of today's cells. A head that does not load fails, and a base is not compared. */
function measurerOn(
  side: Side,
  isHead: boolean,
  options: CellOptions,
): (cell: PlannedCell) => CellMeasurement | undefined {
  const place = cellPlacer(side);
  return (cell) => {
    const placed = place(cell);
    const failure = side.versions.get(identityOf(cell.strategy as Strategy))?.failure;
    if (isHead && failure)
      return {
        ...measurementOf(cell, options),
        failure: { status: "error", message: failure.message, thrown: failure.thrown },
      };
    return placed && measurementOf(placed, options);
  };
}

/** Notes in each pair what its sides load differently, and any reason why they cannot be compared. */
async function noteDifferences(sides: Sides, pairs: Pair[]): Promise<void> {
  const compare = comparerOf(sides.base, sides.head);
  const findGap = gapFinder(sides);
  const findUnseen = unseenLoadFinder(sides);
  const importsOf = ({ cell }: CellMeasurement): Trace => importTrace(cell.strategy as Strategy);
  for (const pair of pairs) {
    const { head, base } = pair;
    const strategy = pair.cell.strategy as Strategy;
    if (head?.trace && base?.trace) {
      pair.differences = await compare(base.trace, head.trace);
      pair.differences.push(...findUnseen(head, pair.differences));
    }
    // It failed before it could say what it loads, so its imports must do.
    if (head && base && !head.trace) pair.differences = await compare(importsOf(base), importsOf(head));
    pair.gap = findGap({ ...pair, baseFailure: sides.base.versions.get(identityOf(strategy))?.failure });
    const isNew = pair.gap
      ? isNewAndNeedsHead(sides, pair)
      : pair.differences.length === 0 && isAllNew(sides.base, strategy);
    if (isNew && head?.trace) Object.assign(pair, { base: undefined, gap: pair.gap && untimedRewrites(sides, head) });
  }
}

export async function pairUp(
  sides: Sides,
  cells: PlannedCell[],
  budgets: PlannedBudget[],
  options: PairOptions,
): Promise<{ pairs: Pair[]; trials: BudgetTrial[] }> {
  const onBase = measurerOn(sides.base, false, options);
  const onHead = measurerOn(sides.head, true, options);
  const pairOf = (cell: PlannedCell): Pair => ({
    id: idOf(cell),
    cell,
    head: onHead(cell),
    base: onBase(cell),
    differences: [],
  });
  // A budget's cells are paired too, only to learn whether their code has changed.
  const ofBudgets = budgets.flatMap((planned) => planned.cells);
  const all = await verifyBothSides(sides, [...cells, ...ofBudgets].map(pairOf), options);
  await noteDifferences(sides, all);
  const trials = budgets.map(({ budget, cells: own }) => {
    const parts = all.slice(cells.length).filter(({ cell }) => own.includes(cell));
    return { budget, sides: parts.map(({ head }) => head as CellMeasurement), isUnchanged: parts.every(isUnchanged) };
  });
  return { pairs: all.slice(0, cells.length), trials };
}
