// Which watched places a strategy's cells time, and which further inputs would time the rest.

import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { CoverJob } from "../../protocol.ts";
import { buildWorkload, createLookup, loadPlugins } from "../load.ts";
import { platform } from "../platform.ts";
import { createCellLoop, runFor } from "../timing/cell-loop.ts";
import { askAll } from "./ask-all.ts";
import { Coverage } from "./coverage.ts";
import { findInputs, type LoadedCell } from "./find-inputs.ts";

// A place that runs for fewer of a cell's lookups is averaged away there.
const LEAST_SHARE = 0.5;
const MOST_INPUTS = 30;
// What only the first few calls run falls into the warm-up, and is not timed. This outlasts a usual one.
const UNCOUNTED_NS = 60_000_000;
const COUNTED_NS_FOR_ALL_CELLS = 400_000_000;

function coverLookups(coverage: Coverage, { plugins, options }: LoadedCell): number[] {
  const workload = buildWorkload(plugins.scenario, options);
  const least = LEAST_SHARE * workload.queries.length;
  if (!plugins.scenario.startUp) {
    coverage.runWarm(plugins.strategy, [workload]);
    return coverage.settle("warm", coverage.ran("warm", least));
  }
  coverage.resetCounts();
  const lookup = createLookup(plugins.strategy, workload.setup);
  const inCreate = coverage.ran("first");
  askAll(lookup, workload);
  return coverage.settle("first", [...inCreate, ...coverage.ran("first", least)]);
}

/** What no input runs at will, such as the flush of a cache, may yet come now and then. It is timed for what it costs. */
async function coverRarePlaces(
  coverage: Coverage,
  { plugins, options }: LoadedCell,
  countedNs: number,
): Promise<number[]> {
  const loop = createCellLoop(platform.timedCode(), plugins.strategy, buildWorkload(plugins.scenario, options), false);
  await runFor(loop, UNCOUNTED_NS);
  coverage.resetCounts();
  await runFor(loop, countedNs);
  return coverage.settle("warm", coverage.ran("warm"));
}

/** An operation has one input, so whatever it runs now and then is timed for what it costs. */
async function coverCalls(coverage: Coverage, { plugins, options }: LoadedCell, countedNs: number): Promise<number[]> {
  const { scenario, strategy } = plugins;
  const when = scenario.startUp ? "first" : "warm";
  const ran = new Set<number>();
  const noteCounts = (): void => {
    for (const place of coverage.ran(when)) ran.add(place);
  };
  // What a set-up or a teardown runs is not timed.
  const around = strategy.around && {
    setup: async (): Promise<unknown> => {
      const input = await strategy.around?.setup?.();
      coverage.resetCounts();
      return input;
    },
    teardown: async (input: unknown, result: unknown): Promise<void> => {
      noteCounts();
      await strategy.around?.teardown?.(input, result);
      coverage.resetCounts();
    },
  };
  const workload = buildWorkload(scenario, options);
  coverage.resetCounts();
  const loop = createCellLoop(
    platform.timedCode(),
    { ...strategy, create: (setup) => strategy.create(setup), around },
    workload,
    true,
  );
  if (when === "first") await loop.run(1);
  else if (coverage.wants("warm")) {
    await runFor(loop, UNCOUNTED_NS);
    coverage.resetCounts();
    ran.clear();
    await runFor(loop, countedNs);
  }
  noteCounts();
  return coverage.settle(when, [...ran]);
}

/** Says whether it has found more inputs than it may add. */
async function coverCells(coverage: Coverage, importFile: ImportFile, job: CoverJob): Promise<boolean> {
  const cells: LoadedCell[] = [];
  for (const { program, options } of job.cells)
    cells.push({ plugins: await loadPlugins(importFile, program), options });
  const warmCells = [...cells.entries()].filter(([, { options }]) => !options.classCount);
  const countedNs = Math.min(job.longestRoundNs, COUNTED_NS_FOR_ALL_CELLS / warmCells.length);
  // Start-ups come first, while the caches at module level are still empty.
  const inOrder = [...cells.entries()].sort(
    ([, a], [, b]) => Number(!a.options.classCount) - Number(!b.options.classCount),
  );
  for (const [cell, loaded] of inOrder) {
    const places = job.isOperation ? await coverCalls(coverage, loaded, countedNs) : coverLookups(coverage, loaded);
    platform.send({ type: "reached", places, cell });
  }
  let found = 0;
  for (const reached of job.isOperation ? [] : findInputs(coverage, cells, job.programs)) {
    found++;
    if (found > MOST_INPUTS) break;
    platform.send({ type: "reached", ...reached });
  }
  for (const [cell, loaded] of warmCells) {
    if (job.isOperation || found > MOST_INPUTS || !coverage.wants("warm")) break;
    platform.send({ type: "reached", places: await coverRarePlaces(coverage, loaded, countedNs), cell });
  }
  return found > MOST_INPUTS;
}

export async function cover(importer: () => Promise<ImportFile>, job: CoverJob): Promise<void> {
  const coverage = new Coverage(job);
  const importFile = await importer();
  coverage.resetCounts();
  await importFile(job.cells[0]?.program.strategy?.file as string);
  const imported = coverage.ran("first");
  // Only a start-up cell times the import.
  const startUp = job.cells.findIndex(({ options }) => options.classCount);
  if (startUp >= 0) platform.send({ type: "reached", places: coverage.settle("first", imported), cell: startUp });

  const hasMore = (coverage.wants("warm") || coverage.wants("first")) && (await coverCells(coverage, importFile, job));
  platform.send({ type: "covered", loaded: [...coverage.loadedFiles], hasMore });
}
