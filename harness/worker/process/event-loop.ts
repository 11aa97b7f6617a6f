// What a worker process needs of the event loop.

import { IS_NODE } from "./clock.ts";

// Taken before any plugin can replace them.
const later = setTimeout;
const soon = setImmediate;
const cancel = clearImmediate;
const cancelLater = clearTimeout;
const NativePromise = Promise;
const { uptime } = process;
const activeResources = IS_NODE ? process.getActiveResourcesInfo.bind(process) : (): string[] => [];

// A request ends, but a timer may be one that repeats for ever.
const LONGEST_WAIT_SECONDS = { request: 2, timer: 0.02 };

function secondsToWaitFor(resource: string): number {
  if (/Req/.test(resource)) return LONGEST_WAIT_SECONDS.request;
  return ["Timeout", "Immediate"].includes(resource) ? LONGEST_WAIT_SECONDS.timer : 0;
}

export function afterTurn(then: () => void): void {
  soon(then);
}

export function turnEventLoop(): Promise<void> {
  return new NativePromise((resolve) => soon(resolve));
}

export function sleep(ms: number): Promise<void> {
  return new NativePromise((resolve) => later(resolve, ms));
}

let wake: (() => void) | undefined;

/** `onStall` is called when nothing is left to wait for, and yet the job is not done. */
export function watchForStall(onStall: () => void): void {
  process.on("beforeExit", () => {
    if (wake === undefined) return onStall();
    wake();
    // Without another turn, Node would not tell of the next stall.
    soon(() => {});
  });
}

export async function untilIdle(mostMs: number, sooner?: Promise<unknown>): Promise<void> {
  // A script's end must be seen on every runtime.
  if (!IS_NODE && sooner === undefined) return sleep(1000 * LONGEST_WAIT_SECONDS.timer);
  let limit: NodeJS.Timeout | undefined;
  await new NativePromise<void>((resolve) => {
    wake = resolve;
    limit = later(resolve, mostMs).unref();
    sooner?.then(wake as () => void, wake);
  });
  wake = undefined;
  cancelLater(limit);
}

export function catchUnhandledErrors(listener: (error: unknown, isRejection: boolean) => void): void {
  process.on("unhandledRejection", (error) => listener(error, true));
  process.on("uncaughtException", (error) => listener(error, false));
}

/** Ends what a module has begun as it loaded, such as an import that it does not await. We would otherwise time its stand-in. */
export async function finishPendingWork(): Promise<void> {
  const start = uptime();
  // The others do not tell of an import that is under way.
  if (!IS_NODE) await sleep(1000 * LONGEST_WAIT_SECONDS.timer);
  for (;;) {
    await turnEventLoop();
    const waited = uptime() - start;
    if (!activeResources().some((resource) => secondsToWaitFor(resource) > waited)) return;
    await sleep(1);
  }
}

export function hasPendingTimer(): boolean {
  return activeResources().includes("Timeout");
}

export function watchEventLoop(): () => boolean {
  let hasTurned = false;
  const mark = soon(() => {
    hasTurned = true;
  });
  return () => {
    cancel(mark);
    return hasTurned;
  };
}
