import { pathToFileURL } from "node:url";
import type { Question } from "../../lookup/question.ts";
import { seededRandom } from "../../lookup/random.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { Workload } from "../../lookup/workload.ts";
import type { PluginRef, Role } from "../../plugins/plugin-ref.ts";
import { ARGUMENTS_PER_QUERY, type Program, type WorkloadOptions } from "../protocol.ts";
import { CellFailure } from "./cell-failure.ts";

export type Lookup = (...query: unknown[]) => unknown;

export interface Plugins {
  question: Question<Lookup>;
  scenario: Scenario<Lookup, unknown>;
  strategy: Strategy<Lookup, unknown>;
}

type Bundle = Record<string, Record<string, unknown> | undefined>;

const EMPTY_STRATEGY: Plugins["strategy"] = { name: "empty", create: () => () => null };

export function importBundle(file: string): Promise<Bundle> {
  return import(pathToFileURL(file).href);
}

export function exportedValue(bundle: Bundle, role: string, ref: PluginRef): unknown {
  const value = bundle[role]?.default;
  if (ref.argument === undefined) return value;
  return (value as Lookup)(bundle[`${role}Argument`], ref.argument.label);
}

/** A program holds only the plugins that its task uses. */
export async function loadPlugins({ bundle: file, refs }: Program): Promise<Plugins> {
  const bundle = await importBundle(file);
  const plugins: Record<string, unknown> = { strategy: EMPTY_STRATEGY };
  for (const [role, ref] of Object.entries(refs) as [Role, PluginRef][]) {
    const value = exportedValue(bundle, role, ref);
    const candidates = [ref.key === undefined ? value : (value as Record<string, unknown>)[ref.key]].flat();
    plugins[role] = candidates.find((candidate) => (candidate as { name?: string }).name === ref.name);
    if (plugins[role] === undefined) throw new Error(`${ref.file} does not export "${ref.name}" in this process`);
  }
  return plugins as unknown as Plugins;
}

export function buildWorkload(scenario: Plugins["scenario"], options: WorkloadOptions): Workload<Lookup> {
  const workload = scenario.build({ ...options, random: seededRandom(options.seed) });
  const queries: unknown = workload?.queries;
  const isQuery = (query: unknown): boolean => Array.isArray(query) && query.length <= ARGUMENTS_PER_QUERY;
  if (!Array.isArray(queries) || queries.length === 0 || !queries.every(isQuery)) {
    throw new CellFailure(
      "invalid",
      `the scenario built no usable queries. Make build() return { queries: [...] } with at least one query, each an array of at most ${ARGUMENTS_PER_QUERY} arguments.`,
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
