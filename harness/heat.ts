import { distinct } from "../input/collections.ts";
import type { Random } from "../lookup/random.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import type { Failure, Timing } from "./protocol.ts";
import { isBrowser } from "./runtimes.ts";
import type { Session } from "./session.ts";
import { startWorker } from "./start-worker.ts";
import type { WorkerHandle } from "./worker-handle.ts";

export type HeatResult = { timing: Timing } | { failure: Failure };

/** Times cells together, and gives a result for each in the same order. Heats that run at once have different `slot`s. */
export type RunHeat = (members: Measurement[], slot: number) => Promise<HeatResult[]>;

export interface HeatSettings {
  cpus: (number | undefined)[];
  random: Random;
  /** Allocation is measured in every round, and not only in the first. */
  alwaysWeighs: boolean;
}

interface TimedWorker {
  worker: WorkerHandle;
  turnsLeft: number;
  result?: HeatResult;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints during lookups, so its time would be the time to print. Remove the printing",
};

async function awaitPause(timed: TimedWorker): Promise<void> {
  const reply = await timed.worker.next<"waiting">();
  if (reply.type === "failed") timed.result = reply;
  else timed.turnsLeft = reply.turnsLeft;
}

async function takeTurn(timed: TimedWorker): Promise<void> {
  const printedBefore = timed.worker.printed;
  timed.worker.resume();
  await awaitPause(timed);
  if (timed.worker.printed > printedBefore) timed.result ??= { failure: PRINTS };
}

async function collectResult(timed: TimedWorker): Promise<void> {
  if (timed.result === undefined) {
    timed.worker.resume();
    timed.result = await timed.worker.next<"timed">();
  }
  timed.worker.stop();
}

/** A fresh worker for each cell. They warm up one by one, then take short turns, so that all meet the same noise. */
export function heatRunner(session: Session, { cpus, random, alwaysWeighs }: HeatSettings): RunHeat {
  return async (members, slot) => {
    const workers = new Map<Measurement, TimedWorker>();
    const start = async (member: Measurement): Promise<void> => {
      const { cell, origin, program, options, rounds } = member;
      const isFirst = rounds.length === 0;
      const job = {
        task: "time",
        program,
        options,
        engine: cell.engine,
        weighs: alwaysWeighs || isFirst,
        rechecksAll: isFirst,
      } as const;
      const timed = { worker: await startWorker(session, cell.runtime, origin, job, cpus[slot]), turnsLeft: 0 };
      workers.set(member, timed);
      await awaitPause(timed);
    };
    // A heat has one CPU. A browser's has the whole machine, since nothing else runs beside it.
    if (members.some(({ cell }) => isBrowser(cell.runtime))) await onEveryCore(random.shuffled(members), start);
    else for (const member of random.shuffled(members)) await start(member);
    for (const prepare of distinct([...workers.values()].map(({ worker }) => worker.prepareForTurns))) prepare?.();

    const running = (): TimedWorker[] =>
      [...workers.values()].filter(({ result, turnsLeft }) => result === undefined && turnsLeft > 0);
    while (running().length > 0) {
      for (const timed of random.shuffled(running())) await takeTurn(timed);
    }
    await Promise.all([...workers.values()].map(collectResult));
    return members.map((member) => workers.get(member)?.result as HeatResult);
  };
}
