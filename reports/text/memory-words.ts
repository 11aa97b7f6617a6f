// What a run says of the memory that its cells keep.

import { distinct, groupBy } from "../../input/collections.ts";
import type { Cell, CellId, Results } from "../../results/schema.ts";
import { isOperation } from "../grid.ts";
import { strategiesOf } from "./names.ts";
import { bytes, whole } from "./numbers.ts";

/** Such as "120 bytes a class". */
export function bytesForEach(amount: number, cell: Pick<CellId, "question" | "isTask">): string {
  return `${bytes(amount)} a ${isOperation(cell) ? "call" : "class"}`;
}

export function memoryLegend(cells: Pick<CellId, "question" | "isTask">[]): string {
  const legends = cells.map((cell) =>
    isOperation(cell)
      ? "Held bytes stay for a call while its result is kept, and leaked ones pile up when it is dropped."
      : "Held bytes stay for a class once it has been looked up, and leaked ones once it is dropped.",
  );
  return distinct(legends).join(" ");
}

/** For a table. An absent figure must not look like 0. */
export function memoryFigure(cell: Cell | undefined, figure: "heldBytes" | "leakedBytes"): string {
  const amount = cell?.memory?.[figure];
  if (amount !== undefined) return whole(amount);
  return cell?.memoryNote === undefined ? "" : "no figure";
}

/** The strategy's cell that has its memory, on that runtime. */
export function cellWithMemory(
  { cells }: Results,
  named: Pick<CellId, "question" | "strategy" | "runtime">,
): Cell | undefined {
  const { question, strategy, runtime } = named;
  return cells.find(
    (cell) =>
      cell.question === question &&
      cell.strategy === strategy &&
      cell.runtime === runtime &&
      (cell.memory || cell.memoryNote),
  );
}

/** A lookup's is among its traits. */
export function leakWarnings({ cells, gate }: Results): string[] {
  const sizeOf = ({ memory }: Cell): number => memory?.leakedBytes ?? 0;
  const [worst, ...others] = cells
    .filter((cell) => isOperation(cell) && sizeOf(cell) > 0)
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  if (gate || worst === undefined) return [];
  const more = others.length > 0 ? ` So, by less, ${others.length === 1 ? "does" : "do"} ${strategiesOf(others)}.` : "";
  return [
    `${strategiesOf([worst])} leaks ${bytesForEach(sizeOf(worst), worst)}, which stay though its results are dropped.${more} Look for a list, a map or a listener that only grows.`,
  ];
}

export function missingMemoryNotes(cells: Cell[]): string[] {
  return groupBy(
    cells.filter(({ memoryNote }) => memoryNote),
    ({ memoryNote }) => memoryNote,
  ).map((same) => `A memory figure is missing for ${strategiesOf(same)}: ${same[0].memoryNote}.`);
}
