import type { Gate, Results } from "../../results/schema.ts";
import { inPieces, markedSentences, type Paragraph } from "../advice/paragraph.ts";
import { POST_CREDIT } from "../post/post.ts";
import { summarizeGate } from "../summaries/gate.ts";
import { summarizeHistory } from "../summaries/history.ts";
import { type RunSummary, summarizeRun } from "../summaries/run.ts";
import { breakEvenTable } from "../tables/break-even-table.ts";
import { historyTable } from "../tables/history-tables.ts";
import { withWords } from "../tables/overview-table.ts";
import { scenarioTable } from "../tables/scenario-table.ts";
import { traitTables } from "../tables/trait-table.ts";
import { oneLineEnvironment } from "../text/environment.ts";
import type { Finding } from "../text/gate-words.ts";
import { placeOf } from "../text/names.ts";
import { count } from "../text/numbers.ts";
import { bullets, codeBlock, codeSpan, escaped, inlineCode, table } from "./markdown-syntax.ts";

// A pull request comment holds 65,536 characters. These are the shares of its three parts that can grow.
const SENTENCE_CHARACTERS = 12_000;
const TABLE_CHARACTERS = 18_000;
const MOST_DIFFS = 2;
const DIFF_LINES = 40;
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

function paragraph(said: Paragraph): string {
  return inPieces(markedSentences(said), escaped, codeSpan).join("");
}

function findingLine({ words, flag }: Finding): string {
  if (flag === undefined) return bullets([clipped(words)]);
  return `${bullets([clipped(words)])} ${flag.length > LONGEST_TEXT ? "the `--accept` that the report gives." : inlineCode(flag)}`;
}

function gateBlocks(results: Results, gate: Gate): string[] {
  const { title, findings, culprits, causes, warnings, tables } = summarizeGate(results, gate);
  const others = [...causes.map(({ sentence }) => sentence), ...warnings].map((words) => ({ words }));
  const diffs = causes.flatMap((cause) => cause.diffs);
  return [
    `## lookup-bench: ${title}`,
    ...culprits.map((each) => paragraph({ ...each, lead: clipped(each.lead) })),
    fitted([...findings, ...others].map(findingLine).join("\n"), SENTENCE_CHARACTERS),
    ...diffs.slice(0, MOST_DIFFS).map(briefDiff),
    ...tables.map((each) =>
      fitted(table({ ...each, rows: each.rows.map((row) => row.map(clipped)) }), TABLE_CHARACTERS),
    ),
  ];
}

function postBlocks({ table: times, claims }: NonNullable<RunSummary["post"]>): string[] {
  const rows = claims.flatMap(({ claim, verdicts }) =>
    verdicts.map(({ runtime, verdict, evidence }) => [claim, runtime, verdict, evidence]),
  );
  const head = ["claim", "runtime", "verdict", "figures"];
  return [
    table(times),
    table({ title: "The post's claims", head, rows, isNumeric: () => false }),
    escaped(POST_CREDIT),
  ];
}

function runBlocks(results: Results): string[] {
  const { answers, post, scenarios, breakEvens, profiles, notes, warnings } = summarizeRun(results);
  return [
    "## lookup-bench",
    ...answers.flatMap(({ question, summary, paragraphs, overviews, runtimes }) => [
      `### ${escaped(summary)}`,
      paragraphs.map((each) => `- ${paragraph(each)}`).join("\n"),
      ...[...overviews.map((each) => withWords(results, question, each)), runtimes].map(table),
    ]),
    ...[...warnings, notes.join(" ")].map(escaped),
    ...(post ? postBlocks(post) : []),
    ...scenarios.flatMap(({ grid, floor, reasons }) => [
      table(scenarioTable(results, grid)),
      escaped(floor),
      bullets(reasons),
    ]),
    ...[breakEvenTable(results, breakEvens), ...profiles, ...traitTables(results.traits)].map(table),
  ];
}

export function noVerdictMarkdown(why: string): string {
  return `## lookup-bench: The gate has no verdict\n\n${escaped(clipped(why))}\n\nAny gate.json and report.html beside this file are from an earlier gate.\n`;
}

function historyBlocks(runs: Results[]): string[] {
  const { history, title, paragraphs, moves, warnings } = summarizeHistory(runs);
  return [
    `## lookup-bench: ${title}`,
    ...paragraphs.map(paragraph),
    bullets(warnings),
    table(moves),
    table(historyTable(history, history.series, (id) => `${id.strategy}, ${placeOf(history.newest, id)}`)),
    "What follows is about the newest run.",
  ];
}

/** What has moved, if there are several runs, and then the last one in full. */
export function toMarkdown(runs: Results[]): string {
  const results = runs.at(-1) as Results;
  const blocks = [
    ...(runs.length > 1 ? historyBlocks(runs) : []),
    ...(results.gate ? gateBlocks(results, results.gate) : runBlocks(results)),
    `${escaped(oneLineEnvironment(results))}. To repeat it:`,
    codeBlock(results.command),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
