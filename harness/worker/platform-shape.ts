import type Benchmark from "benchmark";
import type { Message } from "../protocol.ts";

export type TimedCode = typeof import("./timed/timed-code.ts");

export const CONSOLE_METHODS = ["log", "info", "debug", "warn", "error", "dir", "table", "trace"] as const;

export interface SurvivorWatch {
  start: () => void;
  /** Gives the function that says whether they were many, for lookups that have taken that long since the start. */
  stop: () => (timedNs: number) => boolean;
}

/** What a worker needs from where it runs: a process, or a browser's page. */
export interface Platform {
  send: (message: Message) => void;
  /** Blocks, without the event loop, until the coordinator says go. */
  askCoordinator: (message: Message) => void;
  wallNs: () => number;
  bestClock: () => () => number;
  /** How many times as long as in a process the warm-up's spans must be, for a coarse clock and a slower start. */
  stretch: number;
  /** The other workers' turns empty the CPU's caches, so each turn has a run-up of lookups that are not timed. */
  turns: { count: number; runUpNs: number; sliceNs: number; roundNs: number };
  /** A copy that no other cell has run. */
  timedCode: () => TimedCode;
  /** How many frames of a stack trace to fill with our own. */
  framesToFill: number;
  /** Makes the work of the two speed probes, which must be long enough for the clock. */
  probeWork: () => () => unknown;
  /** Absent where the heap cannot be seen or collected. */
  heap?: {
    collect: () => void;
    touch: (isGrown: boolean) => void;
    watchSurvivors: () => SurvivorWatch | undefined;
    settle: () => void;
    bytesPerLookup: (run: (lookups: number) => void, mostLookups: number) => number | null;
  };
  /** Lets the event loop end what the plugins began as they loaded. */
  finishPendingWork: () => Promise<void>;
  /** Absent where that cannot be told. */
  hasPendingTimer?: () => boolean;
  /** Gives the function that says whether the event loop has turned since. */
  watchEventLoop?: () => () => boolean;
  loadBenchmarkJs: () => typeof Benchmark;
  /** The global object of one other realm. */
  otherRealm: () => object;
  /** From now on, what plugins print goes to the listener alone. The text is made only if it asks. */
  divertPrinting: (listener: (text: () => string) => void) => void;
  /** From now on, an error that nothing handles goes to the listener, and does not end the worker. */
  catchStrayErrors: (listener: (error: unknown, isRejection: boolean) => void) => void;
  turnEventLoop: () => Promise<void>;
  /** What the thrown value shows to be missing here, if it is something that only Node has. */
  missingNodePart: (thrown: unknown) => string | undefined;
}
