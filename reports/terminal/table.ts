import stringWidth from "string-width";
import type { Table } from "../tables/table.ts";
import { colors } from "./colors.ts";
import { printable, terminalWidth, wrapped } from "./text.ts";

const ALARMS = new Set(["FAIL", "wrong", "error", "timeout", "failed", "slower", "broken"]);
const GAP = "  ";
const NARROWEST_TEXT = 22;

const widthOf = (text: string): number =>
  Math.max(
    ...printable(text)
      .split("\n")
      .map((line) => stringWidth(line)),
  );

/** The columns of each part. A table that cannot fit is drawn in several, each of which begins with the first column. */
function fit(widths: number[], { isNumeric, narrowest: least = NARROWEST_TEXT }: Table, room: number): number[][] {
  const total = (columns: number[]): number =>
    columns.reduce((sum, column) => sum + GAP.length + (widths[column] as number), 0);
  const all = widths.map((_, column) => column);
  const narrowest = Math.min(least, Math.floor(room / 2) - GAP.length);
  while (total(all) > room) {
    const widest = all
      .filter((column) => !isNumeric(column) || (widths[column] as number) > room / 2 - GAP.length)
      .sort((a, b) => (widths[b] as number) - (widths[a] as number))[0];
    if (widest === undefined || (widths[widest] as number) <= narrowest) break;
    widths[widest] = (widths[widest] as number) - 1;
  }
  const parts = [[0]];
  for (const column of all.slice(1)) {
    const part = parts.at(-1) as number[];
    if (part.length > 1 && total([...part, column]) > room) parts.push([0, column]);
    else part.push(column);
  }
  return parts;
}

export function drawTable(table: Table): string {
  const { title, head, rows, isNumeric } = table;
  const lines = head.length > 0 ? [head, ...rows] : rows;
  const widths = (lines[0] ?? []).map((_, column) => Math.max(1, ...lines.map((line) => widthOf(line[column] ?? ""))));
  const parts = fit(widths, table, terminalWidth());
  const drawRow = (row: string[], columns: number[]): string => {
    const texts = columns.map((column) => wrapped(row[column] ?? "", 0, widths[column]).split("\n"));
    const drawPiece = (text: string, column: number): string => {
      const [painted, padding] = [
        ALARMS.has(text) ? colors.red(text) : text,
        " ".repeat(Math.max(0, (widths[column] as number) - stringWidth(text))),
      ];
      return GAP + (isNumeric(column) ? padding + painted : painted + padding);
    };
    const height = Math.max(...texts.map((text) => text.length));
    return Array.from({ length: height }, (_, line) =>
      columns
        .map((column, index) => drawPiece(texts[index]?.[line] ?? "", column))
        .join("")
        .trimEnd(),
    ).join("\n");
  };
  return `${colors.bold(wrapped(title))}\n${parts.map((columns) => lines.map((row) => drawRow(row, columns)).join("\n")).join("\n\n")}`;
}
