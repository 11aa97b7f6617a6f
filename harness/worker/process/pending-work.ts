// A worker never returns to the event loop between lookups. So what a module has begun as it loaded, such as an import
// that it does not await, would never end, and we would time the stand-in that it uses until then.

import { IS_NODE } from "./is-node.ts";

// Taken before any plugin can replace them.
const later = setTimeout;
const soon = setImmediate;
const cancel = clearImmediate;
const { uptime } = process;
const activeResources = IS_NODE ? process.getActiveResourcesInfo.bind(process) : (): string[] => [];

// A request ends, but a timer may be one that repeats for ever.
const LONGEST_WAIT_SECONDS = { request: 2, timer: 0.02 };

function secondsToWaitFor(resource: string): number {
  if (/Req/.test(resource)) return LONGEST_WAIT_SECONDS.request;
  return ["Timeout", "Immediate"].includes(resource) ? LONGEST_WAIT_SECONDS.timer : 0;
}

export function turnEventLoop(): Promise<void> {
  return new Promise((resolve) => soon(resolve));
}

export function catchStrayErrors(listener: (error: unknown, isRejection: boolean) => void): void {
  process.on("unhandledRejection", (error) => listener(error, true));
  process.on("uncaughtException", (error) => listener(error, false));
}

export async function finishPendingWork(): Promise<void> {
  const start = uptime();
  // The others do not tell of an import that is under way.
  if (!IS_NODE) await new Promise((resolve) => later(resolve, 1000 * LONGEST_WAIT_SECONDS.timer));
  for (;;) {
    await turnEventLoop();
    const waited = uptime() - start;
    if (!activeResources().some((resource) => secondsToWaitFor(resource) > waited)) return;
    await new Promise((resolve) => later(resolve, 1));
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
