// Which watched places a lookup's input runs.

import type { Coverage } from "../../../../harness/worker/inspecting/coverage.ts";
import { keepAlive } from "../../../../harness/worker/vital-signs.ts";
import type { Workload } from "../../../../lookup/workload.ts";
import type { FoundInput, WorkloadOptions } from "../../protocol.ts";
import { attempt } from "../checking/compare-answers.ts";
import { withInput } from "../found-input.ts";
import type { Lookup, Plugins } from "../plugins.ts";
import { buildWorkload, createLookup } from "../plugins.ts";

/** One pass over the queries, with their changes. */
export function askAll(lookup: Lookup, { queries, changes }: Workload<Lookup>): void {
  for (const [index, query] of queries.entries()) {
    changes?.[index]?.();
    attempt(lookup, query);
  }
  keepAlive();
}

/** Leaves the count at one pass of each workload, once its lookup is warm. */
export function runWarm(coverage: Coverage, strategy: Plugins["strategy"], workloads: Workload<Lookup>[]): void {
  const lookups = workloads.map(({ setup }) => createLookup(strategy, setup));
  for (const isCounted of [false, false, true]) {
    if (isCounted) coverage.resetCounts();
    for (const [index, workload] of workloads.entries())
      askAll(workload.cold ? createLookup(strategy, workload.setup) : (lookups[index] as Lookup), workload);
  }
}

export function reachedBy(
  coverage: Coverage,
  plugins: Plugins,
  options: WorkloadOptions,
  inputs: FoundInput[],
): number[] {
  const varied = inputs.map((input) => withInput(plugins, input));
  const workloads = varied.map(({ scenario }) => buildWorkload(scenario, { ...options, classCount: 1 }));
  if (!inputs[0]?.isFirst) {
    runWarm(coverage, plugins.strategy, workloads);
    return coverage.ran("warm");
  }
  coverage.resetCounts();
  for (const workload of workloads) askAll(createLookup((varied[0] as Plugins).strategy, workload.setup), workload);
  return coverage.ran("first");
}
