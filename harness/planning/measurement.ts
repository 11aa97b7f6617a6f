import { zip } from "../../input/collections.ts";
import type { Origin } from "../../plugins/plugin-ref.ts";
import type { Trace } from "../../plugins/trace.ts";
import type { Cell, Observation } from "../../results/schema.ts";
import { summarize } from "../../results/statistics/summarize.ts";
import { isBrowser } from "../launching/runtimes.ts";
import type { Failure, Program, Verified, WorkloadOptions } from "../protocol.ts";
import { surveyNsOf } from "../timing/round-length.ts";
import { idOf, type PlannedCell } from "./plan.ts";

/** A cell while it is being measured. */
export interface Measurement extends Verified {
  cell: PlannedCell;
  origin: Origin;
  program: Program;
  options: WorkloadOptions;
  rounds: Observation[];
  /** The length of its first round, if that is a survey. */
  surveyNs?: number;
  /** Its survey has shown that it needs one. */
  hasGrownYoungGeneration?: boolean;
  failure?: Failure;
  /** What checking its answers loaded, if that was asked for. */
  trace?: Trace;
}

function unsupported({ question, scenario, strategy, runtime }: PlannedCell): Failure | undefined {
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

export interface CellOptions extends Pick<WorkloadOptions, "width" | "seed"> {
  surveyTime?: number;
}

export function measurementOf(cell: PlannedCell, { width, seed, surveyTime }: CellOptions): Measurement {
  const { question, scenario, strategy } = cell;
  return {
    cell,
    origin: (strategy ?? scenario).origin,
    program: { question: question.ref, scenario: scenario.ref, ...(strategy && { strategy: strategy.ref }) },
    options: { depth: cell.depth ?? 1, classCount: cell.classCount, width, seed, input: cell.input },
    rounds: [],
    surveyNs: surveyNsOf(cell, surveyTime),
    failure: unsupported(cell),
  };
}

/** The cell of each measurement that has failed or has at least one round. */
export function toCells(measurements: Measurement[], precision: number): Map<Measurement, Cell> {
  const timed = measurements.filter(({ failure, rounds }) => failure === undefined && rounds.length > 0);
  const summaries = summarize(
    timed.map(({ cell, rounds }) => ({ ...idOf(cell), rounds })),
    precision,
  );
  const summaryOf = new Map(zip(timed, summaries));
  const cells = new Map<Measurement, Cell>();
  for (const measurement of measurements) {
    const { cell, failure } = measurement;
    const summary = summaryOf.get(measurement);
    if (failure !== undefined) {
      cells.set(measurement, {
        ...idOf(cell),
        status: failure.status === "invalid" ? "error" : failure.status,
        message: failure.message,
      });
    } else if (summary) cells.set(measurement, summary);
  }
  return cells;
}
