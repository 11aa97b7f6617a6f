import { platform } from "../platform.ts";

/** Whether this worker's clock leaves out the time in which another process has its CPU. */
export function hasCpuClock(): boolean {
  return platform.bestClock() !== platform.wallNs;
}
