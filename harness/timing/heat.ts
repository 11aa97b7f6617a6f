// One round of some benchmarks, in real workers that take turns.

import { randomInt } from "node:crypto";
import { distinct, groupBy, zip } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { Benchmark, Measurement } from "../benchmark.ts";
import { onEveryCore } from "../launching/cpus.ts";
import { startWorker } from "../launching/run-job.ts";
import { COLLECTING_BY_ALLOCATION, GROWN_YOUNG_GENERATION, isBrowser } from "../launching/runtimes.ts";
import type { WorkerHandle } from "../launching/worker-handle.ts";
import type { WorkerProcess } from "../launching/worker-process.ts";
import type { Failure, StartUpJob, Timing, TimingJob } from "../protocol.ts";
import type { Session } from "../session/session.ts";

/** Workers alive, for each heat that may run at once. It bounds the memory of a run, however many benchmarks it has. */
export const WORKERS_PER_HEAT = 10;

export interface Shuffler {
  /** From 0 up to, but not including, 1. */
  fraction: () => number;
  shuffled: <Item>(items: readonly Item[]) => Item[];
}

export interface Entrant {
  member: Measurement;
  job: TimingJob | StartUpJob;
}

export interface Heat {
  entrants: Entrant[];
  /** Heats that run at once have different ones. */
  slot: number;
  cpu: number | undefined;
  /** Its entrants are the two sides of a comparison, which must be treated alike. */
  isPaired: boolean;
  random: Shuffler;
  isOutOfTime: () => boolean;
}

export type HeatResult = { timing: Timing } | { failure: Failure } | typeof DROPPED;

/** Time ran out before the heat was over. */
export const DROPPED = { isDropped: true };

/** Equal for benchmarks that may share a process, and absent for one that must have its own. */
export function processKeyOf({ benchmark, rounds }: Measurement): string | undefined {
  const { isStartUp, runtime, origin, definition } = benchmark;
  const sharesState = origin.imports.length > 0 || definition.subject?.script !== undefined;
  if (isStartUp || runtime.kind !== "node" || sharesState || rounds[0]?.grownYoungGeneration) return undefined;
  return JSON.stringify([definition.adapter, definition.subject, origin.cwd, runtime.name]);
}

interface Spare {
  worker: WorkerProcess;
  key: string;
  /** A benchmark's rounds must come from different processes. */
  timed: Benchmark[];
}

/** One slot's idle workers. Starting a process costs more than a round, so one that is as good as new takes another job. */
export class SpareWorkers {
  #spares: Spare[] = [];

  add(spare: Spare): void {
    this.#spares.push(spare);
  }

  /** Hands out a worker for each entrant that can use one. Of the others it keeps the newest, as many as there is room for. */
  takeFor(entrants: Entrant[], room: number): Map<Entrant, Spare> {
    const taken = new Map<Entrant, Spare>();
    for (const entrant of entrants.filter(({ job }) => job.mayStay)) {
      const { member } = entrant;
      const wanted = processKeyOf(member);
      const index = this.#spares.findIndex(({ key, timed }) => key === wanted && !timed.includes(member.benchmark));
      if (index >= 0) taken.set(entrant, this.#spares.splice(index, 1)[0] as Spare);
    }
    this.keepAtMost(room);
    return taken;
  }

  keepAtMost(count: number): void {
    for (const { worker } of this.#spares.splice(0, Math.max(0, this.#spares.length - Math.max(0, count))))
      worker.stop();
  }
}

interface Runner extends Entrant {
  worker: WorkerHandle;
  /** What its process has timed before. */
  earlier: Benchmark[];
  turnsLeft: number;
  mayOverlap?: boolean;
  result?: HeatResult;
  isAsNew?: boolean;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints while it is timed, so its time would be the time to print. Remove the printing",
};

async function awaitPause(runner: Runner): Promise<void> {
  const reply = await runner.worker.next<"waiting">();
  if (reply.type === "failed") {
    runner.result = reply;
    return;
  }
  runner.turnsLeft = reply.turnsLeft;
  runner.mayOverlap = reply.mayOverlap;
}

async function takeTurn(runner: Runner): Promise<void> {
  const printedBefore = runner.worker.printed;
  runner.worker.resume();
  await awaitPause(runner);
  // A start-up's turn has the import in it, which may print.
  if (runner.worker.printed > printedBefore && runner.job.task === "time") runner.result ??= { failure: PRINTS };
}

async function collectResult(runner: Runner): Promise<void> {
  if (runner.result !== undefined) return;
  runner.worker.resume();
  runner.result = await runner.worker.next<"timed">();
  if ("failure" in runner.result || !runner.job.mayStay) return;
  const reply = await runner.worker.next<"idle">();
  runner.isAsNew = reply.type === "idle" && reply.isAsNew;
}

/**
 * The two sides of a pair take their long turns at once, on their one CPU. The kernel then alternates them far more often
 * than we could, and each one's clock leaves out the other's share. No clock can do so for a call that waits for events.
 */
export function turnKey(runner: Pick<Runner, "member" | "mayOverlap">, cpu: number | undefined): unknown {
  const { benchmark, behaviour } = runner.member;
  return runner.mayOverlap && cpu !== undefined && !behaviour.waitsForEvents ? keyOf(benchmark.id) : runner;
}

/** They warm up one by one. It stops early when time is up. */
async function startRunners(session: Session, heat: Heat, spares: SpareWorkers): Promise<Runner[]> {
  const { entrants, cpu, isPaired, random, isOutOfTime } = heat;
  const reused = spares.takeFor(entrants, WORKERS_PER_HEAT - entrants.length);
  // Which keys collide is luck, and moves a time by a percent or two. The two sides of a pair get the same luck.
  const sameLuck = isPaired ? [`--hash-seed=${randomInt(1, 2 ** 31)}`, ...COLLECTING_BY_ALLOCATION] : [];
  const runners: Runner[] = [];
  const start = async (entrant: Entrant): Promise<void> => {
    const { member, job } = entrant;
    const spare = reused.get(entrant);
    if (isOutOfTime()) return spare?.worker.stop();
    spare?.worker.continueWith(job);
    const young = job.task === "time" && job.hasGrownYoungGeneration ? GROWN_YOUNG_GENERATION : [];
    const placement = { cpu, nodeFlags: [...sameLuck, ...young] };
    const worker = spare?.worker ?? (await startWorker(session, member.benchmark, job, placement));
    const runner = { ...entrant, worker, earlier: spare?.timed ?? [], turnsLeft: 0 };
    runners.push(runner);
    await awaitPause(runner);
  };
  // A heat has one CPU. A browser's has the whole machine, since nothing else runs beside it.
  if (entrants.some(({ member }) => isBrowser(member.benchmark.runtime)))
    await onEveryCore(random.shuffled(entrants), start);
  else for (const entrant of random.shuffled(entrants)) await start(entrant);
  for (const prepare of distinct(runners.map(({ worker }) => worker.prepareForTurns))) prepare?.();
  return runners;
}

async function race(session: Session, heat: Heat, spares: SpareWorkers): Promise<HeatResult[]> {
  const { entrants, cpu, isPaired, random, isOutOfTime } = heat;
  const runners = await startRunners(session, heat, spares);
  const unfinished = (): Runner[] => runners.filter(({ result, turnsLeft }) => result === undefined && turnsLeft > 0);
  while (unfinished().length > 0 && !isOutOfTime()) {
    for (const together of groupBy(random.shuffled(unfinished()), (runner) => turnKey(runner, cpu)))
      await Promise.all(together.map(takeTurn));
  }
  if (runners.length === entrants.length && unfinished().length === 0) await Promise.all(runners.map(collectResult));

  const mayKeep = !isPaired || runners.every(({ isAsNew }) => isAsNew);
  for (const { worker, member, earlier, isAsNew } of runners) {
    const key = processKeyOf(member) as string;
    if (mayKeep && isAsNew) spares.add({ worker: worker as WorkerProcess, key, timed: [member.benchmark, ...earlier] });
    else worker.stop();
  }
  return entrants.map(({ member }) => runners.find((runner) => runner.member === member)?.result ?? DROPPED);
}

/** Runs the whole heat once more if some result gives a reason, so that its rounds stay paired. Any other failure stands. */
export async function repeatingIf(
  hasReason: (result: HeatResult, index: number) => boolean,
  first: HeatResult[],
  runAgain: () => Promise<HeatResult[]>,
): Promise<HeatResult[]> {
  if (!first.some(hasReason)) return first;
  return zip(first, await runAgain()).map(([earlier, later], index) =>
    "failure" in earlier && !hasReason(earlier, index) ? earlier : later,
  );
}

/** A browser may lose a page through no fault of its benchmark. One that is at fault loses the next page too. */
export function hasLostPage({ runtime }: Benchmark, result: HeatResult): boolean {
  if (!isBrowser(runtime) || !("failure" in result)) return false;
  return result.failure.status === "timeout" || result.failure.page !== undefined;
}

/** Gives a result for each entrant, in order. */
export async function runHeat(session: Session, heat: Heat, spares: SpareWorkers): Promise<HeatResult[]> {
  const run = (): Promise<HeatResult[]> => race(session, heat, spares);
  const benchmarks = heat.entrants.map(({ member }) => member.benchmark);
  return repeatingIf((result, index) => hasLostPage(benchmarks[index] as Benchmark, result), await run(), run);
}
