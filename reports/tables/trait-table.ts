import { distinct, groupBy } from "../../input/collections.ts";
import type { TraitResult } from "../../results/schema.ts";
import type { Table } from "./table.ts";

const WORDS: Record<TraitResult["status"], string> = {
  pass: "ok",
  limit: "limit",
  fail: "FAIL",
  unsupported: "no verdict",
};

export const TRAIT_LEGEND =
  '"ok" means that all its answers were right. "limit" means that some were wrong, as the strategy says they may be. "FAIL" means that some were wrong, and that is a bug.';

/** One matrix per question. */
export function traitTables(traits: TraitResult[]): Table[] {
  return groupBy(traits, ({ question }) => question).map((results) => {
    const strategies = distinct(results.map(({ strategy }) => strategy));
    // A row such as `printing` has only the strategies that it was found in.
    const wordFor = (row: TraitResult[], strategy: string): string => {
      const result = row.find((each) => each.strategy === strategy);
      return result ? WORDS[result.status] : "";
    };
    return {
      title: `Traits of ${results[0].question}`,
      head: ["trait", ...strategies],
      rows: groupBy(results, ({ trait }) => trait).map((row) => [
        row[0].trait,
        ...strategies.map((strategy) => wordFor(row, strategy)),
      ]),
      isNumeric: () => false,
    };
  });
}
