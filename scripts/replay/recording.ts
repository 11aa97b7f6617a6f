// Raw rounds of a long run, in which all the cells share every heat. So any few of them can be replayed as one heat.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Timing } from "../../harness/protocol.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { CellId } from "../../results/schema.ts";

export interface Recording {
  condition: string;
  /** Cells whose strategy ends in "-twin" run the same code as those without. */
  cells: CellId[];
  /** In the order in which they ended, each with a timing for every cell. */
  heats: Pick<Timing, "ns" | "probeNs" | "turns">[][];
}

export const SAMPLES = join(PACKAGE_ROOT, "tests", "fixtures", "recordings");

export function writeRecording(file: string, recording: Recording): void {
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(4)) : value;
  writeFileSync(file, gzipSync(JSON.stringify(recording, rounded), { level: 9 }));
}

export function readRecording(file: string): Recording {
  return JSON.parse(String(gunzipSync(readFileSync(file))));
}
