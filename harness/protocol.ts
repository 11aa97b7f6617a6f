// What the coordinator and its workers say to each other.

import type { Compiled } from "../plugins/compiled.ts";
import type { PluginRef, Role } from "../plugins/plugin-ref.ts";
import type { Trace } from "../plugins/trace.ts";
import type { Memory, Observation } from "../results/schema.ts";
import type { Turn } from "../results/statistics/quiet-time.ts";

/** How a worker prepares a benchmark. */
export interface Definition<Parameters = unknown> {
  /** The name of the code in the worker that understands `parameters`. */
  adapter: string;
  parameters: Parameters;
  /** The code that is being measured. A benchmark of the harness's own cost has none. */
  subject?: PluginRef;
  /** All that the adapter imports, the subject included. */
  modules: PluginRef[];
}

/** What a worker that was not timed has seen a benchmark do. */
export interface Behaviour {
  /** Its calls may give promises. */
  mayAwait?: boolean;
  /** A call has given a promise or queued work, or has a set-up or a teardown. */
  awaits?: boolean;
  /** What must run after each call, for the work that it has queued to be done. */
  queues?: Queue;
  /** The same for its set-up and teardown, whose work must not fall into a call. */
  hooksQueue?: Queue;
  /** What a call begins and does not wait for. No time can hold that. */
  leaves?: "timer" | "request" | "generator";
  /** It makes weak references or asks for finalizers, which need the event loop to turn. */
  holdsWeakly?: boolean;
  /** How long the timers that it sets as it loads take to finish its preparation. */
  preparationMs?: number;
  /** It has started a thread or a process, whose loads cannot be seen. */
  startsOtherCode?: boolean;
  /** What a call that may await took in its fastest batch, without its hooks. It is rough. */
  callNs?: number;
  /** Its garbage plainly outlives the small young generation, so no survey need be spent on finding that out. */
  hasCostlySurvivors?: boolean;
  /** A call waits for the event loop, and so perhaps for the runtime's own threads. */
  waitsForEvents?: boolean;
}

/** So many generations of microtasks, each queued by the last, or else a whole turn of the event loop. */
export type Queue = number | "turn";

/** The one that runs the others' work too. */
export function longestQueue(queues: (Queue | undefined)[]): Queue | undefined {
  if (queues.includes("turn")) return "turn";
  return Math.max(0, ...queues.filter((queue) => typeof queue === "number")) || undefined;
}

export const ENGINE_NAMES = ["mitata", "benchmark"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];

/** What starting a worker takes. An adapter may have tasks of its own. */
export interface Job {
  task: string;
  /** A list for each thing that it loads in turn. A page gets each list as one bundle. */
  modules: PluginRef[][];
  /** Whether to note what it loads. */
  traces?: boolean;
  /** By file: what to load in its place. */
  replaced?: Record<string, Compiled>;
  /** The worker then says whether it is fit for another job, and waits for one in the same file. */
  mayStay?: boolean;
}

/** What a worker process is told beside its job. */
export interface Setting {
  imports: string[];
  compiledFolder: string;
  /** The file descriptor on which it is told to go on. */
  turnPipe: number;
}

export interface DescribeJob extends Job {
  task: "describe";
}

export interface VerifyJob extends Job {
  task: "verify";
  /** `tracedNs` is how long to go on calling one, to see what it loads only after a while. */
  benchmarks: { definition: Definition; isStartUp: boolean; tracedNs: number }[];
}

export interface BenchmarkJob extends Job {
  definition: Definition;
  behaviour: Behaviour;
}

export interface TimingJob extends BenchmarkJob {
  task: "time";
  /** Whether to measure allocation too. */
  weighs: boolean;
  isFirst: boolean;
  /** How long to go on after the warm-up, untimed. Only a benchmark that its survey found uneven does. */
  leadInNs: number;
  /** How long to time it, if that is longer than usual. */
  roundNs: number;
  /** The time of a call to plan those two by, in place of the warm-up's. Workers that have the same make the same calls. */
  paceNs?: number;
  /** Whether to say how long its other rounds must be. */
  isSurvey: boolean;
  /** With it, the worker and its rival make the same calls from the first on, and take their turns at once. It is their warm-up. */
  matchedWarmUpCalls?: number;
  /** Whether to take twice as many turns, of half the length. */
  alternatesClosely: boolean;
  /** Whether to time a call that does nothing too, if its input may be a constant. */
  timesEmptyCall: boolean;
  hasGrownYoungGeneration: boolean;
  /** How long to make calls before the warm-up, while the heap grows to its lasting size. */
  heapGrowthNs?: number;
  keepsTurns?: boolean;
  /** The share of the inputs at which timing starts, since a round may be too short for them all. */
  startsAt: number;
}

export interface StartUpJob extends BenchmarkJob {
  task: "start-up";
  isFirst: boolean;
  /** The two sides of a pair prepare first, and then start together. */
  isPaired: boolean;
  timesLater: boolean;
}

export interface EngineJob extends BenchmarkJob {
  task: "engine";
  engine: EngineName;
  /** How long to go on after the warm-up, since large code takes longer to compile than an engine runs. */
  leadInNs: number;
}

export interface ProfileJob extends BenchmarkJob {
  task: "profile";
  part: "import" | "start-up" | "warm";
  /** How long to sample, if its rare costs need more than the usual. */
  leastNs: number;
}

/** How closely a call's growth is watched. */
export interface Patience {
  /** How long to go on calling while that is unclear, and while it piles up as a leak or a filling cache does. */
  unclearNs: number;
  pilingNs: number;
  /** Less than this in one stretch of calls is no pile. */
  leastPileBytes: number;
}

export interface MemoryJob extends BenchmarkJob {
  task: "memory";
  isStartUp: boolean;
  patience: Patience;
}

/** What a benchmark keeps in memory. */
export interface Footprint extends Memory {
  /** For a call: what was still piling up when the calls had to end, too soon to rule out a cache. */
  growingBytes?: number;
  /** What its result holds at most, where that is too little to give a figure from so few calls. */
  mostHeldBytes?: number;
  /** Why a figure is absent. */
  note?: string;
  /** It has none, though the runtime and the call allow them. */
  isCutShort?: boolean;
}

export interface SnapshotJob extends BenchmarkJob {
  task: "snapshots";
  isStartUp: boolean;
  leakedBytes: number;
  /** For the heap before some calls, after them, and after many more. */
  files: { before: string; after: string; later: string };
}

/** The globals that counted code calls. The first counts a place and gives `[]`, and the second gives its second argument. */
export const COUNT = "__lookupBenchCount";
export const THEN = "__lookupBenchThen";

/** Its `replaced` files have counters around the places to watch. */
export interface CoverJob extends Job {
  task: "cover";
  /** All of one subject. */
  benchmarks: { definition: Definition; behaviour: Behaviour; isStartUp: boolean }[];
  /** The numbers of the places. No call can run those at a module's top level again. */
  places: { topLevel: number[]; inFunctions: number[] };
  /** Counters of which it only tells whether they have run at all, such as one at the top of each file. */
  marks: number[];
  /** What takes longer than this to come is not timed. */
  longestRoundNs: number;
}

/** Places that the benchmark with that index times. */
export interface Reached {
  places: number[];
  benchmark: number;
  /** Only its first calls were seen to run them. */
  isEarly?: boolean;
}

export interface Covered {
  /** Those of the job's `marks` that have run. */
  counted: number[];
  /** An adapter has found more inputs than it may add. */
  hasMore: boolean;
}

export interface Failure {
  /** `invalid` is a plugin that breaks the contract. It stops the run as bad input. */
  status: "wrong" | "unsupported" | "error" | "timeout" | "invalid";
  message: string;
  /** A browser may lose a page, or fail to open one, through no fault of the plugins. */
  page?: "lost" | "not opened";
  /** Which plugin is invalid. */
  culprit?: Role;
  /** Set when the message is that of something thrown, and so has no remedy in it. */
  thrown?: "missing module" | "other";
  /** For such a message, where the usual advice would be wrong. */
  remedy?: string;
  stack?: string;
}

export interface Verified {
  behaviour: Behaviour;
  /** Equal for benchmarks with the same inputs. Only a job that traces has it. */
  digest?: number;
  trace?: Trace;
}

export interface Timing extends Omit<Observation, "heat"> {
  /** From a survey: the small young generation has made it slower than it would be in plain Node. */
  hasCostlySurvivors?: boolean;
  /** For a recording. */
  turns?: Turn[];
}

export type Message =
  | { type: "alive" }
  | { type: "compile"; file: string }
  | { type: "has teardown" }
  | { type: "described"; description: unknown; trace?: Trace }
  | ({ type: "verified" } & Verified)
  | ({ type: "reached" } & Reached)
  | ({ type: "covered" } & Covered)
  | { type: "profiled"; profile: object }
  | { type: "footprint"; footprint: Footprint }
  | { type: "snapshots written"; calls: number }
  | { type: "engine timed"; ns?: number }
  | { type: "waiting"; turnsLeft: number; mayOverlap?: boolean }
  | { type: "timed"; timing: Timing }
  | { type: "idle"; isAsNew: boolean }
  | { type: "done" }
  | { type: "failed"; failure: Failure };

/** Starts each message on the worker's stdout, which plugins may print to as well. */
export const MESSAGE_MARK = "\u001elookup-bench:";

/** On the error that a bundle throws for one of Node's modules, with that module's name. */
export const NODE_MODULE_KEY = "lookupBenchNodeModule";

/** Each half of V8's young generation. One this small is touched all over during warm-up, and is collected many times in a round. */
export const SEMI_SPACE_MB = 4;

/** How long a process times a benchmark in one round, unless there is a reason for more. */
export const USUAL_ROUND_NS = 10_000_000;

/** The machine may change its speed several times in this long. So no probe can speak for such a call, and a run's rounds stop growing here. */
export const LONG_NS = 24_000_000;

/** A call this long has been compiled by its end, and takes up a whole turn. A pair's rounds stop growing here. */
export const SLOW_CALL_NS = 100_000_000;

/** Below this, a gap between wall time and CPU time is only the cost of reading them. */
export const SMALLEST_LOSS_NS = 20_000;

/** The most that the compilers' own data grows by in one stretch of calls. */
export const COMPILING_BYTES = 250_000;
