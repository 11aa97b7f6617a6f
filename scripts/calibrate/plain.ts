// How one would time the post's cells without lookup-bench. It shares no timing code with the harness.
import { readFileSync } from "node:fs";
import Benchmark from "benchmark";
import { do_not_optimize, measure } from "mitata";
import { seededRandom } from "../../lookup/random.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import emptyChain from "../../scenarios/declaring-class/empty-chain.scenario.ts";

const LOOP_WARM_UP_MS = 1000;

type Lookup = ReturnType<Strategy["create"]>;
type Query = Parameters<Lookup>;

function askAll(lookup: Lookup, queries: Query[], answers: unknown[]): void {
  for (let index = 0; index < queries.length; index++) {
    const query = queries[index] as Query;
    answers[0] = lookup(query[0], query[1]);
  }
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

/** Wall time, less what Linux says that this thread has waited for a CPU. So a sleep counts, and a neighbour does not. */
function ownNs(): number {
  return 1e6 * performance.now() - Number(readFileSync("/proc/thread-self/schedstat", "utf8").split(" ")[1]);
}

/** After a second of warm-up: nanoseconds per lookup in each of so many stretches, which hold whole passes. */
export function loopPlainly(lookup: Lookup, queries: Query[], stretches: number, milliseconds: number): number[] {
  const repeated = Array.from({ length: Math.ceil(256 / queries.length) }, () => queries).flat();
  const loopFor = (length: number): number => {
    const answers: unknown[] = [null];
    const start = ownNs();
    const end = performance.now() + length;
    let lookups = 0;
    for (; performance.now() < end; lookups += repeated.length) askAll(lookup, repeated, answers);
    do_not_optimize(answers);
    return (ownNs() - start) / lookups;
  };
  loopFor(LOOP_WARM_UP_MS);
  return Array.from({ length: stretches }, () => loopFor(milliseconds));
}
