import type Benchmark from "benchmark";
import type { Engine, Turns } from "./engine.ts";

// Taken before any plugin can install fake timers.
const REAL_TIMERS = { Date, setTimeout, clearTimeout };

interface Sampled {
  bench: Benchmark;
  turnsTaken: number;
  /** The part of the samples that was no batch. */
  untimedNs: number;
}

/** benchmark.js takes its clock from `process.hrtime` in the context that it is given. */
function asHrtime(now: () => number): (since?: [number, number]) => [number, number] {
  return ([seconds, nanoseconds] = [0, 0]) => [0, now() - seconds * 1e9 - nanoseconds];
}

const exactly = (count: number): object => ({ minSamples: count, minTime: Number.MIN_VALUE, maxTime: -1 });

function sampleAtOnce(Suite: typeof Benchmark, { count, begin, run }: Turns): Sampled {
  // Before each sample the library compiles a test and tries it once, untimed. Only every second call is a turn.
  let sampling = true;
  let turnsTaken = 0;
  let batch = 0;
  const options = {
    ...exactly(count),
    // Source text, because the library recompiles these and would lose a closure.
    setup: "this.prepare()",
    fn: "this.work()",
    prepare: (): void => {
      sampling = !sampling;
      if (!sampling) return;
      turnsTaken++;
      batch = begin() as number;
    },
    work: (): unknown => sampling && run(batch),
  };
  const bench = new Suite(options as Benchmark.Options).run();
  return { bench, turnsTaken, untimedNs: 0 };
}

/** Its set-up cannot be awaited, so each turn begins inside the sample. */
function sampleDeferred(Suite: typeof Benchmark, { count, begin, run, now }: Turns): Promise<Sampled> {
  let turnsTaken = 0;
  let untimedNs = 0;
  const takeTurn = async (): Promise<void> => {
    const start = now();
    const batch = await begin();
    turnsTaken++;
    untimedNs += now() - start;
    await run(batch);
  };
  return new Promise((resolve, reject) => {
    const options = {
      ...exactly(count),
      defer: true,
      delay: 0,
      fn: "deferred.benchmark.work(deferred)",
      work: (deferred: Benchmark.Deferred): unknown => takeTurn().then(() => deferred.resolve(), reject),
      onComplete: (): void => resolve({ bench, turnsTaken, untimedNs }),
    };
    const bench = new Suite(options as Benchmark.Options);
    bench.run();
  });
}

export const benchmarkJsEngine =
  (loadBenchmarkJs: () => typeof Benchmark): Engine =>
  async (turns) => {
    const Suite = loadBenchmarkJs().runInContext({
      ...REAL_TIMERS,
      // With a document it would compile its tests through script elements.
      document: null,
      process: { hrtime: asHrtime(turns.now) },
    }) as typeof Benchmark;
    const { bench, turnsTaken, untimedNs } = await (turns.mayAwait ? sampleDeferred : sampleAtOnce)(Suite, turns);
    if (bench.error) throw bench.error;
    const { count } = turns;
    if (turnsTaken !== count || bench.stats.sample.length !== count) {
      throw new Error(`benchmark.js took ${bench.stats.sample.length} samples in ${turnsTaken} turns, not ${count}`);
    }
    return bench.stats.mean * 1e9 - untimedNs / count;
  };
