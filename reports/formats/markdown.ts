import { breakEvens } from "../../results/analysis/break-even.ts";
import { uniqueNamer } from "../../results/cells.ts";
import type { Gate, Results } from "../../results/schema.ts";
import { adviceOf } from "../advice/advice.ts";
import { inPieces, markedSentences } from "../advice/paragraph.ts";
import { gridsOf } from "../grid.ts";
import { historyOf, historyTable } from "../history.ts";
import { judgeClaims } from "../post/claims.ts";
import { POST_CREDIT, postGrids } from "../post/post.ts";
import { breakEvenTable } from "../tables/break-even-table.ts";
import { budgetTable, comparisonTable, isNews } from "../tables/gate-tables.ts";
import { postTable } from "../tables/post-table.ts";
import { profileTables } from "../tables/profile-tables.ts";
import { runtimeTable } from "../tables/runtime-table.ts";
import { describeFloor, scenarioTable } from "../tables/scenario-table.ts";
import { traitTables } from "../tables/trait-table.ts";
import { oneLineEnvironment } from "../text/environment.ts";
import { causesOf } from "../text/gate-causes.ts";
import { gateSentences, gateTitle } from "../text/gate-words.ts";
import { count } from "../text/numbers.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { notesOf, warningsOf } from "../text/warnings.ts";
import { bullets, codeBlock, codeSpan, escaped, table } from "./markdown-syntax.ts";

// A pull request comment holds 65,536 characters. These are the shares of its three parts that can grow.
const SENTENCE_CHARACTERS = 12_000;
const TABLE_CHARACTERS = 18_000;
const [MOST_DIFFS, DIFF_LINES] = [2, 40];
const LONGEST_TEXT = 500;

const clipped = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

/** As many of the block's lines as fit, and how many do not. */
function fitted(block: string, characters: number): string {
  if (block.length <= characters) return block;
  const end = block.lastIndexOf("\n", characters);
  return `${block.slice(0, end)}\n\nThe report has ${count(block.slice(end + 1).split("\n").length, "more line")}.`;
}

function briefDiff({ path, diff }: { path: string; diff: string }): string {
  // Comments and blank lines would use up the few lines before the code that matters.
  const all = diff.split("\n");
  const lines = all.length > DIFF_LINES ? all.filter((line) => !/^.?\s*(\/\/|\/\*|\*( |\/|$)|$)/.test(line)) : all;
  const more = all.length > DIFF_LINES ? ["@@ The report has the rest. @@"] : [];
  return `${escaped(clipped(path))}:\n\n${codeBlock([...lines.slice(0, DIFF_LINES), ...more].join("\n"), "diff")}`;
}

function gateBlocks(results: Results, gate: Gate): string[] {
  const causes = causesOf(results, gate);
  const tables = [
    comparisonTable(results, gate.comparisons.filter(isNews)),
    budgetTable(gate),
    ...profileTables(results),
  ];
  return [
    `## lookup-bench: ${gateTitle(gate)}`,
    fitted(
      bullets(
        [...gateSentences(results, gate), ...causes.map(({ sentence }) => sentence), ...warningsOf(results)].map(
          clipped,
        ),
      ),
      SENTENCE_CHARACTERS,
    ),
    ...causes
      .flatMap(({ diffs }) => diffs)
      .slice(0, MOST_DIFFS)
      .map(briefDiff),
    ...tables.map((each) =>
      fitted(table({ ...each, rows: each.rows.map((row) => row.map(clipped)) }), TABLE_CHARACTERS),
    ),
  ];
}

function runBlocks(results: Results): string[] {
  const grids = gridsOf(results);
  const post = postGrids(results);
  const claims = judgeClaims(results).flatMap(({ claim, verdicts }) =>
    verdicts.map(({ runtime, verdict, evidence }) => [claim, runtime, verdict, evidence]),
  );
  const postBlocks = (): string[] => [
    table(postTable(results, post)),
    table({
      title: "The post's claims",
      head: ["claim", "runtime", "verdict", "figures"],
      rows: claims,
      isNumeric: () => false,
    }),
    escaped(POST_CREDIT),
  ];
  return [
    "## lookup-bench",
    ...adviceOf(results).flatMap(({ question, summary, paragraphs }) => [
      `### ${escaped(summary)}`,
      paragraphs.map((each) => `- ${inPieces(markedSentences(each), escaped, codeSpan).join("")}`).join("\n"),
      table(runtimeTable(results, question)),
    ]),
    ...[...warningsOf(results), notesOf(results).join(" ")].map(escaped),
    ...(post.length > 0 ? postBlocks() : []),
    ...grids.flatMap((grid) => [
      table(scenarioTable(results, grid)),
      escaped(describeFloor(results, grid)),
      bullets(untimedReasons(grid.cells)),
    ]),
    table(breakEvenTable(results, breakEvens(results))),
    ...profileTables(results).map(table),
    ...traitTables(results.traits).map(table),
  ];
}

export function noVerdictMarkdown(why: string): string {
  return `## lookup-bench: The gate has no verdict\n\n${escaped(clipped(why))}\n\nAny gate.json and report.html beside this file are from an earlier gate.\n`;
}

/** The last run in full, and the history if there are several. */
export function toMarkdown(runs: Results[]): string {
  const results = runs.at(-1) as Results;
  const history = runs.length > 1 ? historyOf(runs) : undefined;
  const blocks = [
    ...(results.gate ? gateBlocks(results, results.gate) : runBlocks(results)),
    ...(history
      ? [table(historyTable(history, history.series, uniqueNamer(history.series))), bullets(history.warnings)]
      : []),
    `${escaped(oneLineEnvironment(results))}. To repeat it:`,
    codeBlock(results.command),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
