import type { Program, WorkloadOptions } from "../protocol.ts";
import { CellFailure } from "./cell-failure.ts";
import { send } from "./channel.ts";
import { assertRightAnswers, firstWrongAnswer } from "./compare-answers.ts";
import { buildWorkload, createLookup, loadPlugins, type Plugins } from "./load.ts";

function verifyWorkload({ question, scenario, strategy }: Plugins, options: WorkloadOptions): void {
  const workload = buildWorkload(scenario, options);
  const lookup = createLookup(strategy, workload.setup);
  assertRightAnswers(question, workload, lookup);
  assertRightAnswers(question, workload, lookup, "when asked again, ");
  if (workload.cold === undefined) return;
  workload.cold.changeAnswers();
  if (firstWrongAnswer(question, workload, createLookup(strategy, workload.setup)) !== undefined) {
    throw new CellFailure("unsupported", "its cache outlives create(), so no lookup would be cold");
  }
}

/** Runs in a process of its own, so that checking leaves no trace in the timed one. */
export async function verify(cells: { program: Program; options: WorkloadOptions }[]): Promise<void> {
  for (const { program, options } of cells) {
    verifyWorkload(await loadPlugins(program), options);
    send({ type: "verified" });
  }
}
