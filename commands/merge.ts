import { existsSync, realpathSync } from "node:fs";
import { mergeGates } from "../gate/deciding/merge-gates.ts";
import { InputError } from "../input/input-error.ts";
import { drawGate } from "../reports/terminal/gate.ts";
import { wrapped } from "../reports/terminal/text.ts";
import { untimedReasons } from "../reports/text/untimed-reasons.ts";
import { hasFailed } from "../results/cells.ts";
import { mergeShards } from "../results/merge.ts";
import { readResults } from "../results/read.ts";
import { writeResults } from "../results/write.ts";
import type { Strictness } from "./exit-codes.ts";
import { EXIT, gateExit } from "./exit-codes.ts";
import { whereSaved } from "./output-files.ts";

export function mergeCommand(files: string[], { out, ...strictness }: { out: string } & Strictness): number {
  const shards = files.map((label) => ({ label, results: readResults(label) }));
  const merged = mergeShards(shards, (gates, partial) => mergeGates(gates, { partial, ...strictness }));
  if (existsSync(out) && files.some((input) => realpathSync(input) === realpathSync(out)))
    throw new InputError(`--out ${out} is one of the input files, and would be lost. Choose another path.`);
  writeResults(out, merged);
  const saved = whereSaved({ resultsFile: out });
  const failed = untimedReasons(merged.cells.filter(hasFailed)).map((reason) => wrapped(reason));
  const code = merged.gate ? gateExit(merged.gate, strictness) : failed.length > 0 ? EXIT.failed : EXIT.fine;
  console.log(merged.gate ? drawGate(merged, merged.gate, saved, code) : [...failed, saved].join("\n"));
  return code;
}
