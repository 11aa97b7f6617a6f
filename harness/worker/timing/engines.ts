// A second opinion: mitata or benchmark.js calls the benchmark from its own loop, and reads its own clock.

import type Benchmark from "benchmark";
import type { EngineJob, EngineName } from "../../protocol.ts";
import { platform } from "../platform.ts";
import { awaitPreparation, loopOf, runFor, warmingUp } from "../prepared.ts";
import type { Call, Prepared } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";

// Left to themselves they take 0.6 s and 5 s.
const SECONDS = 0.15;
// mitata's 4,096 would make its twelve samples of a slow call take seconds.
const CALLS_PER_SAMPLE = 256;

/** Gives the mean nanoseconds a call. An async call always gives a promise. */
type Engine = (call: () => unknown, isAsync: boolean) => Promise<number>;

async function loadMitata(): Promise<Engine> {
  const { measure } = await import("mitata");
  // A full collection makes V8 drop much compiled code. And where the runtime has no `gc`, mitata's stand-in allocates a gigabyte.
  const options = { min_cpu_time: 1e9 * SECONDS, batch_samples: CALLS_PER_SAMPLE, gc: false };
  return async (call) => (await measure(call, options)).avg;
}

function loadBenchmarkJs(): Engine {
  const Suite = platform.loadBenchmarkJs();
  return (call, isAsync) =>
    new Promise((resolve, reject) => {
      const deferring = (deferred: Benchmark.Deferred): unknown =>
        (call() as Promise<void>).then(() => deferred.resolve(), reject);
      const bench: Benchmark = new Suite({
        // benchmark.js compiles a function's text if it can, and text has no closure.
        fn: (isAsync ? deferring : call).bind(undefined),
        defer: isAsync,
        maxTime: SECONDS,
        // It compiles a new loop for each sample, which a shorter one would spend in the interpreter.
        minTime: SECONDS / 3,
        minSamples: 3,
        onCycle: keepAlive,
        onComplete: (): void => (bench.error ? reject(bench.error) : resolve(1e9 * bench.stats.mean)),
      });
      bench.run();
    });
}

/** Before any plugin, which might replace the clocks and timers that an engine takes as it loads. */
export async function loadEngine(name: EngineName): Promise<Engine> {
  return name === "mitata" ? loadMitata() : loadBenchmarkJs();
}

/** As one would write it for the engine. The result goes to memory, so the compiler cannot drop it. */
function plainCall(call: Call, { inputs }: Prepared): () => unknown {
  const results: unknown[] = [null];
  let next = 0;
  return () => {
    const input = inputs[next] as unknown[];
    next = next + 1 === inputs.length ? 0 : next + 1;
    results[0] = call(input[0], input[1], input[2], input[3]);
    return results[0];
  };
}

/** Undefined for a benchmark with hooks, since neither engine can leave both out of its time. */
export async function timeWithEngine(engine: Engine, prepared: Prepared, job: EngineJob): Promise<number | undefined> {
  if (prepared.hooks) return undefined;
  const code = platform.timedCode();
  const loop = loopOf(code, prepared, job.behaviour);
  loop.start();
  await awaitPreparation(job.behaviour);
  platform.heap?.touch(false);
  // So short a run must not be spent on compiling, or on filling caches.
  await code.finish(warmingUp(code, loop, prepared.inputs.length));
  await runFor(loop, job.leadInNs);
  const isAsync = loop.hasAwaited();
  // Only our loop can make the changes between calls, and wait for what a call queues.
  const needsOurLoop = prepared.changes || prepared.isRenewed || job.behaviour.queues;
  const call = needsOurLoop ? (): unknown => loop.run(1) : plainCall(loop.current(), prepared);
  return engine(isAsync ? () => Promise.resolve(call()) : call, isAsync);
}
