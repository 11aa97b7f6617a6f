// The tasks that only some workers need.

import type { EngineJob, Job, MemoryJob, ProfileJob, SnapshotJob } from "../../harness/protocol.ts";
import { cover, searchCalls } from "../../harness/worker/inspecting/coverage.ts";
import { profile } from "../../harness/worker/inspecting/profile.ts";
import { takeFootprint, writeSnapshots } from "../../harness/worker/memory/tasks.ts";
import type { Loading } from "../../harness/worker/perform.ts";
import { platform } from "../../harness/worker/platform.ts";
import type { Prepare } from "../../harness/worker/prepared.ts";
import { prepareFor } from "../../harness/worker/prepared.ts";
import { loadEngine, timeWithEngine } from "../../harness/worker/timing/engines.ts";
import type { ImportFile } from "../../plugins/load/import-plugin.ts";
import type { CheckJob, LookupCoverJob } from "../lookups/protocol.ts";
import { check } from "../lookups/worker/checking/check.ts";
import { searchLookups } from "../lookups/worker/covering/cover.ts";

export async function performOther(job: Job, { importerFor }: Loading, prepare: Prepare): Promise<void> {
  const importer = (): Promise<ImportFile> => importerFor(0);
  switch (job.task) {
    case "engine": {
      const engineJob = job as EngineJob;
      const engine = await loadEngine(engineJob.engine);
      const prepared = await prepareFor(engineJob, prepare, await importer(), false);
      return platform.send({ type: "engine timed", ns: await timeWithEngine(engine, prepared, engineJob) });
    }
    case "profile":
      return platform.send({ type: "profiled", profile: await profile(prepare, await importer(), job as ProfileJob) });
    case "memory":
      return platform.send({ type: "footprint", footprint: await takeFootprint(job as MemoryJob, prepare, importer) });
    case "snapshots":
      return platform.send({
        type: "snapshots written",
        calls: await writeSnapshots(job as SnapshotJob, prepare, importer),
      });
    case "cover": {
      const coverJob = job as LookupCoverJob;
      const isOfLookups = coverJob.benchmarks[0]?.definition.adapter === "lookup";
      return cover(importer, coverJob, isOfLookups ? searchLookups(coverJob) : searchCalls(prepare, coverJob));
    }
    default:
      return check(importer, job as CheckJob);
  }
}
