// A pattern is some of the parts of a cell's name, in any order: `loop`, or `loop/mixed/depth=8`.

import { cellName } from "./cells.ts";
import type { CellId } from "./schema.ts";

/** Names a start-up itself, and so leaves out its import, whose name has every part of the start-up's. */
export const WITHOUT_IMPORT = "no-import";

/** As a pattern's last part, it names what the cell keeps in memory. */
export const MEMORY = "memory";

/** On a command line, a comma would start another pattern. */
export function withoutCommas(name: string): string {
  return name.replaceAll(",", "%2C");
}

export function hasAll(name: string, parts: string[]): boolean {
  return parts.every((part) => part === "*" || withoutCommas(`/${name}/`).includes(withoutCommas(`/${part}/`)));
}

export function namesCell(parts: string[], cell: CellId): boolean {
  // Its file and each of its groups are parts of their own.
  const inParts = (text: string): string[] => text.split(" › ");
  if (cell.isTask) return hasAll([...inParts(cellName(cell)), cell.scenario].join("/"), parts.flatMap(inParts));
  const name = cell.part ? cellName(cell) : `${cellName(cell)}/${WITHOUT_IMPORT}`;
  return hasAll(
    name,
    parts.map((part) => (/^\d+$/.test(part) ? `depth=${part}` : part)),
  );
}
