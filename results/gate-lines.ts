import type { ChangedLines } from "./schema.ts";

export function hasUntimedCode(lines: ChangedLines | undefined): boolean {
  return lines !== undefined && lines.untimed.length + (lines.partlyTimed?.length ?? 0) > 0;
}

/** Takes a line of the results apart, such as "src/a.ts:4 (deleted)". */
export function parseLine(name: string): { path: string; line: number; isDeleted: boolean } {
  const [, path = name, line = 0, deleted] = /^(.*):(\d+)( \(deleted\))?$/s.exec(name) ?? [];
  return { path, line: Number(line), isDeleted: deleted !== undefined };
}
