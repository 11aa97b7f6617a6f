import { randomInt } from "node:crypto";
import { distinct, groupBy } from "../../input/collections.ts";
import type { Random } from "../../lookup/random.ts";
import { keyOf } from "../../results/cells.ts";
import { onEveryCore } from "../launching/on-every-core.ts";
import { isBrowser } from "../launching/runtimes.ts";
import { startWorker } from "../launching/start-worker.ts";
import type { WorkerHandle } from "../launching/worker-handle.ts";
import type { WorkerProcess } from "../launching/worker-process.ts";
import type { Measurement } from "../planning/measurement.ts";
import { idOf } from "../planning/plan.ts";
import type { Failure, Timing } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { type JobSettings, jobFor } from "./round-job.ts";
import { processKeyOf, type Spare, SpareWorkers } from "./spare-workers.ts";

/** Workers alive, for each heat that may run at once. It bounds the memory of a run, however many cells it has. */
export const WORKERS_PER_HEAT = 10;

export type HeatResult = { timing: Timing } | { failure: Failure };

/** Times cells together, and gives a result for each in the same order. Heats that run at once have different `slot`s. */
export type RunHeat = (members: Measurement[], slot: number) => Promise<HeatResult[]>;

export interface HeatSettings extends JobSettings {
  cpus: (number | undefined)[];
  random: Random;
}

interface TimedWorker {
  worker: WorkerHandle;
  member: Measurement;
  /** The cells that its process has timed before. */
  earlier: Measurement[];
  turnsLeft: number;
  mayOverlap?: boolean;
  result?: HeatResult;
  isAsNew?: boolean;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints during lookups, so its time would be the time to print. Remove the printing",
};

async function awaitPause(timed: TimedWorker): Promise<void> {
  const reply = await timed.worker.next<"waiting">();
  if (reply.type === "failed") {
    timed.result = reply;
    return;
  }
  timed.turnsLeft = reply.turnsLeft;
  timed.mayOverlap = reply.mayOverlap;
}

async function takeTurn(timed: TimedWorker): Promise<void> {
  const printedBefore = timed.worker.printed;
  timed.worker.resume();
  await awaitPause(timed);
  // A start-up turn has the import and `create` in it, which may print.
  if (timed.worker.printed > printedBefore && !timed.member.cell.scenario.startUp) timed.result ??= { failure: PRINTS };
}

async function collectResult(timed: TimedWorker): Promise<void> {
  if (timed.result !== undefined) return;
  timed.worker.resume();
  timed.result = await timed.worker.next<"timed">();
  if ("failure" in timed.result || processKeyOf(timed.member) === undefined) return;
  const reply = await timed.worker.next<"idle">();
  timed.isAsNew = reply.type === "idle" && reply.isAsNew;
}

/**
 * The two sides of a gate take their long turns at once, on their one CPU. The kernel then alternates them far more often
 * than we could, and each one's clock leaves out the other's share. No clock can do so for a call that waits.
 */
export function turnKey(timed: Pick<TimedWorker, "member" | "mayOverlap">, cpu: number | undefined): unknown {
  const { cell, awaits } = timed.member;
  return timed.mayOverlap && cpu !== undefined && !awaits ? keyOf(idOf(cell)) : timed;
}

/** A worker for each cell. They warm up one by one, then take short turns, so that all meet the same noise. */
export function heatRunner(session: Session, settings: HeatSettings): { runHeat: RunHeat; stopSpares: () => void } {
  const { cpus, random, isGate } = settings;
  const sparesBySlot = cpus.map(() => new SpareWorkers<Spare & { worker: WorkerProcess }>());

  const runHeat: RunHeat = async (members, slot) => {
    const spares = sparesBySlot[slot] as (typeof sparesBySlot)[number];
    const reused = spares.takeFor(members, WORKERS_PER_HEAT - members.length);
    const startsAt = random.fraction();
    // Which keys collide is luck, and moves a time by a percent or two. The two sides of a gate get the same luck.
    const placement = { cpu: cpus[slot], hashSeed: isGate ? randomInt(1, 2 ** 31) : undefined };
    const workers: TimedWorker[] = [];
    const start = async (member: Measurement): Promise<void> => {
      const job = jobFor(member, isGate ? members : [member], startsAt, settings);
      const spare = reused.get(member);
      spare?.worker.continueWith(job);
      const worker = spare?.worker ?? (await startWorker(session, member.cell.runtime, member.origin, job, placement));
      const timed = { worker, member, earlier: spare?.timed ?? [], turnsLeft: 0 };
      workers.push(timed);
      await awaitPause(timed);
    };
    // A heat has one CPU. A browser's has the whole machine, since nothing else runs beside it.
    if (members.some(({ cell }) => isBrowser(cell.runtime))) await onEveryCore(random.shuffled(members), start);
    else for (const member of random.shuffled(members)) await start(member);
    for (const prepare of distinct(workers.map(({ worker }) => worker.prepareForTurns))) prepare?.();

    const running = (): TimedWorker[] =>
      workers.filter(({ result, turnsLeft }) => result === undefined && turnsLeft > 0);
    while (running().length > 0) {
      for (const alike of groupBy(random.shuffled(running()), (timed) => turnKey(timed, cpus[slot])))
        await Promise.all(alike.map(takeTurn));
    }
    await Promise.all(workers.map(collectResult));

    // The two sides of a gate must be treated alike.
    const mayKeep = !isGate || workers.every(({ isAsNew }) => isAsNew);
    for (const { worker, member, earlier, isAsNew } of workers) {
      if (mayKeep && isAsNew) spares.add({ worker: worker as WorkerProcess, timed: [member, ...earlier] });
      else worker.stop();
    }
    return members.map((member) => workers.find((timed) => timed.member === member)?.result as HeatResult);
  };
  const stopSpares = (): void => {
    for (const spares of sparesBySlot) spares.keepAtMost(0);
  };
  return { runHeat, stopSpares };
}
