import { distinct, groupBy } from "../../input/collections.ts";
import type { Cell, TraitResult } from "../../results/schema.ts";
import { TRAIT_LEGEND, traitTables } from "../tables/trait-table.ts";
import { count, listed, whole } from "../text/numbers.ts";
import { failureSentences } from "../text/trait-words.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { drawTable } from "./table.ts";
import { printable, wrapped } from "./text.ts";

/** With the command that replays its failure. */
export type Replayable<Result> = Result & { replay?: string };

export interface CheckedCells {
  cells: number;
  /** The strategies that had already failed too badly to be run on them. */
  leftOut: string[];
  /** For each strategy and scenario, those that failed. */
  failed: Replayable<{ cells: Cell[] }>[];
}

const LABEL_WIDTH = 12;

function labelled(label: string, text: string): string {
  return `${`  ${label}:`.padEnd(LABEL_WIDTH)}${text}`;
}

/** A command is never wrapped, so that it can be pasted. */
function replayLines(replay: string | undefined): string[] {
  return replay ? [labelled("replay", printable(replay))] : [];
}

export function comparisonLines({
  input,
  expected,
  actual,
}: Record<"input" | "expected" | "actual", string>): string[] {
  const sides = { input, expected, actual };
  return Object.entries(sides).map(([label, text]) => labelled(label, wrapped(text, LABEL_WIDTH).trimStart()));
}

function describeFailure({ strategy, trait, status, failure, replay }: Replayable<TraitResult>): string[] {
  if (failure === undefined) return [];
  const lines = [
    wrapped(`${strategy}, ${trait} (${status === "limit" ? "a declared limit" : "FAIL"})`),
    ...(failure.program ? [printable(failure.program).replace(/^/gm, "    ")] : []),
    ...comparisonLines(failure),
    ...replayLines(replay),
  ];
  return [lines.join("\n")];
}

function describeUntried(alike: [TraitResult, ...TraitResult[]]): string {
  const names = distinct(alike.map(({ trait }) => trait));
  return wrapped(`${listed(names, 3)} ${names.length === 1 ? "has" : "have"} no verdict: ${alike[0].reason}.`);
}

function describeQuestion(results: Replayable<TraitResult>[]): string[] {
  const notes = results.filter(({ note }) => note);
  const untried = results.filter(({ reason }) => reason);
  return [
    ...traitTables(results).map(drawTable),
    ...results.flatMap(describeFailure),
    ...notes.map(({ strategy, note }) => wrapped(`A note on ${strategy}, which is no failure: ${note}`)),
    ...groupBy(untried, ({ reason }) => reason).map(describeUntried),
  ];
}

const strategyKey = ({ question, strategy }: TraitResult | Cell): string => `${question} ${strategy}`;

/** As words that follow the runtime's name. */
function verdictsOn(traits: TraitResult[], failedCells: Cell[]): string[] {
  const failed = traits.filter(({ status }) => status === "fail");
  const onScenariosAlone = failedCells.filter((cell) => !failed.map(strategyKey).includes(strategyKey(cell)));
  const failures = [
    ...groupBy(failed, strategyKey).flatMap(failureSentences),
    ...groupBy(onScenariosAlone, strategyKey).map(
      ([{ strategy }]) => `${strategy} fails on the scenarios. Replay that, and mend it.`,
    ),
  ];
  if (failures.length > 0 || traits.every(({ status }) => status === "unsupported")) return failures;
  const hasLimits = traits.some(({ status }) => status === "limit");
  return [`no strategy fails a trait${hasLimits ? " outside its declared limits" : ""}.`];
}

export function drawCheck(traits: Replayable<TraitResult>[], runtime: string, checkedCells: CheckedCells): string {
  const { cells, leftOut, failed } = checkedCells;
  const failedCells = failed.flatMap((group) => group.cells);
  const closing = [
    ...(traits.some(({ failure }) => failure) ? [TRAIT_LEGEND] : []),
    ...(cells > 0 ? [`On the scenarios, ${whole(failedCells.length)} of ${count(cells, "benchmark")} failed.`] : []),
    ...(leftOut.length > 0 ? [`The scenarios were skipped for ${listed(leftOut)}, because of those failures.`] : []),
    ...verdictsOn(traits, failedCells).map((verdict) => `On ${runtime}, ${verdict}`),
  ];
  return [
    ...groupBy(traits, ({ question }) => question).flatMap(describeQuestion),
    ...failed.map((group) =>
      [...untimedReasons(group.cells).map((reason) => wrapped(reason)), ...replayLines(group.replay)].join("\n"),
    ),
    closing.map((line) => wrapped(line)).join("\n"),
  ].join("\n\n");
}
