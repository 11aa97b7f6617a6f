// Which of the watched places in changed files a subject's benchmarks run.

import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { CoverJob } from "../../protocol.ts";
import { COUNT, THEN, USUAL_ROUND_NS } from "../../protocol.ts";
import { platform } from "../platform.ts";
import type { Prepare } from "../prepared.ts";
import { loopOf, prepareFor, runFor } from "../prepared.ts";
import type { Prepared } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";

// What only the first few calls run falls into the warm-up, and is not timed. This outlasts a usual one.
const UNCOUNTED_NS = 60_000_000;
const COUNTED_NS_FOR_ALL = 400_000_000;

const NO_ARGUMENTS = Object.freeze([]);

/** Gives the function that tells each place's count since it was last called. A place that has not run is left out. */
function startCounting(): () => [place: number, runs: number][] {
  // No Map, since the counted code may be what patches Map.
  let runs: Record<number, number> = Object.create(null);
  const count = (place: number): readonly never[] => {
    runs[place] = (runs[place] ?? 0) + 1;
    return NO_ARGUMENTS;
  };
  Object.defineProperties(globalThis, {
    [COUNT]: { value: count },
    [THEN]: { value: (_counted: unknown, value: unknown): unknown => value },
  });
  return () => {
    keepAlive();
    const taken = Object.entries(runs);
    runs = Object.create(null);
    return taken.map(([place, times]) => [Number(place), times]);
  };
}

/** Calls in code that is warm, or first ones. */
export type When = "warm" | "first";

export class Coverage {
  /** Places that no warm benchmark times yet, and among those the ones that no start-up does either. */
  readonly #wanted: Record<When, Set<number>>;
  readonly #take = startCounting();
  readonly #marks: Set<number>;
  /** Those of the job's marks that have run. */
  readonly counted = new Set<number>();

  constructor({ places: { topLevel, inFunctions }, marks }: CoverJob) {
    this.#wanted = { warm: new Set(inFunctions), first: new Set([...inFunctions, ...topLevel]) };
    this.#marks = new Set(marks);
  }

  wants(when: When): boolean {
    return this.#wanted[when].size > 0;
  }

  /** Whether a warm benchmark could yet reach a place beside those. */
  wantsMoreThan(places: Set<number>): boolean {
    return this.#wanted.warm.size > places.size;
  }

  /** Gives the places back. */
  settle(when: When, places: number[]): number[] {
    for (const place of places) {
      this.#wanted[when].delete(place);
      this.#wanted.first.delete(place);
    }
    return places;
  }

  /** The wanted places that have run so often since the last count. */
  ran(when: When, least = 1): number[] {
    const counts = this.#take();
    for (const [place] of counts) if (this.#marks.has(place)) this.counted.add(place);
    return counts.flatMap(([place, runs]) => (runs >= least && this.#wanted[when].has(place) ? [place] : []));
  }

  resetCounts(): void {
    this.ran("warm");
  }
}

/**
 * Whatever a benchmark runs at all is timed for what it costs, be it in every call or now and then. `early` is what a
 * warm one ran only before that.
 */
export async function coverCalls(
  coverage: Coverage,
  prepared: Prepared,
  job: CoverJob,
  index: number,
): Promise<{ places: number[]; early: number[] }> {
  const { behaviour, isStartUp } = job.benchmarks[index] as CoverJob["benchmarks"][number];
  const when = isStartUp ? "first" : "warm";
  const ran = new Set<number>();
  const early: number[] = [];
  const noteCounts = (): void => {
    for (const place of coverage.ran(when)) ran.add(place);
  };
  // What a set-up or a teardown runs is not timed.
  const hooks = prepared.hooks && {
    setup: async (): Promise<unknown> => {
      const input = await prepared.hooks?.setup?.();
      await platform.turnEventLoop();
      coverage.resetCounts();
      return input;
    },
    teardown: async (input: unknown, result: unknown): Promise<void> => {
      noteCounts();
      await prepared.hooks?.teardown?.(input, result);
      coverage.resetCounts();
    },
  };
  coverage.resetCounts();
  const loop = loopOf(platform.timedCode(), { ...prepared, hooks }, behaviour);
  loop.start();
  if (isStartUp) await loop.run(prepared.inputs.length);
  else if (coverage.wants("warm")) {
    await runFor(loop, UNCOUNTED_NS);
    noteCounts();
    early.push(...ran);
    ran.clear();
    const warmOnes = job.benchmarks.filter((each) => !each.isStartUp).length;
    const end = platform.wallNs() + Math.min(job.longestRoundNs, COUNTED_NS_FOR_ALL / warmOnes);
    do {
      await runFor(loop, USUAL_ROUND_NS);
      noteCounts();
    } while (coverage.wantsMoreThan(ran) && platform.wallNs() < end);
  }
  noteCounts();
  return { places: coverage.settle(when, [...ran]), early: early.filter((place) => !ran.has(place)) };
}

/** The indexes of a job's benchmarks. Start-ups come first, while the caches at module level are still empty. */
export function startUpsFirst({ benchmarks }: CoverJob): number[] {
  const rankOf = (index: number): number => (benchmarks[index]?.isStartUp ? 0 : 1);
  return [...benchmarks.keys()].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Tells of the places that each benchmark reaches. Says whether it has found more inputs than it may add. */
export type CoverSearch = (coverage: Coverage, importFile: ImportFile) => Promise<boolean>;

/** For benchmarks that have no other inputs to try. */
export function searchCalls(prepare: Prepare, job: CoverJob): CoverSearch {
  return async (coverage, importFile) => {
    for (const benchmark of startUpsFirst(job)) {
      const wanted = job.benchmarks[benchmark] as CoverJob["benchmarks"][number];
      const prepared = await prepareFor(wanted, prepare, importFile, false);
      const { places, early } = await coverCalls(coverage, prepared, job, benchmark);
      platform.send({ type: "reached", places, benchmark, isEarly: wanted.isStartUp });
      platform.send({ type: "reached", places: early, benchmark, isEarly: true });
    }
    return false;
  };
}

export async function cover(importer: () => Promise<ImportFile>, job: CoverJob, search: CoverSearch): Promise<void> {
  const coverage = new Coverage(job);
  const importFile = await importer();
  coverage.resetCounts();
  await importFile(job.benchmarks[0]?.definition.subject?.file as string);
  const imported = coverage.ran("first");
  // Only a start-up times the import.
  const startUp = job.benchmarks.findIndex(({ isStartUp }) => isStartUp);
  if (startUp >= 0) platform.send({ type: "reached", places: coverage.settle("first", imported), benchmark: startUp });

  const hasMore = (coverage.wants("warm") || coverage.wants("first")) && (await search(coverage, importFile));
  platform.send({ type: "covered", counted: [...coverage.counted], hasMore });
}
