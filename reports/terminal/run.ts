import type { Results } from "../../results/schema.ts";
import { sentencesOf } from "../advice/paragraph.ts";
import { POST_SOURCE } from "../post/post.ts";
import { type RunSummary, summarizeRun } from "../summaries/run.ts";
import { breakEvenTable } from "../tables/break-even-table.ts";
import { withWords } from "../tables/overview-table.ts";
import { scenarioTable } from "../tables/scenario-table.ts";
import { taskGroupsTable } from "../tables/task-groups-table.ts";
import { count } from "../text/numbers.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { colors } from "./colors.ts";
import { drawTable } from "./table.ts";
import { paragraphs, warningLine, wrapped } from "./text.ts";

// Up to so many cells, or so many lines of tables, every figure fits a screen.
const FEW = 30;
// Its title, head and a gap. The others have a legend and the harness's own cost too.
const LINES_AROUND_TABLE = { ofTasks: 3, other: 5 };
const MOST_REASONS = 4;

function isShort({ cells }: Results, { scenarios }: RunSummary): boolean {
  const lines = scenarios.reduce(
    (sum, { grid }) => sum + grid.strategies.length + LINES_AROUND_TABLE[grid.isTask ? "ofTasks" : "other"],
    0,
  );
  return (cells.length <= FEW && !cells.some(({ isTask }) => isTask)) || lines <= FEW;
}

function everyTable(results: Results, summary: RunSummary): string[] {
  const scenarios = summary.scenarios.map(({ grid, floor, reasons }) => {
    const notes = [floor, ...reasons].filter(Boolean).map((note) => wrapped(note, 2));
    return [drawTable(scenarioTable(results, grid, { showsErrors: false })), ...notes].join("\n");
  });
  const others = [breakEvenTable(results, summary.breakEvens), ...summary.answers.map(({ runtimes }) => runtimes)];
  return [...scenarios, ...others.filter(({ rows }) => rows.length > 0).map(drawTable)];
}

function overview(results: Results, { answers, scenarios }: RunSummary): string[] {
  const groups = scenarios.map(({ grid }) => grid).filter(({ isTask }) => isTask);
  const ofLookups = scenarios.flatMap(({ grid, reasons }) => (grid.isTask ? [] : reasons));
  const ofTasks = untimedReasons(groups.flatMap(({ cells }) => cells));
  const more =
    ofTasks.length > MOST_REASONS ? [`The report has ${count(ofTasks.length - MOST_REASONS, "more reason")}.`] : [];
  return [
    ...answers.flatMap(({ question, overviews }) =>
      overviews.map((table) => drawTable(withWords(results, question, table))),
    ),
    ...(groups.length > 0 ? [drawTable(taskGroupsTable(results, groups))] : []),
    [...ofLookups, ...ofTasks.slice(0, MOST_REASONS), ...more].map((reason) => wrapped(reason)).join("\n"),
  ];
}

/** It ends with the answer, which is what stays on the screen. */
export function drawRun(results: Results, whereSaved = "", isVerbose = false): string {
  const summary = summarizeRun(results);
  const { post, profiles, notes, warnings, answers } = summary;
  const showsAll = isVerbose || isShort(results, summary);
  const more = showsAll ? [] : ["--verbose prints every time, and the report has them all."];
  return paragraphs([
    ...(showsAll ? everyTable(results, summary) : overview(results, summary)),
    ...profiles.map(drawTable),
    post !== undefined && drawTable({ ...post.table, legend: `${post.table.legend} ${POST_SOURCE}` }),
    [wrapped([...notes, ...more].join(showsAll ? "\n" : " ")), ...warnings.map(warningLine), whereSaved]
      .filter(Boolean)
      .join("\n"),
    ...answers.map(({ summary: question, paragraphs: own }) =>
      [colors.bold(wrapped(question)), ...own.map((each) => wrapped(sentencesOf(each)))].join("\n"),
    ),
  ]);
}
