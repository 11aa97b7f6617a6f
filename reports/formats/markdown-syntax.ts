import type { Table } from "../tables/table.ts";

/** Keeps text from becoming markup, a link, a mention or a table's edge. */
export function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]|~#$]/g, "\\$&")
    .replace(/[&<>]/g, (character) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[character] as string)
    .replace(/@(?=\w)|:(?=\/\/)|(?<=\bwww)\./g, "$&<!---->")
    .replace(/^[-+=]|(?<=^\d+)[.)](?= )/, "\\$&")
    .replace(/\s*[\r\n]\s*/g, " ");
}

export function bullets(lines: string[]): string {
  return lines.map((line) => `- ${escaped(line)}`).join("\n");
}

export function table({ title, head, rows, isNumeric, legend }: Table): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.split("\n").map(escaped).join("<br>")).join(" | ")} |`;
  const rule = `| ${head.map((_, column) => (isNumeric(column) ? "---:" : "---")).join(" | ")} |`;
  if (rows.length === 0) return "";
  const below = legend ? ["", escaped(legend)] : [];
  return [`### ${escaped(title)}`, "", line(head), rule, ...rows.map(line), ...below].join("\n");
}

/** More backticks than the code has in a row. */
function fenceFor(code: string, least: number): string {
  return "`".repeat(Math.max(least, ...(code.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

export function codeBlock(code: string, language = "sh"): string {
  const fence = fenceFor(code, 3);
  return `${fence}${language}\n${code}\n${fence}`;
}

export function inlineCode(code: string): string {
  const fence = fenceFor(code, 1);
  return `${fence} ${code.replace(/[\r\n]/g, " ")} ${fence}`;
}

/** A name with any character that could end the span, or that a careless reader would take for markup, stays plain text. */
export function codeSpan(name: string): string {
  return /^[\w./:-]+$/.test(name) ? `\`${name}\`` : escaped(name);
}
