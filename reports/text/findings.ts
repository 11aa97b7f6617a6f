// The answer in plain sentences, computed from the cells.

import { groupBy } from "../../input/collections.ts";
import { isAtFloor } from "../../results/analysis/floor.ts";
import type { Growth } from "../../results/analysis/growth.ts";
import { differenceOf, rank, ratioOf, type Standing } from "../../results/analysis/ratio.ts";
import type { CellId, Results, TimedCell } from "../../results/schema.ts";
import { type Grid, hasVariants, timedAt, variantOf } from "../grid.ts";
import { factor, listed, time } from "./numbers.ts";

const MOST_HEADLINES = 4;

export interface Finding {
  /** Where, such as "mixed, depth 8". */
  place: string;
  /** Who is fastest. */
  lead: string;
  /** By how much, and the catch. */
  detail: string;
  /** The traits that the fastest get wrong. */
  catches: { name: string; summary: string }[];
}

/** The traits that the strategy was seen to get wrong. */
export function catchesOf(
  { traits }: Results,
  { question, strategy }: Pick<CellId, "question" | "strategy">,
): string[] {
  return traits
    .filter(
      (trait) => trait.question === question && trait.strategy === strategy && ["limit", "fail"].includes(trait.status),
    )
    .map(({ trait }) => trait);
}

export function placeOf(results: Results, cell: Omit<CellId, "strategy">): string {
  const question = results.questions.length > 1 ? `${cell.question}: ` : "";
  return `${question}${cell.scenario}${cell.depth === null ? "" : `, depth ${cell.depth}`}${hasVariants(results) ? ` (${variantOf(cell)})` : ""}`;
}

/** Not always the leader: one with a wide interval is clearly faster than no one. */
function fastestToBeat(cell: TimedCell, standings: Standing[]): TimedCell | undefined {
  const ahead = standings.slice(
    0,
    standings.findIndex((standing) => standing.cell === cell),
  );
  return ahead.find((rival) => differenceOf(ratioOf(cell, rival.cell)) === "slower")?.cell;
}

function winnersOf(standings: Standing[]): TimedCell[] {
  return standings.map(({ cell }) => cell).filter((cell) => fastestToBeat(cell, standings) === undefined);
}

function namesOf(cells: TimedCell[]): string {
  return listed(cells.map(({ strategy }) => strategy));
}

function marginAndCatch(results: Results, standings: Standing[]): string[] {
  const winners = winnersOf(standings);
  const best = winners[0] as TimedCell;
  const isSound = (cell: TimedCell): boolean => catchesOf(results, cell).length === 0;
  const others = standings.map(({ cell }) => cell).filter((cell) => !winners.includes(cell));
  const rival = (winners.some(isSound) ? undefined : others.find(isSound)) ?? others[0];
  const margin = (cell: TimedCell): string => {
    const faster = fastestToBeat(cell, standings) as TimedCell;
    return `${factor(ratioOf(cell, faster).estimate)} as long${faster === best ? "" : ` as ${faster.strategy}`}`;
  };
  const role = rival && isSound(rival) && !winners.some(isSound) ? ", the fastest with no catch," : "";
  const slowest = others.at(-1);
  const flaws = groupBy(
    winners.filter((cell) => !isSound(cell)),
    (cell) => catchesOf(results, cell).join(),
  ).map(
    (cells) =>
      `${namesOf(cells)} ${cells.length === 1 ? "gets" : "get"} ${listed(catchesOf(results, cells[0]), 3)} wrong`,
  );
  return [
    ...(rival
      ? [
          `${rival.strategy}${role} takes ${margin(rival)}${slowest && slowest !== rival ? `, and ${slowest.strategy} ${margin(slowest)}` : ""}.`,
        ]
      : []),
    ...(flaws.length > 0 ? [`The catch: ${flaws.join("; ")}.`] : []),
    ...(isAtFloor(results, best)
      ? [`${best.strategy} cannot be told from an empty lookup, so it may have been optimised away.`]
      : []),
  ];
}

/** About the deepest depth that has a time, and the shallowest too if another strategy wins there. */
export function findingOf(results: Results, grid: Grid): Finding {
  const rankings = grid.depths.map((depth) => rank(timedAt(grid, depth))).filter((standings) => standings.length > 0);
  const [shallowest, deepest] = [rankings[0], rankings.at(-1)];
  if (shallowest === undefined || deepest === undefined) {
    return {
      place: placeOf(results, { ...grid, depth: null }),
      lead: "No strategy has a time.",
      detail: "",
      catches: [],
    };
  }
  const winners = winnersOf(deepest);
  const best = winners[0] as TimedCell;
  const cost = `${time(best.nsPerOp.estimate)} per lookup`;
  const lead =
    deepest.length === 1
      ? `${best.strategy} takes ${cost}.`
      : winners.length === 1
        ? `${best.strategy} is fastest, at ${cost}.`
        : `${namesOf(winners)} lead with no clear difference, from ${cost}.`;
  const early = winnersOf(shallowest);
  const upset = early.some(({ strategy }) => winners.some((winner) => winner.strategy === strategy))
    ? []
    : [`At depth ${early[0]?.depth}, ${namesOf(early)} ${early.length === 1 ? "leads" : "lead"}.`];
  const traits = results.questions.find(({ name }) => name === grid.question)?.traits ?? [];
  return {
    place: placeOf(results, best),
    lead,
    detail: [...marginAndCatch(results, deepest), ...upset].join(" "),
    catches: traits.filter(({ name }) => winners.some((winner) => catchesOf(results, winner).includes(name))),
  };
}

/** The first scenario of each question or, with one question, its first few scenarios. */
export function headlines(results: Results, grids: Grid[]): Finding[] {
  const questions = groupBy(grids, ({ question }) => question);
  const scenarios = groupBy(grids, ({ scenario }) => scenario);
  const chosen =
    questions.length > 1
      ? questions.map(([first]) => first)
      : (scenarios.length > 1 ? scenarios.map(([first]) => first) : grids).slice(0, MOST_HEADLINES);
  return chosen.map((grid) => findingOf(results, grid));
}

export function describeGrowth(growth: Growth | undefined): string {
  if (growth === undefined) return "";
  return growth.shape === "constant" || growth.shape === "unclear"
    ? growth.shape
    : `${growth.shape}, ${time(growth.nsPerLevel.estimate)} a level`;
}

export function sentenceOf({ place, lead, detail }: Finding): string {
  return `${place}: ${lead} ${detail}`.trim();
}
