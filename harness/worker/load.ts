import { seededRandom } from "../../lookup/random.ts";
import type { Workload } from "../../lookup/workload.ts";
import type { ImportFile } from "../../plugins/load/import-plugin.ts";
import { importPlugin } from "../../plugins/load/import-plugin.ts";
import type { FoundInput } from "../protocol.ts";
import { ARGUMENTS_PER_QUERY, type Program, type WorkloadOptions } from "../protocol.ts";
import { CellFailure } from "./cell-failure.ts";
import { withInput } from "./found-input.ts";
import { platform } from "./platform.ts";
import { type Lookup, ownQuestions, type Plugins } from "./plugins.ts";

export const EMPTY_STRATEGY: Plugins["strategy"] = { name: "empty", create: () => () => null };

/** A program holds only the plugins that its task uses. */
export async function loadPlugins(importFile: ImportFile, program: Program, input?: FoundInput): Promise<Plugins> {
  const plugins: Record<string, unknown> = { strategy: EMPTY_STRATEGY };
  for (const [role, ref] of Object.entries(program)) plugins[role] = await importPlugin(importFile, ref);
  if (program.question?.isOwn) ownQuestions.add(plugins.question as object);
  await platform.finishPendingWork();
  return input ? withInput(plugins as unknown as Plugins, input) : (plugins as unknown as Plugins);
}

export function buildWorkload(scenario: Plugins["scenario"], options: WorkloadOptions): Workload<Lookup> {
  const workload = scenario.build({ ...options, random: seededRandom(options.seed) });
  const queries: unknown = workload?.queries;
  const isQuery = (query: unknown): boolean => Array.isArray(query) && query.length <= ARGUMENTS_PER_QUERY;
  if (!Array.isArray(queries) || queries.length === 0 || !queries.every(isQuery)) {
    throw new CellFailure(
      "invalid",
      `the scenario built no usable queries. Make build() return { queries: [...] } with at least one query, each an array of at most ${ARGUMENTS_PER_QUERY} arguments.`,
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
