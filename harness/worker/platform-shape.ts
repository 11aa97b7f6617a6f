import type Benchmark from "benchmark";
import type { Message } from "../protocol.ts";

export type TimedCode = typeof import("./timed/timed-code.ts");

export const CONSOLE_METHODS = ["log", "info", "debug", "warn", "error", "dir", "table", "trace"] as const;

export interface SurvivorWatch {
  start: () => void;
  /** Gives the function that says whether they were many, for calls that have taken that long since the start. */
  stop: () => (timedNs: number) => boolean;
}

export interface PendingTimer {
  /** By `wallNs`. */
  setAt: number;
  delayMs: number;
  repeats: boolean;
  /** It has not been unref'd. */
  holdsProcess: boolean;
}

/** `requests` are answers from the runtime's threads, and `events` come from a socket, a stream or a port. */
export type CallbackKind = "microtasks" | "ticks" | "immediates" | "timers" | "requests" | "events";

/** Sees what code leaves to the event loop. It slows that code, so no timed worker has one. */
export interface QueueWatch {
  timers: () => PendingTimer[];
  /** How many have run so far. Timers that repeat, or that do not hold the process, are left out. */
  callbacks: () => Record<CallbackKind, number>;
  /** What `queue` queues is ours, and is not counted. */
  unseen: <Result>(queue: () => Result) => Result;
  pause: () => void;
  resume: () => void;
}

/** What a worker needs from where it runs: a process, or a browser's page. */
export interface Platform {
  send: (message: Message) => void;
  /** The same for a task of an adapter's, which has replies of its own. */
  reply: <Reply extends { type: string }>(message: Reply) => void;
  /** Blocks, without the event loop, until the coordinator says go. */
  askCoordinator: (message: Message) => void;
  wallNs: () => number;
  bestClock: () => () => number;
  /** The other workers' turns empty the CPU's caches, so each turn has a run-up of calls that are not timed. */
  turns: { count: number; runUpNs: number; sliceNs: number; roundNs: number };
  /** A copy that no other benchmark has run. */
  timedCode: () => TimedCode;
  /** How many frames of a stack trace to fill with our own. */
  framesToFill: number;
  /** Makes the work of the speed probe, which must be long enough for the clock. */
  probeWork: () => () => unknown;
  /** Absent where the heap cannot be seen or collected. */
  heap?: {
    collect: () => void;
    touch: (isGrown: boolean) => void;
    watchSurvivors: () => SurvivorWatch | undefined;
    settle: () => void;
    emptyYoung: () => void;
    bytesPerCall: (run: (calls: number) => void, mostCalls: number) => number | null;
  };
  /** Lets the event loop end what the plugins began as they loaded. */
  finishPendingWork: () => Promise<void>;
  /** Absent where that cannot be told. */
  hasPendingTimer?: () => boolean;
  /** Gives the function that says whether the event loop has turned since. */
  watchEventLoop: () => () => boolean;
  watchQueues: () => QueueWatch;
  afterTurn: (then: () => void) => void;
  sleep: (ms: number) => Promise<void>;
  /** Settles when the event loop has nothing left to wait for, or else after that long, or once `sooner` has. */
  untilIdle: (mostMs: number, sooner?: Promise<unknown>) => Promise<void>;
  /** Has the worker do that before it ends, even if it is told to stop. */
  beforeStopping: (cleanUp: () => Promise<unknown>) => void;
  loadBenchmarkJs: () => typeof Benchmark;
  /** The global object of one other realm. */
  otherRealm: () => object;
  /** From now on, what plugins print goes to the listener alone. The text is made only if it asks. */
  divertPrinting: (listener: (text: () => string) => void) => void;
  /** From now on, an error that nothing handles goes to the listener, and does not end the worker. */
  catchUnhandledErrors: (listener: (error: unknown, isRejection: boolean) => void) => void;
  turnEventLoop: () => Promise<void>;
  /** What the thrown value shows to be missing here, if it is something that only Node has. */
  missingNodePart: (thrown: unknown) => string | undefined;
}
