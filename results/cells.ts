import type { Cell, CellId, FailedCell, TimedCell } from "./schema.ts";

const ID_PARTS = ["question", "scenario", "strategy", "depth", "engine", "runtime"] as const;

/** Equal for cells that differ only in the ignored parts. */
export function keyOf(cell: CellId, ...ignored: (keyof CellId)[]): string {
  return JSON.stringify(ID_PARTS.map((part) => (ignored.includes(part) ? null : cell[part])));
}

/** In order of first appearance. No group is empty. */
export function groupBy<Item>(items: readonly Item[], key: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name);
    if (group === undefined) groups.set(name, [item]);
    else group.push(item);
  }
  return [...groups.values()];
}

export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}

export function isTimed(cell: Cell): cell is TimedCell {
  return cell.status === "ok";
}

/** Wrong, threw or hung. An unsupported cell is no failure. */
export function hasFailed(cell: Cell): cell is FailedCell {
  return cell.status !== "ok" && cell.status !== "unsupported";
}

/** Unique, and the same from run to run, since exports and `--accept` name cells by it. */
export function cellName({ question, scenario, strategy, depth, engine, runtime }: CellId): string {
  return [question, scenario, strategy, ...(depth === null ? [] : [`depth=${depth}`]), engine, runtime].join("/");
}
