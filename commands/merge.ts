import { existsSync, realpathSync } from "node:fs";
import { mergeGates } from "../gate/deciding/merge-gates.ts";
import { InputError } from "../input/input-error.ts";
import { drawGate } from "../reports/terminal/gate.ts";
import { warningLine, wrapped } from "../reports/terminal/text.ts";
import { untimedReasons } from "../reports/text/untimed-reasons.ts";
import { hasFailed } from "../results/cells.ts";
import { mergeShards } from "../results/merge.ts";
import { readResults } from "../results/read.ts";
import { writeResults } from "../results/write.ts";
import { EXIT, gateExit } from "./exit-codes.ts";
import { whereSaved } from "./output-files.ts";

interface MergeFlags {
  out: string;
  strict?: boolean;
  failOnUntimed?: boolean;
}

export function mergeCommand(files: string[], { out, ...flags }: MergeFlags): number {
  const shards = files.map((label) => ({ label, results: readResults(label) }));
  const merged = mergeShards(shards, (gates, partial) => mergeGates(gates, partial, flags));
  if (existsSync(out) && files.some((input) => realpathSync(input) === realpathSync(out)))
    throw new InputError(`--out ${out} is one of the input files, and would be lost. Choose another path.`);
  const { gate, partial, cells } = merged;
  const interrupted = shards
    .filter(({ results }) => results.partial)
    .map(({ label }) => warningLine(`${label} is from a shard that was interrupted. Run that shard again.`));
  const saved = [...interrupted, whereSaved({ resultsFile: out })].join("\n");
  if (gate) {
    const exitCode = gateExit(gate, partial);
    writeResults(out, { ...merged, gate: { ...gate, exitCode } });
    console.log(drawGate(merged, gate, saved, exitCode));
    return exitCode;
  }
  writeResults(out, merged);
  const failed = untimedReasons(cells.filter(hasFailed)).map((reason) => wrapped(reason));
  console.log([...failed, saved].join("\n"));
  return failed.length > 0 ? EXIT.failed : partial ? EXIT.undecided : EXIT.fine;
}
