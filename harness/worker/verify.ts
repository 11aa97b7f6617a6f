import { isOperation } from "../../lookup/operation.ts";
import type { WorkloadOptions } from "../protocol.ts";
import { CellFailure } from "./cell-failure.ts";
import { assertRightAnswers, firstWrongAnswer } from "./compare-answers.ts";
import { buildWorkload, createLookup } from "./load.ts";
import type { Plugins } from "./plugins.ts";
import { digestOf } from "./workload-digest.ts";

/** Runs in a process of its own, so that checking leaves no trace in the timed one. Gives the workload's digest if asked. */
export async function verifyWorkload(
  { question, scenario, strategy }: Plugins,
  options: WorkloadOptions,
  digests: boolean,
): Promise<number | undefined> {
  const workload = buildWorkload(scenario, options);
  const digest = digests ? digestOf(workload) : undefined;
  const lookup = createLookup(strategy, workload.setup);
  if (isOperation(question)) {
    const answer = lookup(...(workload.queries[0] as unknown[]));
    await answer;
    if (answer instanceof Promise && !scenario.startUp)
      throw new CellFailure("unsupported", "it is async, so only its first call is timed");
    return digest;
  }
  assertRightAnswers(question, workload, lookup);
  assertRightAnswers(question, workload, lookup, "when asked again, ");
  if (workload.cold === undefined) return digest;
  workload.cold.changeAnswers();
  if (firstWrongAnswer(question, workload, createLookup(strategy, workload.setup)) !== undefined) {
    throw new CellFailure("unsupported", "its cache outlives create(), so no lookup would be cold");
  }
  return digest;
}
