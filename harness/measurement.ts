import { bundleAll } from "../plugins/bundle.ts";
import type { OlderTree } from "../plugins/resolve-imports.ts";
import type { Cell, Observation } from "../results/schema.ts";
import { summarize } from "../results/statistics/summarize.ts";
import { idOf, type PlannedCell } from "./plan.ts";
import type { Failure, Program, WorkloadOptions } from "./protocol.ts";
import type { Session } from "./session.ts";

/** A cell while it is being measured. */
export interface Measurement {
  cell: PlannedCell;
  program: Program;
  options: WorkloadOptions;
  rounds: Observation[];
  failure?: Failure;
}

function unsupported({ scenario, strategy }: PlannedCell): Failure | undefined {
  const lacking = scenario.needs.filter((trait) => strategy?.limits.includes(trait));
  if (lacking.length === 0) return undefined;
  return {
    status: "unsupported",
    message: `the scenario needs ${lacking.join(" and ")}, which is among the strategy's limits`,
  };
}

/** Bundles each pair of scenario and strategy once, however many cells share it. */
export async function prepareMeasurements(
  session: Session,
  cells: PlannedCell[],
  { width, seed }: Omit<WorkloadOptions, "depth">,
  older?: OlderTree,
): Promise<Measurement[]> {
  const pairOf = (cell: PlannedCell): string => {
    const { question, scenario, strategy } = idOf(cell);
    return JSON.stringify([question, scenario, strategy]);
  };
  const entries = new Map(
    cells.map((cell) => [
      pairOf(cell),
      {
        question: cell.question.ref,
        scenario: cell.scenario.ref,
        ...(cell.strategy && { strategy: cell.strategy.ref }),
      },
    ]),
  );
  const bundles = await bundleAll(session, [...entries.values()], older);
  const programs = new Map([...entries].map(([pair, refs], index) => [pair, { refs, bundle: bundles[index]?.file }]));
  return cells.map((cell) => ({
    cell,
    program: programs.get(pairOf(cell)) as Program,
    options: { depth: cell.depth ?? 1, width, seed },
    rounds: [],
    failure: unsupported(cell),
  }));
}

/** The cell of each measurement that has failed or has at least one round. */
export function toCells(measurements: Measurement[], precision: number): Map<Measurement, Cell> {
  const timed = measurements.filter(({ failure, rounds }) => failure === undefined && rounds.length > 0);
  const summaries = summarize(
    timed.map(({ cell, rounds }) => ({ ...idOf(cell), rounds })),
    precision,
  );
  const cells = new Map<Measurement, Cell>();
  let next = 0;
  for (const measurement of measurements) {
    const { cell, failure, rounds } = measurement;
    if (failure !== undefined) {
      cells.set(measurement, {
        ...idOf(cell),
        status: failure.status === "invalid" ? "error" : failure.status,
        message: failure.message,
      });
    } else if (rounds.length > 0) cells.set(measurement, summaries[next++] as Cell);
  }
  return cells;
}
