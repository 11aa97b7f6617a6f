// All that there is to say of a gate. The terminal, Markdown and the page each draw it in their own way.
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { budgetTable, comparisonTable } from "../tables/gate-tables.ts";
import { profileTables } from "../tables/profile-tables.ts";
import type { Table } from "../tables/table.ts";
import { type Cause, causesOf } from "../text/gate-causes.ts";
import { type Finding, gateFindings } from "../text/gate-findings.ts";
import { gateTitle } from "../text/gate-words.ts";
import { untimedQuotes } from "../text/line-words.ts";
import { warningsOf } from "../text/warnings.ts";

export interface GateSummary {
  title: string;
  /** What was compared, then each reason for the outcome. */
  findings: Finding[];
  causes: Cause[];
  warnings: string[];
  /** The changes, the budgets and the profiles, as far as there are any. */
  tables: Table[];
  /** The cells that are unchanged without being timed. */
  identical: Table;
  untimedLines: string[];
}

export interface GateView {
  isShown?: (comparison: Comparison) => boolean;
  /** The findings have the notes too, so a narrow table can do without. */
  hasNotes?: boolean;
}

const isIdentical = ({ verdict, ratio }: Comparison): boolean => verdict === "unchanged" && ratio === undefined;

export function summarizeGate(
  results: Results,
  gate: Gate,
  { isShown = () => true, hasNotes = true }: GateView = {},
): GateSummary {
  const shown = gate.comparisons.filter(isShown).map((cell) => (hasNotes ? cell : { ...cell, note: undefined }));
  const changes = comparisonTable(
    results,
    shown.filter((cell) => !isIdentical(cell)),
  );
  return {
    title: gateTitle(gate),
    findings: gateFindings(results, gate),
    causes: causesOf(results, gate),
    warnings: warningsOf(results),
    tables: [changes, budgetTable(gate), ...profileTables(results)].filter(({ rows }) => rows.length > 0),
    identical: { ...comparisonTable(results, shown.filter(isIdentical)), title: "Cells that were not timed" },
    untimedLines: gate.lines ? untimedQuotes(gate.lines) : [],
  };
}
