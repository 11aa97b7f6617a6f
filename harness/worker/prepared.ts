// A benchmark as a worker has it, and what the harness does to one before it is timed.

import type { ImportFile } from "../../plugins/load/import-plugin.ts";
import type { Behaviour, Definition } from "../protocol.ts";
import { CellFailure, failureOf } from "./failure.ts";
import { platform } from "./platform.ts";
import type { TimedCode } from "./platform-shape.ts";
import type { Call, Hooks, Loop, Prepared } from "./timed/loops.ts";
import { NativePromise } from "./timed/loops.ts";
import type { Steps } from "./timed/slices.ts";
import type { WarmUp } from "./timed/warm-up.ts";
import { keepAlive } from "./vital-signs.ts";

/** Imports what a definition names, and makes a benchmark of it. Unless it `checks`, it may leave out what only `recheck` needs. */
export type Prepare = (definition: Definition, importFile: ImportFile, checks: boolean) => Promise<Prepared>;

/** Prepares it, and lets its timers finish what they prepare. */
export async function prepareFor(
  { definition, behaviour }: { definition: Definition; behaviour: Behaviour },
  prepare: Prepare,
  importFile: ImportFile,
  checks: boolean,
): Promise<Prepared> {
  const prepared = await prepare(definition, importFile, checks);
  await awaitPreparation(behaviour);
  return { ...prepared, hooks: prepared.hooks && guarded(prepared.hooks) };
}

export async function awaitPreparation({ preparationMs }: Behaviour): Promise<void> {
  if (!preparationMs) return;
  await platform.sleep(preparationMs);
  await platform.finishPendingWork();
}

async function namingFailure(hook: keyof Hooks, run: () => unknown): Promise<unknown> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof CellFailure) throw error;
    const { status, message, stack } = failureOf(error);
    throw new CellFailure(status, `in its ${hook}, ${message}`, { stack });
  }
}

/** The same hooks, whose errors say which has failed. Every set-up gets its teardown, even if the worker is told to stop. */
export function guarded({ setup, teardown }: Hooks): Required<Hooks> {
  let tearDown = async (_result: unknown): Promise<unknown> => undefined;
  let isStopping = false;
  const unlessStopping = (): unknown => isStopping && new NativePromise(() => {});
  if (teardown) {
    platform.beforeStopping(() => {
      isStopping = true;
      return tearDown(undefined);
    });
  }
  return {
    async setup(): Promise<unknown> {
      await unlessStopping();
      const input = namingFailure("setup", () => setup?.());
      let tornDown: Promise<unknown> | undefined;
      tearDown = (result) =>
        (tornDown ??= input.then((value) => namingFailure("teardown", () => teardown?.(value, result))));
      await input;
      await unlessStopping();
      return input;
    },
    teardown: (_input, result) => tearDown(result),
  };
}

/** `code` must be a copy that no other benchmark has run. `watch` may wrap each call, with the work that it queues. */
export function loopOf(
  code: TimedCode,
  prepared: Prepared,
  { queues, hooksQueue, holdsWeakly }: Behaviour,
  watch?: (call: Call) => Call,
): Loop {
  return code.createLoop(prepared, {
    wallNs: platform.wallNs,
    now: platform.bestClock(),
    turnEventLoop: platform.turnEventLoop,
    queues,
    hooksQueue,
    holdsWeakly,
    watch,
  });
}

/** The loop's `run`, for what is not timed. The event loop turns after each batch of calls that may need it to. */
export function turningRun({ run, needsEventLoop }: Loop): Loop["run"] {
  if (!needsEventLoop) return run;
  return async (count) => {
    await run(count);
    await platform.turnEventLoop();
  };
}

export function warmingUp(code: TimedCode, loop: Loop, inputs: number): Steps<WarmUp> {
  return code.warmUp(turningRun(loop), inputs, { now: platform.bestClock(), keepAlive, turns: platform.turns });
}

/** Outside any round, in batches of about a slice. Gives the time of a call in the fastest. */
export async function runFor(loop: Loop, ns: number): Promise<number> {
  const { wallNs, turns } = platform;
  const { timedNs = wallNs } = loop;
  const end = wallNs() + ns;
  let fastest = Number.POSITIVE_INFINITY;
  for (let count = 1; wallNs() < end; ) {
    const [start, timedBefore] = [wallNs(), timedNs()];
    await loop.run(count);
    fastest = Math.min(fastest, (timedNs() - timedBefore) / count);
    if (loop.needsEventLoop) await platform.turnEventLoop();
    if (wallNs() - start < turns.sliceNs) count *= 2;
    keepAlive();
  }
  return fastest;
}
