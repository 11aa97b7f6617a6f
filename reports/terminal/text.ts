import wrapAnsi from "wrap-ansi";
import { colors } from "./colors.ts";

const COLUMNS_IN_A_PIPE = 100;
const FEWEST_COLUMNS = 30;

export function terminalWidth(): number {
  return Math.max(FEWEST_COLUMNS, (process.stdout.isTTY && process.stdout.columns) || COLUMNS_IN_A_PIPE);
}

/** Users' text may hold escape sequences, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Users' text and ours, broken into lines that fit. */
export function wrapped(text: string, indent = 0, width: number = terminalWidth()): string {
  return wrapAnsi(printable(text), width - indent, { hard: true }).replace(/^/gm, " ".repeat(indent));
}

export function warningLine(warning: string): string {
  return wrapped(`Warning: ${warning}`).replace("Warning:", colors.yellow);
}

export function paragraphs(blocks: (string | false)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}
