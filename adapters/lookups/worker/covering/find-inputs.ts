// Searches for inputs that run the places which the planned cells do not.

import type { Coverage, When } from "../../../../harness/worker/inspecting/coverage.ts";
import type { FoundInput, ReachedByLookups, WorkloadOptions } from "../../protocol.ts";
import { firstWrongAnswer } from "../checking/compare-answers.ts";
import { withInput } from "../found-input.ts";
import type { Plugins } from "../plugins.ts";
import { buildWorkload, createLookup } from "../plugins.ts";
import { type Candidates, candidatesFor } from "./candidates.ts";
import { reachedBy } from "./reach.ts";

export interface LoadedCell {
  plugins: Plugins;
  options: WorkloadOptions;
}

/** By halving. `holds` says whether any of some items is wanted. */
function firstWhere<Item>(items: Item[], holds: (some: Item[]) => boolean): Item | undefined {
  if (items.length === 0 || !holds(items)) return undefined;
  if (items.length === 1) return items[0];
  const half = Math.ceil(items.length / 2);
  return firstWhere(items.slice(0, half), holds) ?? firstWhere(items.slice(half), holds);
}

/** The input with only one query, which runs a wanted place on every lookup. */
function narrowed(coverage: Coverage, { plugins, options }: LoadedCell, input: FoundInput): FoundInput | undefined {
  const { queries, changes, cold } = buildWorkload(withInput(plugins, input).scenario, options);
  const reaches = (some: number[]): boolean =>
    reachedBy(coverage, plugins, options, [{ ...input, queries: some }]).length > 0;
  const query = changes || cold ? undefined : firstWhere([...queries.keys()], reaches);
  return query === undefined ? undefined : { ...input, queries: [query] };
}

/** A cell asks its queries more than once, which a program's changes may not survive. */
function canBeCell({ plugins, options }: LoadedCell, input: FoundInput): boolean {
  const { question, scenario, strategy } = withInput(plugins, input);
  try {
    const workload = buildWorkload(scenario, { ...options, classCount: 1 });
    const lookup = createLookup(strategy, workload.setup);
    return [1, 2].every(() => firstWrongAnswer(question, workload, lookup) === undefined);
  } catch {
    return false;
  }
}

function* amongQueries(coverage: Coverage, loaded: LoadedCell, cell: number): Iterable<ReachedByLookups> {
  while (coverage.wants("warm")) {
    const input = narrowed(coverage, loaded, {});
    const places = input ? reachedBy(coverage, loaded.plugins, loaded.options, [input]) : [];
    if (!input || places.length === 0) return;
    yield { places: coverage.settle("warm", places), benchmark: cell, found: { input } };
  }
}

function* amongCandidates(
  coverage: Coverage,
  loaded: LoadedCell,
  when: When,
  candidates: Candidates,
): Iterable<ReachedByLookups> {
  const { plugins, options } = loaded;
  let inputs = candidates[when];
  while (coverage.wants(when)) {
    const whole = firstWhere(inputs, (some) => reachedBy(coverage, plugins, options, some).length > 0);
    if (whole === undefined) return;
    const input = when === "warm" ? (narrowed(coverage, loaded, whole) ?? whole) : whole;
    const places = canBeCell(loaded, input) ? reachedBy(coverage, plugins, options, [input]) : [];
    if (places.length === 0) {
      inputs = inputs.slice(inputs.indexOf(whole) + 1);
      continue;
    }
    const step = input.queries && input.program?.steps[input.queries[0] as number];
    const found = { input, trait: candidates.trait, example: step && `lookup(${step.source})` };
    yield { places: coverage.settle(when, places), benchmark: 0, found };
  }
}

/** The cells are one strategy's. */
export function* findInputs(coverage: Coverage, cells: LoadedCell[], programs: number): Iterable<ReachedByLookups> {
  for (const [index, loaded] of cells.entries())
    if (!loaded.plugins.scenario.startUp) yield* amongQueries(coverage, loaded, index);
  if (!coverage.wants("warm")) return;
  const first = cells[0] as LoadedCell;
  const tried: Candidates[] = [];
  for (const candidates of candidatesFor(first.plugins, programs, first.options.seed)) {
    tried.push(candidates);
    yield* amongCandidates(coverage, first, "warm", candidates);
    if (!coverage.wants("warm")) return;
  }
  for (const candidates of tried) yield* amongCandidates(coverage, first, "first", candidates);
}
