// Which watched places a strategy's cells time, and which further inputs would time the rest.

import { isOperation } from "../../../lookup/operation.ts";
import type { Workload } from "../../../lookup/workload.ts";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { CoverJob, FoundInput, Reached, WatchedFile, WorkloadOptions } from "../../protocol.ts";
import { withInput } from "../found-input.ts";
import { buildWorkload, createLookup, loadPlugins } from "../load.ts";
import type { Lookup, Plugins } from "../plugins.ts";
import { askAll } from "./ask-all.ts";
import type { Count } from "./block-counts.ts";
import { startCounting } from "./block-counts.ts";
import type { Candidates } from "./candidates.ts";
import { candidatesFor } from "./candidates.ts";

// A place that runs for fewer of a cell's lookups is averaged away there.
const LEAST_SHARE = 0.5;
const MOST_INPUTS = 10;

/** By halving. `holds` says whether any of some items is wanted. */
function firstWhere<Item>(items: Item[], holds: (some: Item[]) => boolean): Item | undefined {
  if (items.length === 0 || !holds(items)) return undefined;
  if (items.length === 1) return items[0];
  const half = Math.ceil(items.length / 2);
  return firstWhere(items.slice(0, half), holds) ?? firstWhere(items.slice(half), holds);
}

class Coverage {
  /** Places that no warm cell times yet, and among those the ones that no start-up cell does either. */
  readonly #wanted: Record<"warm" | "first", Set<number>>;
  readonly take: () => Map<number, Count>;

  constructor(files: WatchedFile[]) {
    const all = files.flatMap(({ offsets }) => offsets).map((_, place) => place);
    this.#wanted = { warm: new Set(all), first: new Set(all) };
    this.take = startCounting(files);
  }

  wants(when: "warm" | "first"): boolean {
    return this.#wanted[when].size > 0;
  }

  settle(when: "warm" | "first", places: number[]): number[] {
    for (const place of places) for (const level of [when, "first"] as const) this.#wanted[level].delete(place);
    return places;
  }

  /** The wanted places that have run so often since the last count. */
  ran(when: "warm" | "first", least = 1): number[] {
    return [...this.take()].flatMap(([place, { runs }]) =>
      runs >= least && this.#wanted[when].has(place) ? [place] : [],
    );
  }

  /** Leaves the count at one pass of each workload, once its lookup is warm. */
  runWarm(strategy: Plugins["strategy"], workloads: Workload<Lookup>[]): void {
    const lookups = workloads.map(({ setup }) => createLookup(strategy, setup));
    for (const isCounted of [false, false, true]) {
      if (isCounted) this.take();
      for (const [index, workload] of workloads.entries())
        askAll(workload.cold ? createLookup(strategy, workload.setup) : (lookups[index] as Lookup), workload);
    }
  }

  reachedBy(plugins: Plugins, options: WorkloadOptions, inputs: FoundInput[]): number[] {
    const varied = inputs.map((input) => withInput(plugins, input));
    const workloads = varied.map(({ scenario }) => buildWorkload(scenario, { ...options, classCount: 1 }));
    if (!inputs[0]?.isFirst) {
      this.runWarm(plugins.strategy, workloads);
      return this.ran("warm");
    }
    this.take();
    for (const workload of workloads) askAll(createLookup((varied[0] as Plugins).strategy, workload.setup), workload);
    return this.ran("first");
  }

  /** The input with only one query, which runs a wanted place on every lookup. */
  narrowed(plugins: Plugins, options: WorkloadOptions, input: FoundInput): FoundInput | undefined {
    const { queries, changes, cold } = buildWorkload(withInput(plugins, input).scenario, options);
    const reaches = (some: number[]): boolean =>
      this.reachedBy(plugins, options, [{ ...input, queries: some }]).length > 0;
    const query = changes || cold ? undefined : firstWhere([...queries.keys()], reaches);
    return query === undefined ? undefined : { ...input, queries: [query] };
  }
}

async function coverCell(coverage: Coverage, plugins: Plugins, options: WorkloadOptions): Promise<number[]> {
  const workload = buildWorkload(plugins.scenario, options);
  const least = LEAST_SHARE * workload.queries.length;
  if (!plugins.scenario.startUp) {
    coverage.runWarm(plugins.strategy, [workload]);
    return coverage.settle("warm", coverage.ran("warm", least));
  }
  coverage.take();
  const lookup = createLookup(plugins.strategy, workload.setup);
  const inCreate = coverage.ran("first");
  await askAll(lookup, workload);
  return coverage.settle("first", [...inCreate, ...coverage.ran("first", least)]);
}

function* findInputs(coverage: Coverage, cells: [Plugins, WorkloadOptions][], programs: number): Iterable<Reached> {
  for (const [cell, [plugins, options]] of cells.entries()) {
    while (coverage.wants("warm") && !plugins.scenario.startUp) {
      const input = coverage.narrowed(plugins, options, {});
      const places = input ? coverage.settle("warm", coverage.reachedBy(plugins, options, [input])) : [];
      if (!input || places.length === 0) break;
      yield { places, found: { cell, input } };
    }
  }
  const [plugins, options] = cells[0] as [Plugins, WorkloadOptions];
  const tried: Candidates[] = [];
  const among = function* (when: "warm" | "first", { trait, [when]: inputs }: Candidates): Iterable<Reached> {
    while (coverage.wants(when)) {
      const whole = firstWhere(inputs, (some) => coverage.reachedBy(plugins, options, some).length > 0);
      const input = whole && when === "warm" ? (coverage.narrowed(plugins, options, whole) ?? whole) : whole;
      const places = input ? coverage.settle(when, coverage.reachedBy(plugins, options, [input])) : [];
      if (!input || places.length === 0) return;
      const step = input.queries && input.program?.steps[input.queries[0] as number];
      yield { places, found: { cell: 0, input, trait, example: step && `lookup(${step.source})` } };
    }
  };
  for (const candidates of coverage.wants("warm") ? candidatesFor(plugins, programs, options.seed) : []) {
    tried.push(candidates);
    yield* among("warm", candidates);
    if (!coverage.wants("warm")) return;
  }
  for (const candidates of tried) yield* among("first", candidates);
}

export async function* cover(importer: () => Promise<ImportFile>, job: CoverJob): AsyncIterable<Reached> {
  const coverage = new Coverage(job.files);
  const importFile = await importer();
  coverage.take();
  await importFile(job.cells[0]?.program.strategy?.file as string);
  const imported = [...coverage.take()];
  // No lookup can run a module's top level again.
  coverage.settle(
    "warm",
    imported.flatMap(([place, { isTopLevel }]) => (isTopLevel ? [place] : [])),
  );
  if (job.cells.some(({ options }) => options.classCount))
    yield {
      places: coverage.settle(
        "first",
        imported.map(([place]) => place),
      ),
    };

  const cells: [Plugins, WorkloadOptions][] = [];
  for (const { program, options } of job.cells) cells.push([await loadPlugins(importFile, program), options]);
  // An operation may be slow, has no other input, and runs all that it ever will on its first call.
  const operations = cells.filter(([{ question, scenario }]) => isOperation(question) && scenario.startUp);
  for (const [plugins, options] of operations.length > 0 ? operations : cells)
    yield { places: await coverCell(coverage, plugins, options) };
  let found = 0;
  for (const reached of operations.length > 0 ? [] : findInputs(coverage, cells, job.programs)) {
    yield reached;
    if (++found === MOST_INPUTS) return;
  }
}
