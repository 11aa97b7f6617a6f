// What the coordinator and its workers say to each other about lookups.

import type { CoverJob, Reached } from "../../harness/protocol.ts";
import type { Program as GeneratedProgram, Step } from "../../lookup/programs/program.ts";
import type { PluginRef, Role } from "../../plugins/plugin-ref.ts";

/** The plugins of one cell or check. Without a strategy, the empty lookup runs. */
export type Program = Partial<Record<Role, PluginRef>>;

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

/** All that a worker needs to prepare a lookup's benchmark. */
export interface LookupParameters {
  program: Program;
  options: WorkloadOptions;
}

export interface LookupCoverJob extends CoverJob {
  /** How many to generate in the search for inputs. */
  programs: number;
}

/** With `found`, the benchmark would time the places if it had that input. */
export interface ReachedByLookups extends Reached {
  found?: { input: FoundInput; trait?: string; example?: string };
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

export type CheckJob = CheckTask & { program: Program; modules: PluginRef[][]; sought: Accident[] };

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

export interface Mismatch {
  expected: string;
  actual: string;
}

export type CheckReply =
  | { type: "searching"; trait: string; from: number; to: number }
  | { type: "passed"; trait: string; note?: string }
  | ({ type: "suspect" } & Suspect)
  | { type: "shrunk"; program: GeneratedProgram }
  | { type: "recalled"; programs: GeneratedProgram[] }
  | { type: "playing"; index: number; step?: Step }
  | ({ type: "played" } & PlayedAgain)
  | { type: "printed"; text: string }
  | ({ type: "replayed" } & Replayed);
