// Raw rounds of a long run, in which every group of cells has had many heats.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Timing } from "../../harness/protocol.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { CellId } from "../../results/schema.ts";

export type RecordedRound = Pick<Timing, "ns" | "meanNs" | "probeNs" | "waited" | "turns">;

export interface RecordedGroup {
  /** The rivals of a run, or a gate's head and base: the same code twice, or with 10% more work in the head. */
  kind: "rivals" | "twins" | "planted";
  cells: CellId[];
  /** In the order in which they ended, each with a round for every cell. */
  heats: RecordedRound[][];
}

export interface Recording {
  condition: string;
  /** Recordings of one version time the same things, so together they tell each cell's long-run value. */
  version: string;
  groups: RecordedGroup[];
}

export const SAMPLES = join(PACKAGE_ROOT, "tests", "fixtures", "recordings");

export function writeRecording(file: string, recording: Recording): void {
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value;
  writeFileSync(file, gzipSync(JSON.stringify(recording, rounded), { level: 9 }));
}

export function readRecording(file: string): Recording {
  return JSON.parse(String(gunzipSync(readFileSync(file))));
}
