// Samples one cell in a run of its own, since the profiler would add to its time.

import type { Profiler } from "node:inspector";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { ProfileJob } from "../../protocol.ts";
import { keepAlive } from "../keep-alive.ts";
import { buildWorkload, createLookup, loadPlugins } from "../load.ts";
import { platform } from "../platform.ts";
import type { Lookup } from "../plugins.ts";
import type { WarmUp } from "../timed/warm-up.ts";
import { createCellLoop } from "../timing/cell-loop.ts";
import { askAll } from "./ask-all.ts";
import { notingCalls, type Spans } from "./call-spans.ts";
import { startSampling } from "./sampling.ts";

const SAMPLED_NS = 300_000_000;
const SLICE_NS = 1_000_000;

export async function profile(importFile: ImportFile, job: ProfileJob): Promise<Profiler.Profile> {
  const { program, options, isImport, isOperation, leastNs } = job;
  const spans: Spans = [];
  const sampled = async (work: () => unknown): Promise<Profiler.Profile> => {
    const stop = startSampling();
    await work();
    return stop(spans.length > 0 ? spans : undefined);
  };
  const importStrategy = (): unknown => importFile(program.strategy?.file as string);
  if (isImport) return sampled(importStrategy);
  if (options.classCount) await importStrategy();
  const { scenario, strategy } = await loadPlugins(importFile, program, options.input);
  const workload = buildWorkload(scenario, options);
  if (scenario.startUp && !isOperation) return sampled(() => askAll(createLookup(strategy, workload.setup), workload));

  const code = platform.timedCode();
  const around = isOperation ? strategy.around : undefined;
  const create = (setup: unknown): Lookup => {
    const lookup = createLookup(strategy, setup);
    return around ? notingCalls(lookup, spans) : lookup;
  };
  const loop = createCellLoop(code, { ...strategy, create, around }, workload, isOperation);
  if (scenario.startUp) return sampled(() => loop.run(1));
  const run = (count: number): unknown => {
    keepAlive();
    return loop.run(count);
  };
  const { nsPerLookup }: WarmUp = await code.finish(code.warmUp(run, platform.wallNs, workload.queries.length));
  // In slices, as the timed turns run it.
  const slice = Math.ceil(SLICE_NS / nsPerLookup);
  return sampled(async () => {
    for (let spent = 0; spent < Math.max(SAMPLED_NS, leastNs); spent += slice * nsPerLookup) await run(slice);
  });
}
