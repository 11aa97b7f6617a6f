// All that there is to say of a gate. The terminal, Markdown and the page each draw it in their own way.
import { groupBy } from "../../input/collections.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { budgetTable, comparisonTable } from "../tables/gate-tables.ts";
import { profileTables } from "../tables/profile-tables.ts";
import type { Table } from "../tables/table.ts";
import { type Cause, causesOf } from "../text/gate-causes.ts";
import { type Finding, gateFindings } from "../text/gate-findings.ts";
import { gateTitle } from "../text/gate-words.ts";
import { untimedQuotes } from "../text/line-words.ts";
import { nounOf } from "../text/names.ts";
import { count } from "../text/numbers.ts";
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
  /** A large gate's tables are cut to what fits a screen. */
  isBrief?: boolean;
}

// A table of more rows than the first is cut to the second.
const ROWS = { few: 16, shown: 6 };

/** Worst first, as they come, but the best speed-ups before the lesser ones. */
function mostTelling(comparisons: Comparison[]): Comparison[] {
  const byVerdict = groupBy(comparisons, ({ verdict }) => verdict);
  return byVerdict.flatMap((same) => (same[0].verdict === "faster" ? same.toReversed() : same)).slice(0, ROWS.shown);
}

const isIdentical = ({ verdict, ratio }: Comparison): boolean => verdict === "unchanged" && ratio === undefined;

export function summarizeGate(
  results: Results,
  gate: Gate,
  { isShown = () => true, hasNotes = true, isBrief = false }: GateView = {},
): GateSummary {
  const shown = gate.comparisons.filter(isShown).map((cell) => (hasNotes ? cell : { ...cell, note: undefined }));
  const differing = shown.filter((cell) => !isIdentical(cell));
  const isCut = isBrief && differing.length > ROWS.few;
  const changes = {
    ...comparisonTable(results, isCut ? mostTelling(differing) : differing),
    ...(isCut && { legend: `The report has ${count(differing.length - ROWS.shown, "more row")}.` }),
  };
  const profiles = profileTables(results).slice(0, isCut ? 1 : undefined);
  return {
    title: gateTitle(gate),
    findings: gateFindings(results, gate),
    causes: causesOf(results, gate),
    warnings: warningsOf(results),
    tables: [changes, budgetTable(gate), ...profiles].filter(({ rows }) => rows.length > 0),
    identical: {
      ...comparisonTable(results, shown.filter(isIdentical)),
      title: `The ${nounOf(gate.comparisons)}s that were not timed`,
    },
    untimedLines: gate.lines ? untimedQuotes(gate.lines) : [],
  };
}
