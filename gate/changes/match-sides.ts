// Checks each cell's answers on both sides, and learns from what they load whether there is anything to time.

import { refuseInvalid, verifyAnswers } from "../../harness/checking/verify.ts";
import { type CellOptions, type Measurement, measurementOf } from "../../harness/planning/measurement.ts";
import { idOf, type PlannedCell } from "../../harness/planning/plan.ts";
import { distinct } from "../../input/collections.ts";
import { identityOf } from "../../plugins/resolve-choices.ts";
import type { Trace } from "../../plugins/trace.ts";
import { importTrace } from "../../plugins/trace.ts";
import { cellPlacer } from "../base/place-cells.ts";
import type { Side, Strategy } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import type { BudgetTrial, PlannedBudget } from "../deciding/budgets.ts";
import { comparerOf } from "./compare-loads.ts";
import { gapFinder } from "./not-comparable.ts";
import type { Pair } from "./pair.ts";
import { isUnchanged } from "./pair.ts";
import { unseenLoadFinder } from "./unseen-loads.ts";

export interface Sides {
  base: Side;
  head: Side;
}

/** A wrapper that the base lacks is new if it has nothing to run there but itself. */
function isAllNew(side: Side, strategy: Strategy): boolean {
  const version = side.versions.get(identityOf(strategy));
  return version?.isCopy === true && version.strategy.files.every((file) => side.copies.has(file));
}

async function verifyBothSides(sides: Sides, pairs: Pair[]): Promise<void> {
  const verify = (cells: Measurement[]): Promise<void> =>
    verifyAnswers(sides.base.today.session, cells, { traces: true });
  const heads = pairs.flatMap(({ head }) => head ?? []);
  const both = pairs.flatMap(({ head, base }) => (head && base && !base.failure ? [{ head, base }] : []));
  const hasOwnFile = ({ head, base }: (typeof both)[number]): boolean =>
    head.program.strategy?.file !== base.program.strategy?.file;
  const early = both.filter(hasOwnFile).map(({ base }) => base);
  await verify([...heads, ...early]);
  refuseInvalid(heads);

  const loaded = distinct(
    heads.flatMap(({ trace }) => [...(trace?.modules ?? []), ...(trace?.reads.map(({ path }) => path) ?? [])]),
  );
  // The base has been checked without files that it needs.
  if (sides.base.tree.fetchFiles(loaded.map((file) => counterpart(sides.head.tree, sides.base.tree, file))))
    for (const base of early) Object.assign(base, { failure: undefined, trace: undefined });
  // A cell that loads nothing of the project's is the same on both sides, unless the base has packages of its own.
  const isAlike = (pair: (typeof both)[number]): boolean =>
    !sides.base.tree.isBuilt &&
    sides.base.tree.borrowsPackages &&
    !hasOwnFile(pair) &&
    pair.head.trace?.reads.length === 0 &&
    !pair.head.startsOtherCode &&
    pair.head.trace.modules.every((file) => !ownPath(sides.head.tree, file));
  for (const { head, base } of both.filter(isAlike)) Object.assign(base, { trace: head.trace, digest: head.digest });
  await verify(both.flatMap(({ base }) => (base.trace ? [] : [base])));
}

/** Gives the side's measurement for each of today's cells. A head that does not load fails, and a base is not compared. */
function measurerOn(side: Side, isHead: boolean, options: CellOptions): (cell: PlannedCell) => Measurement | undefined {
  const place = cellPlacer(side);
  return (cell) => {
    const placed = place(cell);
    const failure = side.versions.get(identityOf(cell.strategy as Strategy))?.failure;
    if (isHead && failure)
      return { ...measurementOf(cell, options), failure: { status: "error", message: failure.message } };
    return placed && measurementOf(placed, options);
  };
}

/** Notes in each pair what its sides load differently, and any reason why they cannot be compared. */
async function noteDifferences(sides: Sides, pairs: Pair[]): Promise<void> {
  const compare = comparerOf(sides.base, sides.head);
  const findGap = gapFinder(sides.base, sides.head);
  const findUnseen = unseenLoadFinder(sides.base, sides.head);
  const importsOf = ({ cell }: Measurement): Trace => importTrace(cell.strategy as Strategy);
  for (const pair of pairs) {
    const { head, base } = pair;
    if (head?.trace === undefined) {
      // It failed before it could say what it loads, so its imports must do.
      if (head && base) pair.differences = await compare(importsOf(base), importsOf(head));
      continue;
    }
    const strategy = pair.cell.strategy as Strategy;
    const baseFailure = sides.base.versions.get(identityOf(strategy))?.failure;
    if (base?.trace) pair.differences = await compare(base.trace, head.trace);
    pair.gap = findGap({ head, base, baseFailure, differences: pair.differences });
    if (!pair.gap && pair.differences.length === 0 && isAllNew(sides.base, strategy)) pair.base = undefined;
    if (pair.base?.trace) pair.differences.push(...findUnseen(head, pair.differences));
  }
}

export async function pairUp(
  sides: Sides,
  cells: PlannedCell[],
  budgets: PlannedBudget[],
  options: CellOptions,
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
  const pairs = cells.map(pairOf);
  // A budget's cells are paired too, only to learn whether their code has changed.
  const ofBudgets = budgets.map(({ budget, cells: own }) => ({ budget, parts: own.map(pairOf) }));
  const all = [...pairs, ...ofBudgets.flatMap(({ parts }) => parts)];
  await verifyBothSides(sides, all);
  await noteDifferences(sides, all);
  const trials = ofBudgets.map(({ budget, parts }) => ({
    budget,
    sides: parts.map(({ head }) => head as Measurement),
    isUnchanged: parts.every(isUnchanged),
  }));
  return { pairs, trials };
}
