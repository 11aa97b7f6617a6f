import { distinct, groupBy } from "../input/collections.ts";
import type { Random } from "../lookup/random.ts";
import { keyOf } from "../results/cells.ts";
import { FEWEST_ROUNDS } from "../results/statistics/interval.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import { idOf, isAllBuiltIn } from "./plan.ts";
import type { Failure, Job, Program, Timing } from "./protocol.ts";
import { awaitsSurvey, neededNsOf, nextRoundNs } from "./round-length.ts";
import { isBrowser } from "./runtimes.ts";
import type { Session } from "./session.ts";
import { processKeyOf, type Spare, SpareWorkers } from "./spare-workers.ts";
import { startWorker } from "./start-worker.ts";
import type { WorkerHandle } from "./worker-handle.ts";
import type { WorkerProcess } from "./worker-process.ts";

/** Workers alive, for each heat that may run at once. It bounds the memory of a run, however many cells it has. */
export const WORKERS_PER_HEAT = 10;

// As a share of the round that follows it.
const SHORTEST_LEAD_IN = 0.25;

export type HeatResult = { timing: Timing } | { failure: Failure };

/** Times cells together, and gives a result for each in the same order. Heats that run at once have different `slot`s. */
export type RunHeat = (members: Measurement[], slot: number) => Promise<HeatResult[]>;

export interface HeatSettings {
  cpus: (number | undefined)[];
  random: Random;
  /** Allocation is measured in every round, and not only in the first. */
  alwaysWeighs: boolean;
  isGate: boolean;
  keepsTurns?: boolean;
}

interface TimedWorker {
  worker: WorkerHandle;
  member: Measurement;
  /** The cells that its process has timed before. */
  earlier: Measurement[];
  turnsLeft: number;
  isLong?: boolean;
  result?: HeatResult;
  isAsNew?: boolean;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints during lookups, so its time would be the time to print. Remove the printing",
};

const withoutQuestion = ({ question, ...rest }: Program): Program => rest;

/** `alike` are the cells whose rounds must be of one shape, and `startsAt` is a random fraction. */
function jobFor(member: Measurement, alike: Measurement[], startsAt: number, settings: HeatSettings): Job {
  const { alwaysWeighs, isGate, keepsTurns } = settings;
  const { cell, program, options, rounds } = member;
  const isFirst = rounds.length === 0;
  if (cell.scenario.startUp)
    return { task: "start-up", program, options, isGate, timesLater: !isGate && rounds.length < FEWEST_ROUNDS };
  return {
    task: "time",
    // Loading a built-in question is a twentieth of a worker's time, and our own tests hold our strategies to it.
    program: isFirst || !isAllBuiltIn(cell) ? program : withoutQuestion(program),
    options,
    engine: cell.engine,
    weighs: alwaysWeighs || isFirst,
    rechecksAll: isFirst,
    // Without it, every round would meet the same part of a burst's cycle, and a cell's first moments.
    leadInNs: (SHORTEST_LEAD_IN + startsAt) * Math.max(...alike.map(neededNsOf)),
    roundNs: Math.max(...alike.map(nextRoundNs)),
    isSurvey: awaitsSurvey(member),
    keepsTurns,
    startsAt,
    mayStay: processKeyOf(member) !== undefined,
  };
}

async function awaitPause(timed: TimedWorker): Promise<void> {
  const reply = await timed.worker.next<"waiting">();
  if (reply.type === "failed") timed.result = reply;
  else [timed.turnsLeft, timed.isLong] = [reply.turnsLeft, reply.isLong];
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
 * than we could, and each one's clock leaves out the other's share.
 */
function turnKey(timed: TimedWorker, cpu: number | undefined): unknown {
  const { cell } = timed.member;
  return timed.isLong && cpu !== undefined && !isBrowser(cell.runtime) ? keyOf(idOf(cell)) : timed;
}

/** A worker for each cell. They warm up one by one, then take short turns, so that all meet the same noise. */
export function heatRunner(session: Session, settings: HeatSettings): { runHeat: RunHeat; stopSpares: () => void } {
  const { cpus, random, isGate } = settings;
  const sparesBySlot = cpus.map(() => new SpareWorkers<Spare & { worker: WorkerProcess }>());

  const runHeat: RunHeat = async (members, slot) => {
    const spares = sparesBySlot[slot] as (typeof sparesBySlot)[number];
    const reused = spares.takeFor(members, WORKERS_PER_HEAT - members.length);
    const startsAt = random.fraction();
    const workers: TimedWorker[] = [];
    const start = async (member: Measurement): Promise<void> => {
      const [job, spare] = [jobFor(member, isGate ? members : [member], startsAt, settings), reused.get(member)];
      spare?.worker.continueWith(job);
      const worker = spare?.worker ?? (await startWorker(session, member.cell.runtime, member.origin, job, cpus[slot]));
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
