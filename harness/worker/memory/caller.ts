// Calls a benchmark as a running program would, and keeps its results when asked to.

import type { Behaviour } from "../../protocol.ts";
import { platform } from "../platform.ts";
import { awaitPreparation, loopOf } from "../prepared.ts";
import { type Call, isThenable, NativePromise, type Prepared } from "../timed/loops.ts";
import { keepAlive } from "../vital-signs.ts";

const BATCH_NS = 1_000_000;
export const MOST_KEPT = 2000;

export interface Caller {
  /** Makes that many more calls, unless it is told to stop between two batches. Says whether it has made them all. */
  call: (count: number, stops?: () => boolean | Promise<boolean>) => Promise<boolean>;
  calls: () => number;
  /** Some call has given what may take memory. */
  hasResults: () => boolean;
  /** The same as `call`, for at most `MOST_KEPT`. Their results are kept until they are dropped. */
  keep: Caller["call"];
  drop: () => void;
}

export async function startCaller(prepared: Prepared, behaviour: Behaviour): Promise<Caller> {
  const { wallNs } = platform;
  // Made beforehand, so that it is in every reading.
  const kept = new Array<unknown>(MOST_KEPT).fill(undefined);
  let nextPlace: number | undefined;
  let hasResults = false;
  const note = (result: unknown): unknown => {
    hasResults ||= result !== undefined && result !== null && typeof result !== "boolean";
    if (nextPlace !== undefined) kept[nextPlace++] = result;
    return result;
  };
  const noting =
    (call: Call): Call =>
    (input) => {
      const result = call(input);
      return isThenable(result) ? NativePromise.resolve(result).then(note) : note(result);
    };
  const loop = loopOf(platform.timedCode(), prepared, behaviour, noting);
  loop.start();
  await awaitPreparation(behaviour);

  let calls = 0;
  let batch = 1;
  const call: Caller["call"] = async (count, stops) => {
    for (const end = calls + count; calls < end; keepAlive()) {
      if (await stops?.()) return false;
      const size = Math.min(batch, end - calls);
      const start = wallNs();
      await loop.run(size);
      calls += size;
      if (wallNs() - start > 2 * BATCH_NS) batch = Math.ceil(batch / 2);
      else if (wallNs() - start < BATCH_NS && size === batch) batch *= 2;
      await platform.turnEventLoop();
    }
    return true;
  };
  const keep: Caller["keep"] = (count, stops) => {
    nextPlace = 0;
    return call(count, stops).finally(() => {
      nextPlace = undefined;
    });
  };
  return { call, keep, calls: () => calls, hasResults: () => hasResults, drop: () => kept.fill(undefined) };
}
