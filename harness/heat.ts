import type { Random } from "../lookup/random.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import { pinTogether } from "./pinning.ts";
import type { Failure, Timing } from "./protocol.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

export const HEAT_SIZE = 24;

export type HeatResult = { timing: Timing } | { failure: Failure };

/** Times measurements together, and gives a result for each in the same order. */
export type RunHeat = (measurements: Measurement[]) => Promise<HeatResult[]>;

interface TimedWorker {
  measurement: Measurement;
  worker: WorkerProcess;
  pid: number;
  turnsLeft: number;
  result?: HeatResult;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints during lookups, so its time would be the time to print. Remove the printing",
};

async function awaitPause(each: TimedWorker): Promise<void> {
  const reply = await each.worker.next<"waiting">();
  if (reply.type === "failed") each.result = reply;
  else Object.assign(each, { pid: reply.pid, turnsLeft: reply.turnsLeft });
}

async function takeTurn(each: TimedWorker): Promise<void> {
  const printedBefore = each.worker.printed;
  each.worker.resume();
  await awaitPause(each);
  if (each.worker.printed > printedBefore) each.result ??= { failure: PRINTS };
}

async function collectResult(each: TimedWorker): Promise<void> {
  if (each.result === undefined) {
    each.worker.resume();
    each.result = await each.worker.next<"timed">();
  }
  each.worker.stop();
}

/** A fresh worker for each measurement. They warm up, then take short turns on one CPU, so all meet the same noise. */
export function heatRunner(session: Session, cpus: number[], random: Random): RunHeat {
  return async (measurements) => {
    const timed = await onEveryCore(random.shuffled(measurements), async (measurement) => {
      const { cell, origin, program, options } = measurement;
      const worker = new WorkerProcess(session, cell.runtime, origin, {
        task: "time",
        program,
        options,
        engine: cell.engine,
      });
      const each: TimedWorker = { measurement, worker, pid: 0, turnsLeft: 0 };
      await awaitPause(each);
      return each;
    });
    const running = (): TimedWorker[] => timed.filter(({ result, turnsLeft }) => result === undefined && turnsLeft > 0);
    pinTogether(
      running().map(({ pid }) => pid),
      cpus,
    );
    while (running().length > 0) {
      for (const each of random.shuffled(running())) await takeTurn(each);
    }
    await onEveryCore(timed, collectResult);
    return measurements.map(
      (measurement) => timed.find((each) => each.measurement === measurement)?.result as HeatResult,
    );
  };
}
