// The plugins of one cell or check, as a worker loads them.

import { CellFailure } from "../../../harness/worker/failure.ts";
import { platform } from "../../../harness/worker/platform.ts";
import { ARGUMENTS_PER_CALL } from "../../../harness/worker/timed/loops.ts";
import type { Question } from "../../../lookup/question.ts";
import { seededRandom } from "../../../lookup/random.ts";
import type { Scenario } from "../../../lookup/scenario.ts";
import type { Strategy } from "../../../lookup/strategy.ts";
import type { Workload } from "../../../lookup/workload.ts";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import { importPlugin } from "../../../plugins/load/import-plugin.ts";
import type { Program, WorkloadOptions } from "../protocol.ts";

export type Lookup = (...query: unknown[]) => unknown;

/** Those of one cell, as a worker sees them. */
export interface Plugins {
  question: Question<Lookup>;
  scenario: Scenario<Lookup, unknown>;
  strategy: Strategy<Lookup, unknown>;
}

/** Those that the user wrote, and so can be advised to change. */
export const ownQuestions: WeakSet<object> = new WeakSet();

export const EMPTY_STRATEGY: Plugins["strategy"] = { name: "empty", create: () => () => null };

/** A program holds only the plugins that its task uses. */
export async function loadPlugins(importFile: ImportFile, program: Program): Promise<Plugins> {
  const plugins: Record<string, unknown> = { strategy: EMPTY_STRATEGY };
  for (const [role, ref] of Object.entries(program)) plugins[role] = await importPlugin(importFile, ref);
  if (program.question?.isOwn) ownQuestions.add(plugins.question as object);
  await platform.finishPendingWork();
  return plugins as unknown as Plugins;
}

const WORKLOAD_KEYS = ["queries", "setup", "changes", "sideEffect", "cold", "collectable"];

export function buildWorkload(scenario: Plugins["scenario"], options: WorkloadOptions): Workload<Lookup> {
  const workload = scenario.build({ ...options, random: seededRandom(options.seed) });
  const queries: unknown = workload?.queries;
  const isQuery = (query: unknown): boolean => Array.isArray(query) && query.length <= ARGUMENTS_PER_CALL;
  if (!Array.isArray(queries) || queries.length === 0 || !queries.every(isQuery)) {
    throw new CellFailure(
      "invalid",
      `the scenario built no usable queries. Make build() return { queries: [...] } with at least one query, each an array of at most ${ARGUMENTS_PER_CALL} arguments.`,
      { culprit: "scenario" },
    );
  }
  const unknown = Object.keys(workload).find((key) => !WORKLOAD_KEYS.includes(key));
  if (unknown !== undefined) {
    throw new CellFailure(
      "invalid",
      `build() returned the unknown key "${unknown}". Correct it or remove it: the keys are ${WORKLOAD_KEYS.join(", ")}.`,
      { culprit: "scenario" },
    );
  }
  return workload;
}

export function createLookup(strategy: Plugins["strategy"], setup: unknown): Lookup {
  const lookup = strategy.create(setup);
  if (typeof lookup !== "function") {
    throw new CellFailure("invalid", "create() did not return a function. Make it return the lookup itself.");
  }
  return lookup;
}
