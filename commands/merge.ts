import { existsSync, realpathSync } from "node:fs";
import { mergeGates } from "../gate/deciding/verdict.ts";
import { InputError } from "../input/input-error.ts";
import { gateSummary } from "../reports/terminal/gate-summary.ts";
import { mergeShards } from "../results/merge.ts";
import { readResults } from "../results/read.ts";
import { writeResults } from "../results/write.ts";
import { EXIT, gateExit } from "./exit-codes.ts";
import { whereSaved } from "./output-files.ts";

export function mergeCommand(files: string[], { out, strict }: { out: string; strict?: boolean }): number {
  const shards = files.map((label) => ({ label, results: readResults(label) }));
  const merged = mergeShards(shards, mergeGates);
  if (existsSync(out) && files.some((input) => realpathSync(input) === realpathSync(out)))
    throw new InputError(`--out ${out} is one of the input files, and would be lost. Choose another path.`);
  writeResults(out, merged);
  const saved = whereSaved({ resultsFile: out });
  console.log(merged.gate ? gateSummary(merged, merged.gate, saved) : saved);
  return merged.gate ? gateExit(merged.gate, strict) : EXIT.fine;
}
