// The edge of the harness: a planned cell, be it a lookup's or an operation's, becomes a benchmark here.

import type { Benchmark, Measurement } from "../harness/benchmark.ts";
import { isBrowser } from "../harness/launching/runtimes.ts";
import type { Definition, Failure } from "../harness/protocol.ts";
import { InputError } from "../input/input-error.ts";
import type { LookupParameters, WorkloadOptions } from "./lookups/protocol.ts";
import { idOf, isAllBuiltIn, isCall, type PlannedCell } from "./planning/plan.ts";

/** A measurement that remembers the cell which it was made for. */
export interface CellMeasurement extends Measurement {
  readonly cell: PlannedCell;
}

export type CellOptions = Pick<WorkloadOptions, "width" | "seed">;

function lookupDefinition(cell: PlannedCell, { width, seed }: CellOptions): Definition<LookupParameters> {
  const { question, scenario, strategy, depth, classCount, input } = cell;
  const program = { question: question.ref, scenario: scenario.ref, ...(strategy && { strategy: strategy.ref }) };
  return {
    adapter: "lookup",
    parameters: { program, options: { depth: depth ?? 1, classCount, width, seed, input } },
    subject: strategy?.ref,
    modules: Object.values(program),
  };
}

function operationDefinition({ strategy }: PlannedCell): Definition<undefined> {
  return {
    adapter: strategy?.task ? "task" : "operation",
    parameters: undefined,
    subject: strategy?.ref,
    modules: strategy ? [strategy.ref] : [],
  };
}

function unsupported({ question, scenario, strategy, runtime }: PlannedCell): Failure | undefined {
  if (strategy?.task && isBrowser(runtime))
    return {
      status: "unsupported",
      message: "another library's file cannot be run in a browser. Make the task an operation",
    };
  const forBrowsers = [question, scenario, strategy].find((plugin) => plugin?.needsBrowser);
  if (forBrowsers && !isBrowser(runtime))
    return { status: "unsupported", message: `${forBrowsers.name} needs a browser. Add --runtime chromium or firefox` };
  const lacking = scenario.needs.filter((trait) => strategy?.limits.includes(trait));
  if (lacking.length === 0) return undefined;
  return {
    status: "unsupported",
    message: `the scenario needs ${lacking.join(" and ")}, which is among the strategy's limits`,
  };
}

export function measurementOf(cell: PlannedCell, options: CellOptions): CellMeasurement {
  const { scenario, strategy, runtime } = cell;
  const benchmark: Benchmark = {
    id: idOf(cell),
    definition: isCall(cell) ? operationDefinition(cell) : lookupDefinition(cell, options),
    runtime,
    origin: (strategy ?? scenario).origin,
    isStartUp: scenario.startUp,
    loadSeconds: strategy?.task?.loadSeconds,
    // A cold scenario fills caches without end, and the calibration leaves it out.
    isCalibrated: strategy === undefined || (isAllBuiltIn(cell) && scenario.coldVersionOf === undefined),
  };
  return { cell, benchmark, behaviour: {}, rounds: [], failure: unsupported(cell) ?? strategy?.task?.fault };
}

/** A plugin that breaks the contract is bad input, and not a result. */
export function refuseInvalid(measurements: CellMeasurement[]): void {
  for (const { cell, failure } of measurements) {
    if (failure?.status === "invalid")
      throw new InputError(`${cell[failure.culprit ?? "strategy"]?.label}: ${failure.message}`);
  }
}
