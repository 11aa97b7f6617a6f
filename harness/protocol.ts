// What the coordinator and its workers say to each other.
import type { PluginRef, Role } from "../plugins/plugin-ref.ts";
import type { EngineName } from "./engines/names.ts";

/** A bundle, and what to take from each of its modules. Without a strategy, the empty lookup runs. */
export interface Program {
  bundle: string;
  refs: Partial<Record<Role, PluginRef>>;
}

export interface WorkloadOptions {
  depth: number;
  width: number;
  seed: number;
}

export type Job =
  | { task: "describe"; files: { bundle: string; ref: PluginRef }[] }
  | { task: "verify"; cells: { program: Program; options: WorkloadOptions }[] }
  | { task: "traits"; program: Program; traits: string[] }
  | { task: "time"; program: Program; options: WorkloadOptions; engine: EngineName };

export interface Failure {
  /** `invalid` is a plugin that breaks the contract. It stops the run as bad input. */
  status: "wrong" | "unsupported" | "error" | "timeout" | "invalid";
  message: string;
}

export interface Mismatch {
  expected: string;
  actual: string;
}

export interface Timing {
  ns: number;
  lookups: number;
  bytes: number | null;
  steady: boolean;
}

export type Message =
  | { type: "alive" }
  | { type: "described"; description: unknown }
  | { type: "verified" }
  | { type: "trait"; failure?: Mismatch & { input: string } }
  | { type: "waiting"; pid: number; turnsLeft: number }
  | { type: "timed"; timing: Timing }
  | { type: "failed"; failure: Failure };

/** Starts each message on the worker's stdout, which plugins may print to as well. */
export const MESSAGE_MARK = "\u001elookup-bench:";

/** How many arguments a query may have. The timed loop always passes this many. */
export const ARGUMENTS_PER_QUERY = 4;
