// How one would time the post's cells without lookup-bench. It shares no timing code with the harness.
import Benchmark from "benchmark";
import { do_not_optimize, measure } from "mitata";
import { seededRandom } from "../../lookup/random.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import emptyChain from "../../questions/declaring-class/empty-chain.scenario.ts";

const LOOP_WARM_UP_MS = 1000;
const LOOP_SLICE_MS = 50;

type Lookup = ReturnType<Strategy["create"]>;
type Query = Parameters<Lookup>;

/** Gives the number of lookups. */
export function loopFor(milliseconds: number, lookup: Lookup, queries: Query[]): number {
  const answers: unknown[] = [null];
  const start = performance.now();
  let lookups = 0;
  while (performance.now() - start < milliseconds) {
    for (let index = 0; index < 1024; index++) {
      const query = queries[index & 63] as Query;
      answers[0] = lookup(query[0], query[1]);
    }
    lookups += 1024;
  }
  do_not_optimize(answers);
  return lookups;
}

const METHODS = {
  mitata: async (lookup: Lookup, queries: Query[]): Promise<number> => {
    const [start, name] = queries[0] as Query;
    return (await measure(() => do_not_optimize(lookup(start, name)))).avg;
  },
  benchmark: (lookup: Lookup, queries: Query[]): number => {
    const [start, name] = queries[0] as Query;
    return new Benchmark(() => do_not_optimize(lookup(start, name))).run().stats.mean * 1e9;
  },
};

export type PlainMethod = keyof typeof METHODS;

export async function timePlainly(method: PlainMethod, strategies: Strategy[], depths: number[]): Promise<number[]> {
  const times: number[] = [];
  for (const depth of depths) {
    const { queries } = emptyChain.build({ depth, width: 1, seed: 1, random: seededRandom(1) });
    for (const strategy of strategies) times.push(await METHODS[method](strategy.create(), queries));
  }
  return times;
}

/** Says when it is warm. When its input ends, it prints the CPU time per lookup since then. */
export async function loopUntilStopped(strategy: Strategy, depth: number): Promise<void> {
  const { queries } = emptyChain.build({ depth, width: 1, seed: 1, random: seededRandom(1) });
  const lookup = strategy.create();
  loopFor(LOOP_WARM_UP_MS, lookup, queries);
  console.log("warm");
  const start = process.cpuUsage();
  let lookups = 0;
  for (process.stdin.resume(); !process.stdin.readableEnded; await new Promise(setImmediate))
    lookups += loopFor(LOOP_SLICE_MS, lookup, queries);
  const { user, system } = process.cpuUsage(start);
  console.log(((user + system) * 1000) / lookups);
}
