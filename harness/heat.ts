import { distinct, groupBy } from "../input/collections.ts";
import type { Random } from "../lookup/random.ts";
import { isBuiltIn } from "../plugins/built-in-files.ts";
import { keyOf } from "../results/cells.ts";
import type { Measurement } from "./measurement.ts";
import { onEveryCore } from "./on-every-core.ts";
import { idOf, type PlannedCell } from "./plan.ts";
import type { Failure, Job, Program, Timing } from "./protocol.ts";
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
  isGate: boolean;
  keepsTurns?: boolean;
}

interface TimedWorker {
  worker: WorkerHandle;
  cell: PlannedCell;
  turnsLeft: number;
  isLong?: boolean;
  result?: HeatResult;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints during lookups, so its time would be the time to print. Remove the printing",
};

const withoutQuestion = ({ question, ...rest }: Program): Program => rest;

function isAllBuiltIn({ question, scenario, strategy }: PlannedCell): boolean {
  return [question, scenario, strategy].every((plugin) => !plugin || isBuiltIn(plugin.ref.file));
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
  if (timed.worker.printed > printedBefore && !timed.cell.scenario.startUp) timed.result ??= { failure: PRINTS };
}

async function collectResult(timed: TimedWorker): Promise<void> {
  if (timed.result === undefined) {
    timed.worker.resume();
    timed.result = await timed.worker.next<"timed">();
  }
  timed.worker.stop();
}

/**
 * The two sides of a gate take their long turns at once, on their one CPU. The kernel then alternates them far more often
 * than we could, and each one's clock leaves out the other's share.
 */
function turnKey(timed: TimedWorker, cpu: number | undefined): unknown {
  return timed.isLong && cpu !== undefined && !isBrowser(timed.cell.runtime) ? keyOf(idOf(timed.cell)) : timed;
}

/** A fresh worker for each cell. They warm up one by one, then take short turns, so that all meet the same noise. */
export function heatRunner(
  session: Session,
  { cpus, random, alwaysWeighs, isGate, keepsTurns }: HeatSettings,
): RunHeat {
  return async (members, slot) => {
    const workers = new Map<Measurement, TimedWorker>();
    const start = async (member: Measurement): Promise<void> => {
      const { cell, origin, program, options, rounds } = member;
      const isFirst = rounds.length === 0;
      const job: Job = cell.scenario.startUp
        ? { task: "start-up", program, options, isGate }
        : {
            task: "time",
            // Loading a built-in question is a twentieth of a worker's time, and our own tests hold our strategies to it.
            program: isFirst || !isAllBuiltIn(cell) ? program : withoutQuestion(program),
            options,
            engine: cell.engine,
            weighs: alwaysWeighs || isFirst,
            rechecksAll: isFirst,
            keepsTurns,
          };
      const timed = { worker: await startWorker(session, cell.runtime, origin, job, cpus[slot]), cell, turnsLeft: 0 };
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
      for (const alike of groupBy(random.shuffled(running()), (timed) => turnKey(timed, cpus[slot])))
        await Promise.all(alike.map(takeTurn));
    }
    await Promise.all([...workers.values()].map(collectResult));
    return members.map((member) => workers.get(member)?.result as HeatResult);
  };
}
