// Which watched places a strategy's cells time, and which further inputs would time the rest.

import type { Coverage, CoverSearch } from "../../../../harness/worker/inspecting/coverage.ts";
import { coverCalls, startUpsFirst } from "../../../../harness/worker/inspecting/coverage.ts";
import { platform } from "../../../../harness/worker/platform.ts";
import { awaitPreparation } from "../../../../harness/worker/prepared.ts";
import type { LookupCoverJob, LookupParameters } from "../../protocol.ts";
import { buildWorkload, createLookup, loadPlugins } from "../plugins.ts";
import { preparedOf } from "../prepare.ts";
import { findInputs, type LoadedCell } from "./find-inputs.ts";
import { askAll, runWarm } from "./reach.ts";

// A place that runs for fewer of a cell's lookups is averaged away there.
const LEAST_SHARE = 0.5;
const MOST_INPUTS = 30;

function coverLookups(coverage: Coverage, { plugins, options }: LoadedCell): number[] {
  const workload = buildWorkload(plugins.scenario, options);
  const least = LEAST_SHARE * workload.queries.length;
  if (!plugins.scenario.startUp) {
    runWarm(coverage, plugins.strategy, [workload]);
    return coverage.settle("warm", coverage.ran("warm", least));
  }
  coverage.resetCounts();
  const lookup = createLookup(plugins.strategy, workload.setup);
  const inCreate = coverage.ran("first");
  askAll(lookup, workload);
  return coverage.settle("first", [...inCreate, ...coverage.ran("first", least)]);
}

export function searchLookups(job: LookupCoverJob): CoverSearch {
  return async (coverage, importFile) => {
    const cells: LoadedCell[] = [];
    for (const { definition } of job.benchmarks) {
      const { program, options } = definition.parameters as LookupParameters;
      cells.push({ plugins: await loadPlugins(importFile, program), options });
    }
    await awaitPreparation(job.benchmarks.at(-1)?.behaviour ?? {});
    for (const benchmark of startUpsFirst(job))
      platform.send({ type: "reached", places: coverLookups(coverage, cells[benchmark] as LoadedCell), benchmark });
    let found = 0;
    for (const reached of findInputs(coverage, cells, job.programs)) {
      found++;
      if (found > MOST_INPUTS) return true;
      platform.send({ type: "reached", ...reached });
    }
    // What no input runs at will, such as the flush of a cache, may yet come now and then.
    for (const [benchmark, { plugins, options }] of cells.entries()) {
      if (plugins.scenario.startUp || !coverage.wants("warm")) continue;
      const { places } = await coverCalls(coverage, preparedOf(plugins, options), job, benchmark);
      platform.send({ type: "reached", places, benchmark });
    }
    return false;
  };
}
