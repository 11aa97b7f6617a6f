import type { Gate, Results } from "../../results/schema.ts";
import { budgetTable, comparisonTable, isNews } from "../tables/gate-tables.ts";
import { gateSentences, gateTitle } from "../text/gate-words.ts";
import { warningsOf } from "../text/warnings.ts";
import { colors } from "./colors.ts";
import { drawTable, printable, warningLine } from "./table.ts";

export function gateSummary(results: Results, gate: Gate): string {
  const paint = { passed: colors.green, failed: colors.red, undecided: colors.yellow }[gate.outcome];
  return [
    ...[comparisonTable(results, gate.comparisons.filter(isNews)), budgetTable(gate)]
      .filter(({ rows }) => rows.length > 0)
      .map(drawTable),
    warningsOf(results).map(warningLine).join("\n"),
    [paint(colors.bold(`${gateTitle(gate)}.`)), ...gateSentences(results, gate).map(printable)].join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
