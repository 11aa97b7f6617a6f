// Samples one cell in a run of its own, since the profiler would add to its time.

import type { Profiler } from "node:inspector";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import type { ProfileJob } from "../../protocol.ts";
import { buildWorkload, createLookup, loadPlugins } from "../load.ts";
import { platform } from "../platform.ts";
import type { Lookup } from "../plugins.ts";
import { createQueryLoop } from "../timed/query-loop.ts";
import { warmUp } from "../timed/warm-up.ts";
import { askAll } from "./ask-all.ts";
import { connectInspector } from "./inspector.ts";

const SAMPLED_NS = 300_000_000;
const MICROSECONDS_BETWEEN_SAMPLES = 100;

export async function profile(
  importFile: ImportFile,
  { program, options, isImport }: ProfileJob,
): Promise<Profiler.Profile> {
  const post = connectInspector();
  post("Profiler.setSamplingInterval", { interval: MICROSECONDS_BETWEEN_SAMPLES });
  const sampled = async (work: () => unknown): Promise<Profiler.Profile> => {
    post("Profiler.start");
    await work();
    return post<{ profile: Profiler.Profile }>("Profiler.stop").profile;
  };
  const importStrategy = (): unknown => importFile(program.strategy?.file as string);
  if (isImport) return sampled(importStrategy);
  if (options.classCount) await importStrategy();
  const { scenario, strategy } = await loadPlugins(importFile, program, options.input);
  const workload = buildWorkload(scenario, options);
  const create = (): Lookup => createLookup(strategy, workload.setup);
  if (scenario.startUp) return sampled(() => askAll(create(), workload));
  const { run } = createQueryLoop(workload, create);
  const { nsPerLookup } = warmUp(run, platform.wallNs, workload.queries.length);
  // In slices, as the timed turns run it.
  const slice = Math.ceil(1_000_000 / nsPerLookup);
  return sampled(() => {
    for (let spent = 0; spent < SAMPLED_NS; spent += slice * nsPerLookup) run(slice);
  });
}
