import CliTable from "cli-table3";
import type { Table } from "../tables/table.ts";
import { colors } from "./colors.ts";

const NO_BORDERS = Object.fromEntries(
  [
    "top",
    "top-mid",
    "top-left",
    "top-right",
    "bottom",
    "bottom-mid",
    "bottom-left",
    "bottom-right",
    "left",
    "left-mid",
    "mid",
    "mid-mid",
    "right",
    "right-mid",
    "middle",
  ].map((part) => [part, ""]),
);
const ALARMS = new Set(["FAIL", "wrong", "error", "timeout", "failed", "slower", "broken"]);
const LONGEST_FLAT_HEAD = 96;

/** Users' text may hold escape sequences, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function warningLine(warning: string): string {
  return `${colors.yellow("Warning:")} ${printable(warning)}`;
}

export function drawTable({ title, head, rows, isNumeric }: Table): string {
  const isWide = head.join("  ").length > LONGEST_FLAT_HEAD;
  const table = new CliTable({
    head: head.map((name) => printable(isWide ? name.replace("-", "-\n") : name)),
    chars: NO_BORDERS,
    colAligns: head.map((_, column) => (isNumeric(column) ? "right" : "left")),
    style: { head: [], border: [], "padding-left": 2, "padding-right": 0 },
  });
  for (const row of rows) table.push(row.map((text) => (ALARMS.has(text) ? colors.red(text) : printable(text))));
  return `${colors.bold(printable(title))}\n${table.toString().replace(/ +$/gm, "")}`;
}
