import { breakEvens } from "../../results/analysis/break-even.ts";
import type { Results } from "../../results/schema.ts";
import { type Grid, gridsOf } from "../grid.ts";
import { POST_CREDIT, POST_QUESTION, POST_SCENARIO } from "../post/post.ts";
import { breakEvenTable } from "../tables/break-even-table.ts";
import { postTable } from "../tables/post-table.ts";
import { describeFloor, scenarioTable } from "../tables/scenario-table.ts";
import { headlines, sentenceOf } from "../text/findings.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { warningsOf } from "../text/warnings.ts";
import { drawTable, printable, warningLine } from "./table.ts";

function gridBlock(results: Results, grid: Grid): string {
  const isPost = grid.question === POST_QUESTION && grid.scenario === POST_SCENARIO;
  const notes = [describeFloor(results, grid), isPost ? POST_CREDIT : "", ...untimedReasons(grid.cells)].filter(
    Boolean,
  );
  return [
    drawTable(isPost ? postTable(results, grid) : scenarioTable(results, grid)),
    ...notes.map((note) => `  ${printable(note)}`),
  ].join("\n");
}

export function runSummary(results: Results): string {
  const grids = gridsOf(results);
  const points = breakEvens(results);
  return [
    ...grids.map((grid) => gridBlock(results, grid)),
    points.length > 0 ? drawTable(breakEvenTable(results, points)) : "",
    headlines(results, grids)
      .map((finding) => printable(sentenceOf(finding)))
      .join("\n"),
    warningsOf(results).map(warningLine).join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
