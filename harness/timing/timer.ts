// All that depends on how long code really takes. Tests put scripted times in its place.

import type { Measurement } from "../benchmark.ts";
import { footprintOf, type MemorySeconds } from "../inspecting/footprints.ts";
import { type Profiled, type ProfileSettings, profileBenchmark } from "../inspecting/profiles.ts";
import { cpusForHeats } from "../launching/cpus.ts";
import { type JobOptions, runJob } from "../launching/run-job.ts";
import type { EngineJob, EngineName, Footprint } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { type Heat, type HeatResult, runHeat, SpareWorkers } from "./heat.ts";

// An engine's clock counts the compiler's threads, which share its CPU.
const NS_TO_COMPILE_LARGE_CODE = 1e9;

export interface Timer {
  /** One entry for each heat that may run at once: its CPU, or undefined where workers cannot be pinned. */
  cpus: () => (number | undefined)[];
  /** Gives a result for each entrant, in order. */
  runHeat: (heat: Heat) => Promise<HeatResult[]>;
  /** Ends the workers that were kept for later heats. */
  release: () => void;
  /** Nanoseconds a call, by the engine's own loop and clock. Undefined if it cannot time the benchmark in `mostSeconds`. */
  askEngine: (
    measurement: Measurement,
    options: Pick<JobOptions, "cpu" | "mostSeconds">,
  ) => Promise<number | undefined>;
  profile: (measurement: Measurement, settings: ProfileSettings) => Promise<Profiled | { missing: string }>;
  /** What it keeps in memory. How often it can be called decides whether that can be told. */
  footprint: (measurement: Measurement, seconds: MemorySeconds) => Promise<Footprint>;
}

export function timerOfWorkers(session: Session): Timer {
  const sparesBySlot: SpareWorkers[] = [];
  let cpus: (number | undefined)[] | undefined;
  return {
    cpus: () => (cpus ??= cpusForHeats()),
    runHeat(heat): Promise<HeatResult[]> {
      const spares = sparesBySlot[heat.slot] ?? new SpareWorkers();
      sparesBySlot[heat.slot] = spares;
      return runHeat(session, heat, spares);
    },
    release(): void {
      for (const spares of sparesBySlot) spares?.keepAtMost(0);
    },
    async askEngine({ benchmark, behaviour }, options): Promise<number | undefined> {
      const { definition, id } = benchmark;
      const engine = id.engine as EngineName;
      const leadInNs = benchmark.isCalibrated ? 0 : NS_TO_COMPILE_LARGE_CODE;
      const job: EngineJob = { task: "engine", modules: [definition.modules], definition, behaviour, engine, leadInNs };
      return (await runJob(session, benchmark, job, options)).replies("engine timed")[0]?.ns;
    },
    profile: (measurement, settings) => profileBenchmark(session, measurement, settings),
    footprint: (measurement, seconds) => footprintOf(session, measurement, seconds),
  };
}
