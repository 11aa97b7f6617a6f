// The entry point of every worker process. Plugins run here and never in the coordinator.
import { readFileSync } from "node:fs";
import type { Job } from "../protocol.ts";
import { CellFailure } from "./cell-failure.ts";
import { finish, printWithoutQueueing, send } from "./channel.ts";
import { describe } from "./describe.ts";
import { describeValue } from "./describe-value.ts";
import { timeCell } from "./time-cell.ts";
import { tryTraits } from "./try-traits.ts";
import { verify } from "./verify.ts";

function perform(job: Job): Promise<void> {
  switch (job.task) {
    case "describe":
      return describe(job.files);
    case "verify":
      return verify(job.cells);
    case "traits":
      return tryTraits(job.program, job.traits);
    case "time":
      return timeCell(job.program, job.options, job.engine);
  }
}

async function main(jobFile: string): Promise<never> {
  printWithoutQueueing();
  try {
    await perform(JSON.parse(readFileSync(jobFile, "utf8")));
  } catch (error) {
    const message = error instanceof Error ? error.message : `threw ${describeValue(error)}`;
    send({ type: "failed", failure: { status: error instanceof CellFailure ? error.status : "error", message } });
  }
  return finish();
}

void main(process.argv[2] as string);
