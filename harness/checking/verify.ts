import { groupBy } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import { onEveryCore } from "../launching/on-every-core.ts";
import { runJob } from "../launching/run-job.ts";
import type { Measurement } from "../planning/measurement.ts";
import type { Job } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { withProgressLines } from "./progress-lines.ts";

export interface VerifyOptions {
  /** Whether to note what each cell loads. */
  traces?: boolean;
  /** Whether a strategy's other cells are left alone once one has hung. */
  stopsAtHang?: boolean;
}

/** One worker checks all the cells of a strategy, and a new one takes over after a failure. */
async function verifyInTurn(
  session: Session,
  measurements: Measurement[],
  { traces = false, stopsAtHang }: VerifyOptions,
): Promise<void> {
  const left = [...measurements];
  while (left[0] !== undefined) {
    const cells = left.map(({ program, options, surveyNs }) => ({ program, options, tracedNs: traces ? surveyNs : 0 }));
    const job: Job = { task: "verify", cells, traces };
    const { replies, failure } = await runJob(session, left[0].cell.runtime, left[0].origin, job);
    const passed = replies("verified");
    for (const { type, ...verified } of passed) Object.assign(left.shift() as Measurement, verified);
    const hasHung = failure?.status === "timeout";
    // It may have failed only for what an earlier cell left behind, so it gets a worker of its own first.
    if (passed.length > 0 && !hasHung) continue;
    const failed = left.shift();
    if (failed) failed.failure = failure;
    if (hasHung && stopsAtHang) return;
  }
}

/** Compares each cell's answers with the reference, and marks the ones that fail. */
export async function verifyAnswers(
  session: Session,
  measurements: Measurement[],
  options: VerifyOptions = {},
): Promise<void> {
  const unchecked = measurements.filter(({ cell, failure }) => cell.strategy !== undefined && failure === undefined);
  const strategies = groupBy(unchecked, ({ cell, program, origin }) =>
    JSON.stringify([cell.runtime.name, program.strategy, origin]),
  );
  await withProgressLines(session, strategies.length, (track) =>
    onEveryCore(strategies, (cells) =>
      track(() => `${cells[0].cell.strategy?.name} on the scenarios`, verifyInTurn(session, cells, options)),
    ),
  );
}

/** A plugin that breaks the contract is bad input, and not a result. */
export function refuseInvalid(measurements: Measurement[]): void {
  for (const { cell, failure } of measurements) {
    if (failure?.status === "invalid")
      throw new InputError(`${cell[failure.culprit ?? "strategy"]?.label}: ${failure.message}`);
  }
}
