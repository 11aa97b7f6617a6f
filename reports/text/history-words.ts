// What a history says of its runs, and of what has moved in them.

import { groupBy } from "../../input/collections.ts";
import type { Change, Move, MoveKind } from "../../results/analysis/history.ts";
import { distinctMachines } from "../../results/machines.ts";
import type { Results } from "../../results/schema.ts";
import { code, type Paragraph } from "../advice/paragraph.ts";
import { bytesForEach } from "./memory-words.ts";
import { countCells, placeOf } from "./names.ts";
import { change, figure, listed, range, whole } from "./numbers.ts";

const VERBS: Record<MoveKind, string> = {
  failed: "began to fail",
  leaks: "leaked more",
  slower: "got slower",
  heavier: "got heavier",
  faster: "got faster",
  "leaks less": "leaked less",
  lighter: "got lighter",
  mended: "stopped failing",
};

/** Each run's commit if that tells them apart, and else its date. */
export function labelsOf(runs: Results[]): string[] {
  const commits = runs.map(
    ({ environment: { commit, dirty } }) => commit && `commit ${commit.slice(0, 7)}${dirty ? " with edits" : ""}`,
  );
  const dates = (length: number): string[] =>
    runs.map(({ environment }) => environment.date.slice(0, length).replace("T", " "));
  const areTelling = (labels: (string | null)[]): labels is string[] =>
    labels.every((label, index) => label !== null && labels.indexOf(label) === index);
  return [commits, dates(16), dates(19)].find(areTelling) ?? runs.map((_, index) => `run ${index + 1}`);
}

/** What makes a step between these runs say little about the code. */
export function historyWarnings(runs: Results[]): string[] {
  const environments = runs.map(({ environment }) => environment);
  const machines = distinctMachines(
    runs.flatMap(({ environment, shardEnvironments }) => shardEnvironments ?? [environment]),
  );
  const versions = groupBy(
    environments.flatMap(({ runtimes }) => runtimes),
    ({ name }) => name,
  ).filter((same) => same.some(({ version }) => version !== same[0].version));
  const workloads = new Set(environments.map(({ seed, width }) => `${seed} ${width}`));
  const methods = new Set(environments.map(({ timesAt }) => timesAt));
  return [
    machines.length > 1 &&
      `These runs come from different machines (${machines.join("; ")}), so a step between them may say nothing about the code.`,
    versions.length > 0 && `These runs used different versions of ${listed(versions.map(([{ name }]) => name))}.`,
    methods.size > 1 &&
      "Runs from before version 0.5 give times at the machine's average speed, and later ones at its quietest. A step down between them may say nothing about the code.",
    workloads.size > 1 && "These runs used different seeds or widths, so they did not ask the same queries.",
  ].filter((warning) => warning !== false);
}

/** Such as "2 benchmarks got slower and 1 got faster". `moves` come worst first. */
export function tallyOfMoves(moves: Move[]): string {
  const kinds = groupBy(moves, ({ kind }) => kind).map((same, index) => {
    const ids = [...new Set(same.map(({ id }) => id))];
    return `${index === 0 || ids.some(({ part }) => part) ? countCells(ids) : whole(ids.length)} ${VERBS[same[0].kind]}`;
  });
  return listed(kinds);
}

export function labelOfMove({ kind, isUndone }: Move): string {
  return isUndone ? `${kind}, since undone` : kind;
}

/** Bytes are counted exactly, so their change has no interval. */
export function changeOf({ before, after }: Change): string {
  return before && after !== undefined ? change(after / before) : "";
}

/** With its unit. */
export function amountOf({ ratio }: Change, amount: number | undefined): string {
  if (amount === undefined) return "";
  return ratio ? `${figure(amount)} ns` : `${whole(amount)} bytes`;
}

export function worstMoveInWords(results: Results, move: Move, labels: string[]): Paragraph {
  const { id, kind, ratio, before, after, message, isUndone } = move;
  const lead = `${code(id.strategy)} ${VERBS[kind]} ${id.isTask ? "in" : "on"} ${placeOf(results, id)}.`;
  const when = labels.length > 2 ? ` That was between ${labels[move.from]} and ${labels[move.to]}.` : "";
  const undone = isUndone ? " It has since been undone." : "";
  if (before === undefined || after === undefined)
    return { lead, rest: `${message ? `The cause: ${message}.` : ""}${when}${undone}`.trim() };
  const size = ratio
    ? `Its time went from ${figure(before)} to ${figure(after)} ns, which is ${changeOf(move)} (the 95% interval is ${range(ratio, change)}).`
    : `It went from ${whole(before)} to ${bytesForEach(after, id)}.`;
  return { lead, rest: size + when + undone };
}
