import type { Results } from "../../results/schema.ts";
import { cellAt, type Grid, hasVariants, variantOf } from "../grid.ts";
import { POST_LOOKUPS, POST_MILLISECONDS, VERSION_1, VERSION_2 } from "../post/post.ts";
import { figure, whole } from "../text/numbers.ts";
import { marksOf } from "../text/warnings.ts";
import type { Table } from "./table.ts";

const LONGEST_CLASS_NAME = 4;

/** The post's layout: a row per class, a column per strategy. A line break parts the two units. */
export function postTable(results: Results, grid: Grid): Table {
  const versions = [VERSION_1, VERSION_2].filter((name) => grid.strategies.includes(name));
  const strategies = [...versions, ...grid.strategies.filter((name) => !versions.includes(name)).reverse()];
  const ours = (strategy: string, depth: number | null): string => {
    const cell = cellAt(grid, strategy, depth);
    if (cell?.status !== "ok") return cell?.status ?? "";
    const ns = cell.nsPerOp.estimate;
    return `${marksOf(results, cell)}${figure((ns * POST_LOOKUPS) / 1e6)} ms\n${figure(ns)} ns`;
  };
  return {
    title: `The post's table: ms per ${whole(POST_LOOKUPS)} lookups, and ns per lookup${hasVariants(results) ? ` (${variantOf(grid)})` : ""}`,
    head: ["class", "post v1", "post v2", ...strategies],
    rows: grid.depths.map((depth) => [
      (depth ?? 1) <= LONGEST_CLASS_NAME ? "C".repeat(depth ?? 1) : `C×${depth}`,
      ...(POST_MILLISECONDS.get(depth)?.map((ms) => `${whole(ms)} ms`) ?? ["", ""]),
      ...strategies.map((strategy) => ours(strategy, depth)),
    ]),
    isNumeric: (column) => column > 0,
  };
}
