// Which watched places are still wanted, and which of those an input runs.

import type { Workload } from "../../../lookup/workload.ts";
import type { CoverJob, FoundInput, WorkloadOptions } from "../../protocol.ts";
import { withInput } from "../found-input.ts";
import { buildWorkload, createLookup } from "../load.ts";
import type { Lookup, Plugins } from "../plugins.ts";
import { askAll } from "./ask-all.ts";
import { startCounting } from "./counters.ts";

/** Lookups of classes that have been seen before, or first ones. */
export type When = "warm" | "first";

export class Coverage {
  /** Places that no warm cell times yet, and among those the ones that no start-up cell does either. */
  readonly #wanted: Record<When, Set<number>>;
  readonly #take = startCounting();
  readonly #fileMarks: Set<number>;
  readonly loadedFiles = new Set<number>();

  constructor({ places: { topLevel, inFunctions }, fileMarks }: CoverJob) {
    this.#wanted = { warm: new Set(inFunctions), first: new Set([...inFunctions, ...topLevel]) };
    this.#fileMarks = new Set(fileMarks);
  }

  wants(when: When): boolean {
    return this.#wanted[when].size > 0;
  }

  /** Gives the places back. */
  settle(when: When, places: number[]): number[] {
    for (const place of places) {
      this.#wanted[when].delete(place);
      this.#wanted.first.delete(place);
    }
    return places;
  }

  /** The wanted places that have run so often since the last count. */
  ran(when: When, least = 1): number[] {
    const counts = this.#take();
    for (const [place] of counts) if (this.#fileMarks.has(place)) this.loadedFiles.add(place);
    return counts.flatMap(([place, runs]) => (runs >= least && this.#wanted[when].has(place) ? [place] : []));
  }

  resetCounts(): void {
    this.ran("warm");
  }

  /** Leaves the count at one pass of each workload, once its lookup is warm. */
  runWarm(strategy: Plugins["strategy"], workloads: Workload<Lookup>[]): void {
    const lookups = workloads.map(({ setup }) => createLookup(strategy, setup));
    for (const isCounted of [false, false, true]) {
      if (isCounted) this.resetCounts();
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
    this.resetCounts();
    for (const workload of workloads) askAll(createLookup((varied[0] as Plugins).strategy, workload.setup), workload);
    return this.ran("first");
  }
}
