import type Benchmark from "benchmark";
import type { Engine } from "./engine.ts";

// Taken before any plugin can install fake timers.
const REAL_TIMERS = { Date, setTimeout, clearTimeout };

/** benchmark.js takes its clock from `process.hrtime` in the context that it is given. */
function asHrtime(now: () => number): (since?: [number, number]) => [number, number] {
  return ([seconds, nanoseconds] = [0, 0]) => [0, now() - seconds * 1e9 - nanoseconds];
}

export const benchmarkJsEngine =
  (loadBenchmarkJs: () => typeof Benchmark): Engine =>
  async ({ count, begin, run, now }) => {
    const Suite = loadBenchmarkJs().runInContext({
      ...REAL_TIMERS,
      // With a document it would compile its tests through script elements.
      document: null,
      process: { hrtime: asHrtime(now) },
    }) as typeof Benchmark;

    // Before each sample the library compiles a test and tries it once, untimed. Only every second call is a turn.
    let sampling = true;
    let [turnsTaken, batch] = [0, 0];
    const options = {
      // Source text, because the library recompiles these and would lose a closure.
      setup: "this.prepare()",
      fn: "this.work()",
      prepare: (): void => {
        sampling = !sampling;
        if (!sampling) return;
        turnsTaken++;
        batch = begin();
      },
      work: (): unknown => sampling && run(batch),
      minSamples: count,
      minTime: Number.MIN_VALUE,
      maxTime: -1,
    };
    const bench = new Suite(options as Benchmark.Options).run();
    if (bench.error) throw bench.error;
    if (turnsTaken !== count || bench.stats.sample.length !== count) {
      throw new Error(`benchmark.js took ${bench.stats.sample.length} samples in ${turnsTaken} turns, not ${count}`);
    }
    return bench.stats.mean * 1e9;
  };
