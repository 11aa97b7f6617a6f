import type { Gate, Results } from "../../results/schema.ts";
import { budgetTable, comparisonTable, isNews } from "../tables/gate-tables.ts";
import { profileTables } from "../tables/profile-tables.ts";
import { causesOf } from "../text/gate-causes.ts";
import { gateSentences, gateTitle } from "../text/gate-words.ts";
import { warningsOf } from "../text/warnings.ts";
import { colors } from "./colors.ts";
import { drawTable } from "./table.ts";
import { paragraphs, printable, warningLine, wrapped } from "./text.ts";

/** A flag at its end gets a line of its own, which is never broken, so that it can be copied. */
function linesOf(sentence: string): string {
  const [, words, flag] = /^(.*, add) (--accept .*)\.$/s.exec(sentence) ?? [];
  return words === undefined ? wrapped(sentence) : `${wrapped(words)}\n${printable(flag as string)}`;
}

/** Where the outcome alone would suggest another exit code. */
function exitNote({ partial }: Results, { outcome }: Gate, exitCode: number | undefined): string {
  if (exitCode === 0) return outcome === "undecided" ? " It exits 0, since --strict is not set." : "";
  if (exitCode === 2) return " It exits 2, since its files could not be written.";
  return exitCode === 130 && partial ? " It exits 130, since it was interrupted." : "";
}

/** It ends with the verdict. The sentences have the notes, so the table leaves them out. */
export function gateSummary(results: Results, gate: Gate, whereSaved = "", exitCode?: number): string {
  const paint = { passed: colors.green, failed: colors.red, undecided: colors.yellow }[gate.outcome];
  const news = gate.comparisons.filter(isNews).map(({ note, ...comparison }) => comparison);
  const sentences = [...gateSentences(results, gate), ...causesOf(results, gate).map(({ sentence }) => sentence)];
  return paragraphs([
    ...[comparisonTable(results, news), budgetTable(gate), ...profileTables(results)]
      .filter(({ rows }) => rows.length > 0)
      .map(drawTable),
    warningsOf(results).map(warningLine).join("\n"),
    whereSaved,
    [...sentences.map(linesOf), paint(colors.bold(`${gateTitle(gate)}.${exitNote(results, gate, exitCode)}`))].join(
      "\n",
    ),
  ]);
}
