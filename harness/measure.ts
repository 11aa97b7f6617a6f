import { groupBy, keyOf } from "../results/cells.ts";
import type { Results } from "../results/schema.ts";
import { fewestRounds } from "../results/statistics/median-interval.ts";
import { hasConverged } from "../results/statistics/summarize.ts";
import { type Contender, prepareContenders, toCells } from "./contenders.ts";
import { type Pace, realSchedule, wasInterrupted } from "./pace.ts";
import { idOf, type PlannedCell } from "./plan.ts";
import type { WorkloadOptions } from "./protocol.ts";
import { type Match, runRounds } from "./schedule.ts";
import type { Session } from "./session.ts";
import { verifyContenders } from "./verify.ts";

const USUAL_SECONDS_PER_CELL = 1;
const FEWEST_USUAL_SECONDS = 10;

export interface MeasureOptions extends Omit<WorkloadOptions, "depth"> {
  precision: number;
  /** Exactly this many, in place of `precision`. */
  rounds?: number;
}

/** One empty lookup for each scenario, engine and runtime. */
function floorsFor(cells: PlannedCell[]): PlannedCell[] {
  return groupBy(cells, (cell) => keyOf(idOf(cell), "strategy", "depth")).map(([first]) => ({
    ...first,
    strategy: undefined,
  }));
}

/** The strategies of one scenario, depth, engine and runtime are rivals. */
export function matchesOf(contenders: Contender[], { precision, rounds }: MeasureOptions): Match[] {
  const isRacing = ({ cell, failure }: Contender): boolean => cell.strategy !== undefined && failure === undefined;
  return groupBy(contenders, ({ cell }) => keyOf(idOf(cell), "strategy"))
    .filter((rivals) => rivals.some(isRacing))
    .map((rivals) => ({
      contenders: rivals,
      roundsOwed: () => rounds ?? fewestRounds(),
      needsMore: () =>
        rounds === undefined && rivals.some((rival) => isRacing(rival) && !hasConverged(rival.rounds, precision)),
    }));
}

export async function measure(
  session: Session,
  planned: PlannedCell[],
  options: MeasureOptions,
  pace: Pace,
): Promise<Pick<Results, "cells" | "floors" | "partial">> {
  const contenders = await prepareContenders(session, [...planned, ...floorsFor(planned)], options);
  await verifyContenders(session, contenders);
  const usualSeconds =
    options.rounds === undefined
      ? Math.max(FEWEST_USUAL_SECONDS, USUAL_SECONDS_PER_CELL * planned.length)
      : Number.POSITIVE_INFINITY;
  const schedule = realSchedule(session, pace, options.seed, usualSeconds);
  const partial = await wasInterrupted(session, runRounds(matchesOf(contenders, options), schedule));
  const cells = [...toCells(contenders, options.precision)];
  return {
    cells: cells.flatMap(([{ cell }, result]) => (cell.strategy ? [result] : [])),
    floors: cells.flatMap(([{ cell }, result]) => (!cell.strategy && result.status === "ok" ? [result] : [])),
    partial,
  };
}
