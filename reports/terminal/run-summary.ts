import { breakEvens } from "../../results/analysis/break-even.ts";
import type { Results } from "../../results/schema.ts";
import { adviceOf } from "../advice/advice.ts";
import { sentencesOf } from "../advice/paragraph.ts";
import { type Grid, gridsOf } from "../grid.ts";
import { POST_CREDIT, postGrids } from "../post/post.ts";
import { breakEvenTable } from "../tables/break-even-table.ts";
import { postTable } from "../tables/post-table.ts";
import { profileTables } from "../tables/profile-tables.ts";
import { runtimeTable } from "../tables/runtime-table.ts";
import { describeFloor, scenarioTable } from "../tables/scenario-table.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { notesOf, warningsOf } from "../text/warnings.ts";
import { colors } from "./colors.ts";
import { drawTable } from "./table.ts";
import { paragraphs, warningLine, wrapped } from "./text.ts";

function gridBlock(results: Results, grid: Grid): string {
  const notes = [describeFloor(results, grid), ...untimedReasons(grid.cells)].filter(Boolean);
  return [
    drawTable(scenarioTable(results, grid, { showsErrors: false })),
    ...notes.map((note) => wrapped(note, 2)),
  ].join("\n");
}

/** It ends with the answer, which is what stays on the screen. */
export function runSummary(results: Results, whereSaved = ""): string {
  const post = postGrids(results);
  const tables = [
    breakEvenTable(results, breakEvens(results)),
    ...results.questions.map(({ name }) => runtimeTable(results, name)),
    ...profileTables(results),
  ];
  return paragraphs([
    ...gridsOf(results).map((grid) => gridBlock(results, grid)),
    ...tables.filter(({ rows }) => rows.length > 0).map(drawTable),
    post.length > 0 && `${drawTable(postTable(results, post))}\n${wrapped(POST_CREDIT, 2)}`,
    [...notesOf(results).map((note) => wrapped(note)), ...warningsOf(results).map(warningLine)].join("\n"),
    whereSaved,
    ...adviceOf(results).map(({ summary, paragraphs: own }) =>
      [colors.bold(wrapped(summary)), ...own.map((each) => wrapped(sentencesOf(each)))].join("\n"),
    ),
  ]);
}
