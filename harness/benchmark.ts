// The one thing that the harness times, and what its steps learn of it.

import type { Trace } from "../plugins/trace.ts";
import type { CellId, Observation } from "../results/schema.ts";
import type { Place } from "./launching/run-job.ts";
import type { Behaviour, Definition, Failure, Footprint } from "./protocol.ts";

/** Something with a name and parameters, which is prepared in a worker and then called. */
export interface Benchmark extends Place {
  /** Its name and parameters, as the results file has them. */
  id: CellId;
  definition: Definition;
  /** It is timed once in each fresh process, with no warm-up. */
  isStartUp: boolean;
  /** The project's calibration has shown that it has no rare costs and queues no work, so it needs no survey. */
  isCalibrated: boolean;
  /** Roughly how long a worker takes to prepare it, if that is known. */
  loadSeconds?: number;
}

/** No step changes one. Each gives new ones, with what it has found. */
export interface Measurement {
  readonly benchmark: Benchmark;
  readonly failure?: Failure;
  /** From verifying it. */
  readonly behaviour: Behaviour;
  readonly trace?: Trace;
  readonly digest?: number;
  /** From the survey, which is the first, and from timing. */
  readonly rounds: readonly Observation[];
  /** An engine's second opinion. */
  readonly engineNs?: number;
  readonly footprint?: Footprint;
}
