// The --accept that waives some cells' slowdown or memory, and no other cell's.

import { quote } from "shlex";
import { groupBy } from "../../input/collections.ts";
import { MEMORY, namesCell, WITHOUT_IMPORT, withoutCommas } from "../../results/cell-patterns.ts";
import type { CellId, Comparison } from "../../results/schema.ts";

const MOST_ROOM = 1.5;

/** With room for the next run's noise, which grows with the slowdown. */
function ceilingFor({ ratio }: Comparison): string {
  const { estimate = 1, high = 1 } = ratio ?? {};
  const ceiling = Math.max(estimate * Math.min(MOST_ROOM, 1.15 * estimate ** 0.1), high);
  const percent = 5 * Math.ceil(20 * (ceiling - 1));
  const step = 10 ** Math.max(0, String(percent).length - 2);
  return `${step * Math.ceil(percent / step)}%`;
}

/** From its strategy and scenario, with each further part that is needed to leave the others out. */
function partsFor(cell: CellId, others: CellId[], isWhole: boolean): string[] {
  const { strategy, scenario, depth, classCount, part, question, runtime, engine } = cell;
  const size = [depth && `depth=${depth}`, classCount && `classes=${classCount}`];
  const parts = [strategy, scenario];
  for (const next of [part ?? (classCount && WITHOUT_IMPORT), ...size, runtime, engine, question]) {
    const named = others.filter((other) => namesCell(parts, other));
    if (next && (isWhole || named.some((other) => !namesCell([next], other)))) parts.push(next);
  }
  return parts.map(withoutCommas);
}

/** A task's own name, after as much of its group and file as is needed to leave the others out. */
function partsForTask(cell: CellId, others: CellId[], isWhole: boolean): string[] {
  const parts = [cell.strategy];
  for (const next of [cell.part ?? cell.question, cell.scenario, cell.runtime]) {
    const named = others.filter((other) => namesCell(parts, other));
    if (isWhole || named.some((other) => !namesCell([next], other))) parts.push(next);
  }
  return parts;
}

/** A shard does not know the cells of the others, so its patterns are whole names. */
function hintOf(
  cells: Comparison[],
  others: Comparison[],
  isShard: boolean,
  endingOf: (cell: Comparison) => string,
): string {
  const patterns = groupBy(
    cells.map((cell) => ({ cell, name: (cell.isTask ? partsForTask : partsFor)(cell, others, isShard).join("/") })),
    ({ name }) => name,
  ).map(([{ cell, name }]) => name + endingOf(cell));
  // A task's name may have a comma in it.
  const flags = cells.some(({ isTask }) => isTask) ? patterns : [patterns.join()];
  return flags.map((each) => `--accept${each.startsWith("-") ? "=" : " "}${quote(each)}`).join(" ");
}

/** `cells` come worst first. */
export function acceptHint(cells: Comparison[], all: Comparison[], isShard: boolean, hasCeiling = true): string {
  const others = all.filter((cell) => !cells.includes(cell));
  return hintOf(cells, others, isShard, (cell) => (hasCeiling ? `@${ceilingFor(cell)}` : ""));
}

export function memoryAcceptHint(cells: Comparison[], all: Comparison[], isShard: boolean): string {
  const others = all.filter((cell) => cell.memory && !cells.includes(cell));
  return hintOf(cells, others, isShard, () => `/${MEMORY}`);
}
