import type { Gate, Results } from "../../results/schema.ts";
import { budgetTable, comparisonTable, isNews } from "../tables/gate-tables.ts";
import { profileTables } from "../tables/profile-tables.ts";
import { causesOf } from "../text/gate-causes.ts";
import { gateSentences, gateTitle } from "../text/gate-words.ts";
import { warningsOf } from "../text/warnings.ts";
import { colors } from "./colors.ts";
import { drawTable } from "./table.ts";
import { paragraphs, warningLine, wrapped } from "./text.ts";

/** It ends with the verdict. The sentences have the notes, so the table leaves them out. */
export function gateSummary(results: Results, gate: Gate, whereSaved = ""): string {
  const paint = { passed: colors.green, failed: colors.red, undecided: colors.yellow }[gate.outcome];
  const news = gate.comparisons.filter(isNews).map(({ note, ...comparison }) => comparison);
  const sentences = [...gateSentences(results, gate), ...causesOf(results, gate).map(({ sentence }) => sentence)];
  return paragraphs([
    ...[comparisonTable(results, news), budgetTable(gate), ...profileTables(results)]
      .filter(({ rows }) => rows.length > 0)
      .map(drawTable),
    warningsOf(results).map(warningLine).join("\n"),
    whereSaved,
    [...sentences.map((sentence) => wrapped(sentence)), paint(colors.bold(`${gateTitle(gate)}.`))].join("\n"),
  ]);
}
