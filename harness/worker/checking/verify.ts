import { isOperation } from "../../../lookup/operation.ts";
import type { Verified, VerifiedCell } from "../../protocol.ts";
import { CellFailure } from "../cell-failure.ts";
import { buildWorkload, createLookup } from "../load.ts";
import { platform } from "../platform.ts";
import type { Plugins } from "../plugins.ts";
import { createCellLoop, runFor } from "../timing/cell-loop.ts";
import { assertRightAnswers, firstWrongAnswer } from "./compare-answers.ts";
import { digestOf } from "./workload-digest.ts";

/** Runs in a process of its own, so that checking leaves no trace in the timed one. Gives the workload's digest if asked. */
export async function verifyWorkload(
  { question, scenario, strategy }: Plugins,
  { options, tracedNs = 0 }: VerifiedCell,
  digests: boolean,
): Promise<Verified> {
  const workload = buildWorkload(scenario, options);
  const digest = digests ? digestOf(workload) : undefined;
  if (isOperation(question)) {
    const loop = createCellLoop(platform.timedCode(), strategy, workload, true);
    // A later call may load code that the first does not.
    if (!scenario.startUp) await loop.run(1);
    const hasTurned = platform.watchEventLoop?.();
    await loop.run(1);
    const waitsForEvents = hasTurned?.();
    await runFor(loop, tracedNs);
    return { digest, waitsForEvents, awaits: loop.hasAwaited?.() || loop.timedNs !== undefined };
  }
  const lookup = createLookup(strategy, workload.setup);
  assertRightAnswers(question, workload, lookup);
  assertRightAnswers(question, workload, lookup, "when asked again, ");
  if (workload.cold === undefined) return { digest };
  workload.cold.changeAnswers();
  if (firstWrongAnswer(question, workload, createLookup(strategy, workload.setup)) !== undefined) {
    throw new CellFailure("unsupported", "its cache outlives create(), so no lookup would be cold");
  }
  return { digest };
}
