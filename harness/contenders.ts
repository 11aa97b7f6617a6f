import type { Cell, Observation } from "../results/schema.ts";
import { summarize } from "../results/statistics/summarize.ts";
import { idOf, type PlannedCell } from "./plan.ts";
import { bundleAll } from "./plugins/bundle.ts";
import type { OlderTree } from "./plugins/resolve-imports.ts";
import type { Failure, Program, WorkloadOptions } from "./protocol.ts";
import type { Session } from "./session.ts";

/** A cell while it is being measured. */
export interface Contender {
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
export async function prepareContenders(
  session: Session,
  cells: PlannedCell[],
  { width, seed }: Omit<WorkloadOptions, "depth">,
  older?: OlderTree,
): Promise<Contender[]> {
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

/** The cell of each contender that has failed or has at least one round. */
export function toCells(contenders: Contender[], precision: number): Map<Contender, Cell> {
  const timed = contenders.filter(({ failure, rounds }) => failure === undefined && rounds.length > 0);
  const summaries = summarize(
    timed.map(({ cell, rounds }) => ({ ...idOf(cell), rounds })),
    precision,
  );
  const cells = new Map<Contender, Cell>();
  let next = 0;
  for (const contender of contenders) {
    const { cell, failure, rounds } = contender;
    if (failure !== undefined) {
      cells.set(contender, {
        ...idOf(cell),
        status: failure.status === "invalid" ? "error" : failure.status,
        message: failure.message,
      });
    } else if (rounds.length > 0) cells.set(contender, summaries[next++] as Cell);
  }
  return cells;
}
