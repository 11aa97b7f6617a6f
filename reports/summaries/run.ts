// All that there is to say of a run. The terminal, Markdown and the page each draw it in their own way.

import { type BreakEven, breakEvens } from "../../results/analysis/break-even.ts";
import { floorOf } from "../../results/analysis/floor.ts";
import type { Cell, Results } from "../../results/schema.ts";
import { type Advice, adviceOf, byRuntime } from "../advice/advice.ts";
import { type Grid, gridsOf, isOperation, unitOf } from "../grid.ts";
import { type JudgedClaim, judgeClaims } from "../post/claims.ts";
import { postGrids } from "../post/post.ts";
import { overviewTable } from "../tables/overview-table.ts";
import { postTable } from "../tables/post-table.ts";
import { profileTables } from "../tables/profile-tables.ts";
import { runtimeTable } from "../tables/runtime-table.ts";
import type { Table } from "../tables/table.ts";
import { time } from "../text/numbers.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { notesOf, warningsOf } from "../text/warnings.ts";

export interface Answer extends Advice {
  /** One for each runtime, with figures alone. They rank rivals, so operations have none. */
  overviews: Table[];
  /** It has no rows for one runtime. */
  runtimes: Table;
}

export interface ScenarioSummary {
  grid: Grid;
  /** What the harness itself adds to each time. */
  floor: string;
  /** Why cells have no time. */
  reasons: string[];
}

export interface RunSummary {
  answers: Answer[];
  /** Only for a run that is about the post. */
  post?: { grids: Grid[]; table: Table; claims: JudgedClaim[] };
  scenarios: ScenarioSummary[];
  breakEvens: BreakEven[];
  profiles: Table[];
  /** How to read the figures, the most needed first. */
  notes: string[];
  warnings: string[];
}

function summarizeScenario(results: Results, grid: Grid): ScenarioSummary {
  // The notes say it once for all tasks.
  const floor = !grid.isTask && floorOf(results, grid.cells[0] as Cell)?.nsPerOp.estimate;
  return {
    grid,
    floor: floor ? `Each time includes the harness's own ${time(floor)}, measured with an empty ${unitOf(grid)}.` : "",
    reasons: untimedReasons(grid.cells),
  };
}

function summarizePost(results: Results): RunSummary["post"] {
  const grids = postGrids(results);
  return grids.length > 0 ? { grids, table: postTable(results, grids), claims: judgeClaims(results) } : undefined;
}

function answersOf(results: Results): Answer[] {
  return adviceOf(results).map((advice) => {
    const ranked = isOperation(advice) ? { ...results, cells: [] } : results;
    return {
      ...advice,
      overviews: byRuntime(ranked, advice.question).map((cells) => overviewTable(results, cells)),
      runtimes: runtimeTable(ranked, advice.question),
    };
  });
}

export function summarizeRun(results: Results): RunSummary {
  return {
    answers: answersOf(results),
    post: summarizePost(results),
    scenarios: gridsOf(results).map((grid) => summarizeScenario(results, grid)),
    breakEvens: breakEvens(results),
    profiles: profileTables(results),
    notes: notesOf(results),
    warnings: warningsOf(results),
  };
}
