// All that there is to say of a gate. The terminal, Markdown and the page each draw it in their own way.

import type { Comparison, Gate, Results } from "../../results/schema.ts";
import type { Paragraph } from "../advice/paragraph.ts";
import { joined } from "../advice/phrases.ts";
import { budgetTable, comparisonTable, memoryTable } from "../tables/gate-tables.ts";
import { profileTables } from "../tables/profile-tables.ts";
import type { Table } from "../tables/table.ts";
import { type Cause, causesOf, culpritsOf } from "../text/gate-causes.ts";
import { gateFindings } from "../text/gate-findings.ts";
import { type Finding, gateTitle } from "../text/gate-words.ts";
import { untimedQuotes } from "../text/line-words.ts";
import { withMemory } from "../text/memory-findings.ts";
import { nounOf } from "../text/names.ts";
import { count } from "../text/numbers.ts";
import { warningsOf } from "../text/warnings.ts";

export interface GateSummary {
  title: string;
  /** What was compared, then each reason for the outcome. */
  findings: Finding[];
  /** It names the functions at fault, if a profile has found any. */
  culprits: Paragraph[];
  causes: Cause[];
  warnings: string[];
  /** The changes in time and in memory, the budgets and the profiles, as far as there are any. */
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

/** The worst, and the best speed-ups, which get at least half of the rows. */
export function mostTelling(comparisons: Comparison[], rows: number): Comparison[] {
  const faster = comparisons.filter(({ verdict }) => verdict === "faster").toReversed();
  const others = comparisons.filter(({ verdict }) => verdict !== "faster");
  const bad = others.filter(({ verdict }) => verdict !== "unchanged").length;
  const best = faster.slice(0, Math.max(rows / 2, rows - bad));
  const chosen = [...others.slice(0, rows - best.length), ...best];
  return comparisons.filter((comparison) => chosen.includes(comparison));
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
  const table = comparisonTable(results, isCut ? mostTelling(differing, ROWS.shown) : differing);
  const more = isCut && `The report has ${count(differing.length - ROWS.shown, "more row")}.`;
  const changes = { ...table, legend: joined([table.legend, more]) || undefined };
  const profiles = profileTables(results).slice(0, isCut ? 1 : undefined);
  const weighed = withMemory(shown).filter(
    ({ memory }) => memory.verdict !== "unchanged" || memory.after?.heldBytes || memory.after?.leakedBytes,
  );
  const changedInMemory = weighed.filter(
    ({ memory }) => !["unchanged", "unknown", "undecided"].includes(memory.verdict),
  );
  const memory = memoryTable(results, isBrief ? changedInMemory.slice(0, ROWS.shown) : weighed);
  return {
    title: gateTitle(gate),
    findings: gateFindings(results, gate),
    culprits: culpritsOf(results),
    causes: causesOf(results, gate),
    warnings: warningsOf(results),
    tables: [changes, memory, budgetTable(gate), ...profiles].filter(({ rows }) => rows.length > 0),
    identical: {
      ...comparisonTable(results, shown.filter(isIdentical)),
      title: `The ${nounOf(gate.comparisons)}s that were not timed`,
    },
    untimedLines: gate.lines ? untimedQuotes(gate.lines) : [],
  };
}
