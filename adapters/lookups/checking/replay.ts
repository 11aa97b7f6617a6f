// Runs a saved program against the strategy as it is now.

import { verify } from "../../../harness/inspecting/verify.ts";
import type { Failure } from "../../../harness/protocol.ts";
import { InputError } from "../../../input/input-error.ts";
import type { Plugin } from "../../../plugins/shapes.ts";
import type { CellMeasurement } from "../../cells.ts";
import { measurementOf, refuseInvalid } from "../../cells.ts";
import type { PlannedCell } from "../../planning/plan.ts";
import type { CheckTask, Fault } from "../protocol.ts";
import { ACCIDENT_ROWS, CHANCE_ROW, type Saved } from "./saved-program.ts";
import { ACCIDENTS, faultOfDeath, runCheckJob, type Subject } from "./subject.ts";

// Chance may be drawn once for a whole process.
const WORKERS_FOR_CHANCE = 10;

function refuseUnsupported({ strategy, runtime }: Subject, failure: Failure | undefined): void {
  if (failure?.status === "unsupported")
    throw new InputError(`${strategy.name} cannot be replayed on ${runtime.name}: ${failure.message}.`);
}

async function replayOnce(
  subject: Subject,
  file: string,
  saved: Saved,
  show: (text: string) => void,
): Promise<Fault | undefined> {
  const sought = ACCIDENTS.filter((accident) => ACCIDENT_ROWS[accident] === saved.fails);
  const task: CheckTask = saved.search
    ? { task: "search", search: saved.search }
    : { task: "replay", saved: { file }, showsPrinting: saved.fails !== ACCIDENT_ROWS.printing };
  const { replies, failure } = await runCheckJob(subject, task, sought, {
    onReply: (reply) => {
      if (reply.type === "printed") show(reply.text);
    },
  });
  refuseUnsupported(subject, failure);
  const [replayed] = replies("replayed");
  const fault = replayed?.fault ?? replies("suspect")[0]?.fault ?? (failure && faultOfDeath(failure, "the program"));
  if (!fault && replayed?.lookups === 0 && !saved.failsInSetUp)
    throw new InputError(
      "nothing was compared. Call compareWithReference with arguments on which the reference does not throw.",
    );
  return fault;
}

/** `show` is given what the strategy prints. */
export async function replayProgram(
  subject: Subject,
  file: string,
  saved: Saved,
  show: (text: string) => void,
): Promise<Fault | undefined> {
  const workers = saved.fails === CHANCE_ROW ? WORKERS_FOR_CHANCE : 1;
  for (let worker = 0; worker < workers; worker++) {
    const fault = await replayOnce(subject, file, saved, show);
    if (fault) return fault;
  }
  return undefined;
}

export async function replayCell(
  subject: Subject,
  scenario: Plugin<"scenario">,
  { depth, classCount, width, seed }: NonNullable<Saved["cell"]>,
): Promise<Failure | undefined> {
  const { session, runtime, question, strategy } = subject;
  const cell: PlannedCell = { question, scenario, strategy, depth, classCount, runtime, engine: "mitata" };
  const [measurement] = (await verify(session, [measurementOf(cell, { width, seed })])) as [CellMeasurement];
  refuseInvalid([measurement]);
  refuseUnsupported(subject, measurement.failure);
  return measurement.failure;
}
