import { platform } from "../platform.ts";

const STRETCHES = 12;
const AWAITS_IN_STRETCH = 2000;

async function nothing(): Promise<void> {}

async function awaitNothing(count: number): Promise<void> {
  for (let left = count; left > 0; left--) await nothing();
}

/** What an async operation that does nothing would read, in this process. */
export async function awaitCostNs(): Promise<number> {
  const count = AWAITS_IN_STRETCH * platform.stretch;
  let fastest = Number.POSITIVE_INFINITY;
  for (let stretch = 0; stretch < STRETCHES; stretch++) {
    const start = platform.wallNs();
    await awaitNothing(count);
    fastest = Math.min(fastest, platform.wallNs() - start);
  }
  return Math.max(1, fastest / count);
}
