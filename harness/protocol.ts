// What the coordinator and its workers say to each other.

import type { Program as GeneratedProgram, Step } from "../lookup/programs/program.ts";
import type { Compiled } from "../plugins/compiled.ts";
import type { PluginRef, Role } from "../plugins/plugin-ref.ts";
import type { Trace } from "../plugins/trace.ts";
import type { Observation } from "../results/schema.ts";
import type { Turn } from "../results/statistics/quiet-time.ts";
import type { EngineName } from "./worker/timing/engines/names.ts";

/** The plugins of one cell or check. Without a strategy, the empty lookup runs. */
export type Program = Partial<Record<Role, PluginRef>>;

/** What every job comes with. */
export interface Setting {
  imports: string[];
  compiledFolder: string;
  /** The file descriptor on which it is told to go on. */
  turnPipe: number;
}

export interface WorkloadOptions {
  depth: number;
  classCount?: number;
  width: number;
  seed: number;
  input?: FoundInput;
}

/** What a cell is asked in place of its scenario's queries, so that it runs certain lines. */
export interface FoundInput {
  /** A generated program, or a case of a trait. Without either, it is the scenario's own workload. */
  program?: GeneratedProgram;
  traitCase?: [trait: string, index: number];
  /** The indexes of the queries to keep. */
  queries?: number[];
  /** It is built anew for each class of a start-up cell, so that every lookup is a first one. */
  isFirst?: boolean;
}

/** The globals that counted code calls. The first counts a place and gives `[]`, and the second gives its second argument. */
export const COUNT = "__lookupBenchCount";
export const THEN = "__lookupBenchThen";

export interface CoverJob {
  task: "cover";
  /** All of one strategy. */
  cells: { program: Program; options: WorkloadOptions }[];
  /** By file: what to load in its place, which has counters around the places to watch. */
  counted: Record<string, Compiled>;
  /** The numbers of those places. No lookup can run those at a module's top level again. */
  places: { topLevel: number[]; inFunctions: number[] };
  /** Each counted file counts one of these as it loads. */
  fileMarks: number[];
  programs: number;
  isOperation: boolean;
  /** What takes longer than this to come is not timed. */
  longestRoundNs: number;
}

/** Places that the planned cell with that index times, or would if it had another input. */
export interface Reached {
  places: number[];
  cell: number;
  found?: { input: FoundInput; trait?: string; example?: string };
}

/** How a search ended. */
export interface Covered {
  /** Those of `fileMarks` that were counted. */
  loaded: number[];
  /** It found more inputs than it may add. */
  hasMore: boolean;
}

export interface ProfileJob {
  task: "profile";
  program: Program;
  options: WorkloadOptions;
  isImport: boolean;
  isOperation: boolean;
  /** How long to sample, if its rare costs need more than the usual. */
  leastNs: number;
  /** Whether the compiler may inline, which hides a function's time in its caller's. */
  mayInline: boolean;
}

export interface TimingJob {
  task: "time";
  program: Program;
  options: WorkloadOptions;
  engine: EngineName;
  /** Whether to measure allocation too. */
  weighs: boolean;
  /** A first round checks every answer after its last turn, and the others only a few. Without a question, none is. */
  isFirst: boolean;
  isOperation: boolean;
  /** How long to go on after the warm-up, untimed. Only a cell that its survey found uneven does. */
  leadInNs: number;
  /** How long to time it, if that is longer than usual. */
  roundNs: number;
  /** Whether to say how long the cell's rounds must be. */
  isSurvey: boolean;
  /** Whether to take twice as many turns, of half the length. */
  alternatesClosely: boolean;
  hasGrownYoungGeneration?: boolean;
  keepsTurns?: boolean;
  /** The share of the queries at which timing starts, since a round may be too short for them all. */
  startsAt: number;
  /** The worker then says whether it is fit for another job, and waits for one in the same file. */
  mayStay: boolean;
}

export interface StartUpJob {
  task: "start-up";
  program: Program;
  options: WorkloadOptions;
  /** A gate's two sides make their classes first, and then start together. */
  isGate: boolean;
  isOperation: boolean;
  timesLater: boolean;
}

/** What a lookup may do wrong beside its answer, and live on. */
export type Accident = "printing" | "rejection";

export type FaultKind = "answer" | Accident | "hang" | "crash";

export interface Fault extends Mismatch {
  kind: FaultKind;
  input: string;
}

/** All that decides which programs a worker generates. */
export interface Search {
  traits: string[];
  /** Those that an earlier worker has seen to pass, and that the strategy claims. */
  passed: string[];
  /** How many to generate for all of the question's traits together. */
  programs: number;
  seed: number;
}

/** Asks for the programs of a search, by their places in it. */
export interface RecallJob {
  task: "recall";
  search: Search;
  from: number;
  to: number;
}

export interface PlayJob {
  task: "play";
  programs: GeneratedProgram[];
  rounds: number;
  /** It stops after so many rounds with a fault. */
  mostFaults: number;
  /** Whether to tell of each step before it is taken, for a worker that may not live through it. */
  announces: boolean;
}

export type CheckTask =
  | { task: "search"; search: Search }
  | RecallJob
  | PlayJob
  | { task: "replay"; saved: PluginRef; showsPrinting: boolean };

export type CheckJob = CheckTask & { program: Program; sought: Accident[] };

/** A fault that has yet to be confirmed. */
export interface Suspect {
  fault: Fault;
  /** Absent for a trait that is written by hand. */
  original?: GeneratedProgram;
  /** How many programs the worker had played, with that one. */
  played: number;
}

export interface PlayedAgain {
  /** As far as they ran in the first round, without the lookups that were left out. */
  programs: GeneratedProgram[];
  first?: { fault: Fault; round: number };
  /** Where the faults fell. It is the same in every worker, unless chance has a part. */
  pattern: string;
}

export interface Replayed {
  fault?: Fault;
  lookups: number;
}

export interface VerifiedCell {
  program: Program;
  options: WorkloadOptions;
  /** How long to go on calling an operation, to see what it loads only after a while. */
  tracedNs?: number;
}

export type Job =
  | { task: "describe"; refs: PluginRef[] }
  | { task: "verify"; cells: VerifiedCell[]; traces: boolean }
  | CheckJob
  | CoverJob
  | ProfileJob
  | TimingJob
  | StartUpJob;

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
  stack?: string;
}

export interface Verified {
  /** Of its queries, if that was asked for. */
  digest?: number;
  /** It is an operation that is async, or has a set-up or a teardown. */
  awaits?: boolean;
  /** It has started a thread or a process, whose loads cannot be seen. */
  startsOtherCode?: boolean;
  /** It is an operation that waits for the event loop, and so perhaps for the runtime's own threads. */
  waitsForEvents?: boolean;
}

export interface Mismatch {
  expected: string;
  actual: string;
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
  | { type: "described"; description: unknown; trace?: Trace }
  | ({ type: "verified"; trace?: Trace } & Verified)
  | { type: "searching"; trait: string; from: number; to: number }
  | { type: "passed"; trait: string; note?: string }
  | ({ type: "suspect" } & Suspect)
  | { type: "shrunk"; program: GeneratedProgram }
  | { type: "recalled"; programs: GeneratedProgram[] }
  | { type: "playing"; index: number; step?: Step }
  | ({ type: "played" } & PlayedAgain)
  | { type: "printed"; text: string }
  | ({ type: "replayed" } & Replayed)
  | ({ type: "reached" } & Reached)
  | ({ type: "covered" } & Covered)
  | { type: "profiled"; profile: object }
  | { type: "waiting"; turnsLeft: number; mayOverlap?: boolean }
  | { type: "timed"; timing: Timing }
  | { type: "idle"; isAsNew: boolean }
  | { type: "done" }
  | { type: "failed"; failure: Failure };

/** Starts each message on the worker's stdout, which plugins may print to as well. */
export const MESSAGE_MARK = "\u001elookup-bench:";

/** How many arguments a query may have. The timed loop always passes this many. */
export const ARGUMENTS_PER_QUERY = 4;

/** On the error that a bundle throws for one of Node's modules, with that module's name. */
export const NODE_MODULE_KEY = "lookupBenchNodeModule";
