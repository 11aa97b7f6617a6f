import stringWidth from "string-width";
import type { Table } from "../tables/table.ts";
import { colors } from "./colors.ts";
import { printable, terminalWidth, wrapped } from "./text.ts";

const ALARMS = new Set(["FAIL", "wrong", "error", "timeout", "failed", "slower", "leaks", "heavier", "broken"]);
const GAP = "  ";
const NARROWEST_TEXT = 22;
// A longer word is a path, which is better cut than left to split its table.
const LONGEST_NAME = 26;

const widthOf = (text: string): number =>
  Math.max(
    ...printable(text)
      .split("\n")
      .map((line) => stringWidth(line)),
  );

interface Column {
  index: number;
  width: number;
  longestWord: number;
  isNumeric: boolean;
}

function totalWidth(columns: Column[]): number {
  return columns.reduce((sum, { width }) => sum + GAP.length + width, 0);
}

/** Takes from the widest column of text, which then wraps, until they fit or none can give more. */
function narrow(columns: Column[], least: number, room: number): void {
  const half = room / 2 - GAP.length;
  const narrowest = Math.min(least, Math.floor(half));
  while (totalWidth(columns) > room) {
    const mayWrap = columns.filter(
      ({ isNumeric, width, longestWord }) =>
        width > half || (!isNumeric && width > Math.min(longestWord, LONGEST_NAME)),
    );
    const [widest] = mayWrap.sort((a, b) => b.width - a.width);
    if (widest === undefined || widest.width <= narrowest) return;
    widest.width--;
  }
}

/** A table that cannot fit is drawn in several parts, each of which begins with the first column. */
function split([first, ...others]: Column[], room: number): Column[][] {
  if (first === undefined) return [];
  let part = [first];
  const parts = [part];
  for (const column of others) {
    if (part.length > 1 && totalWidth([...part, column]) > room) {
      part = [first];
      parts.push(part);
    }
    part.push(column);
  }
  return parts;
}

function drawPiece(text: string, { width, isNumeric }: Column): string {
  const painted = ALARMS.has(text) ? colors.red(text) : text;
  const padding = " ".repeat(Math.max(0, width - stringWidth(text)));
  return GAP + (isNumeric ? padding + painted : painted + padding);
}

function drawRow(row: string[], columns: Column[]): string {
  const cells = columns.map((column) => ({
    column,
    lines: wrapped(row[column.index] ?? "", 0, column.width).split("\n"),
  }));
  const height = Math.max(...cells.map(({ lines }) => lines.length));
  const drawLine = (line: number): string =>
    cells.map(({ column, lines }) => drawPiece(lines[line] ?? "", column)).join("");
  return Array.from({ length: height }, (_, line) => drawLine(line).trimEnd()).join("\n");
}

export function drawTable({ title, head, rows, isNumeric, legend, narrowest = NARROWEST_TEXT }: Table): string {
  const lines = head.length > 0 ? [head, ...rows] : rows;
  const columns = (lines[0] ?? []).map((_, index) => ({
    index,
    width: Math.max(1, ...lines.map((line) => widthOf(line[index] ?? ""))),
    longestWord: Math.max(...lines.flatMap((line) => (line[index] ?? "").split(/\s/).map(widthOf))),
    isNumeric: isNumeric(index),
  }));
  narrow(columns, narrowest, terminalWidth());
  const parts = split(columns, terminalWidth()).map((part) => lines.map((row) => drawRow(row, part)).join("\n"));
  return [colors.bold(wrapped(title)), parts.join("\n\n"), ...(legend ? [wrapped(legend, GAP.length)] : [])].join("\n");
}
