// The verdict on one pair.

import type { CellMeasurement } from "../../adapters/cells.ts";
import { isCall, isImportOnly } from "../../adapters/planning/plan.ts";
import { distinct, groupBy } from "../../input/collections.ts";
import { pairedRatios } from "../../results/analysis/ratio.ts";
import { isStartUp, roundsOfPart, wholeNs } from "../../results/cells.ts";
import type { Cell, Comparison, Interval, Observation } from "../../results/schema.ts";
import { gateInterval, MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import { medianBytes } from "../../results/statistics/summarize.ts";
import { inSources } from "../changes/compare-loads.ts";
import type { Gap } from "../changes/gap.ts";
import type { Pair } from "../changes/pair.ts";
import { isWorthTiming, mayDiffer } from "../changes/pair.ts";
import { type Judgement, judge, judgeAtEnd } from "./verdict.ts";

// One shot is noisy by a millisecond or so, and one more small import is no regression.
const FLOOR_NS = { startUp: 2_000_000, import: 5_000_000 };

function floorOf({ id }: Pair): number | undefined {
  return id.part ? FLOOR_NS.import : isStartUp(id) ? FLOOR_NS.startUp : undefined;
}

/** The pairs, and the imports of their start-ups. Those are judged apart on the same rounds, once for each file. */
export function withImportPairs(pairs: Pair[]): Pair[] {
  const asImport = (pair: Pair): Pair => ({ ...pair, id: { ...pair.id, part: "import" } });
  const starting = pairs.filter(
    (pair) =>
      isStartUp(pair.id) && !pair.id.isTask && !pair.head?.cell.input && !pair.crossedSides && isWorthTiming(pair),
  );
  const importOf = (pair: Pair): unknown =>
    isCall(pair.cell) ? JSON.stringify([pair.cell.strategy?.ref.file, pair.id.runtime]) : pair;
  return [
    ...pairs.map((pair) => (isImportOnly(pair.cell) ? asImport(pair) : pair)),
    ...groupBy(starting, importOf).map(([first]) => asImport(first)),
  ];
}

/** The survey before matched rounds has met other lumps on each side, and would hide how well those agree. */
function matchedIfEnough(rounds: readonly Observation[]): readonly Observation[] {
  const matched = rounds.filter((round) => round.matched);
  return matched.length >= MINIMUM_ROUNDS ? matched : rounds;
}

export function judgePair(pair: Pair, threshold: number, tests: number, judgeBy: typeof judge = judge): Judgement {
  const { id, head, base } = pair;
  const roundsOf = ({ rounds }: CellMeasurement): readonly Observation[] =>
    id.part ? roundsOfPart(rounds, "importNs") : matchedIfEnough(rounds);
  const after = head ? roundsOf(head) : [];
  const before = base ? roundsOf(base) : [];
  const ratios = pairedRatios(after, before);
  const floor = floorOf(pair);
  if (floor === undefined || ratios.length === 0) return judgeBy(ratios, threshold, tests);
  // With this added to both sides, the threshold is passed just where the rise is the threshold and the floor together.
  const padding = floor / wholeNs(id, 1) / (threshold / 100);
  return { ...judgeBy(pairedRatios(after, before, padding), threshold, tests), ratio: gateInterval(ratios) };
}

type Verdict = Pick<
  Comparison,
  "verdict" | "note" | "ratio" | "notCompared" | "suspected" | "neverRan" | "failedBefore"
>;

function notCompared(reason: string): Verdict {
  return { verdict: "undecided", notCompared: true, note: reason };
}

function verdictOfGap({ cause, remedy, isSuspicion }: Gap, ratio?: Interval): Verdict {
  const note = `${cause}. ${remedy}`;
  return isSuspicion ? { verdict: "undecided", suspected: true, note, ratio } : notCompared(note);
}

/** Undefined where the base has not had the same chance to fail. */
function failedBefore({ head, base }: Pair): boolean | undefined {
  if (base === undefined || base.failure?.status === "unsupported") return undefined;
  if (base.failure) return base.failure.status === head?.failure?.status ? true : undefined;
  return head?.trace === undefined || base.rounds.length > 0 ? false : undefined;
}

function verdictOf(pair: Pair, threshold: number, tests: number): Verdict {
  const { head, base, gap } = pair;
  if (head === undefined) return gap ? verdictOfGap(gap) : { verdict: "removed" };
  if (head.trace === undefined && gap) return verdictOfGap(gap);
  if (head.failure?.status === "unsupported") {
    const wasSupported = base !== undefined && base.failure?.status !== "unsupported";
    // Undecided and not removed, or declaring a limit would hide a slowdown.
    const note = `unsupported: ${head.failure.message}`;
    return wasSupported
      ? { verdict: "undecided", note: `it is now ${note}` }
      : { verdict: "unchanged", note, neverRan: true };
  }
  if (head.failure)
    return {
      verdict: "failed",
      note: `${head.failure.status}: ${head.failure.message}`,
      failedBefore: failedBefore(pair),
    };
  if (pair.isMended) return { verdict: "new", note: "its answers are right, and the base gets this input wrong" };

  const { verdict, ratio } = judgePair(pair, threshold, tests, judgeAtEnd);
  if (gap && verdict !== "slower") return verdictOfGap(gap, ratio);
  if (base === undefined)
    return { verdict: "new", note: "its answers are right, and the base has nothing to run it on" };
  if (base.failure?.status === "unsupported")
    return { verdict: "new", note: "its answers are right, and it was unsupported at the base" };
  if (base.failure) return notCompared(`the base failed: ${base.failure.message}. Choose a --base that works`);
  if (!mayDiffer(pair)) return { verdict: "unchanged", note: "the same code on both sides, so not timed" };
  return { verdict, ratio };
}

/** `cells` are both sides' results, summarised together so that their times are corrected alike. */
export function comparePair(
  pair: Pair,
  threshold: number,
  tests: number,
  cells: Map<CellMeasurement | undefined, Cell>,
): Comparison {
  const timeOf = (side: CellMeasurement | undefined): Interval | undefined => {
    const cell = cells.get(side);
    return cell?.status === "ok" ? cell[pair.id.part ? "importNs" : "nsPerOp"] : undefined;
  };
  const before = medianBytes(pair.base?.rounds ?? []);
  const after = medianBytes(pair.head?.rounds ?? []);
  const changedFiles = distinct(inSources(pair.differences).map(({ path }) => path));
  const unseenFiles = pair.differences.filter(({ isUnseen }) => isUnseen).map(({ path }) => path);
  return {
    ...(changedFiles.length > 0 && { changedFiles }),
    ...(unseenFiles.length > 0 && { unseenFiles }),
    ...(typeof before === "number" && typeof after === "number" && { bytes: { before, after } }),
    ...pair.id,
    ...(pair.head?.cell.input && { extra: true }),
    ...(pair.crossedSides && { crossed: true }),
    ...verdictOf(pair, threshold, tests),
    accepted: false,
    floorNs: isWorthTiming(pair) ? floorOf(pair) : undefined,
    before: timeOf(pair.base),
    after: timeOf(pair.head),
    baseRounds: [...(pair.base?.rounds ?? [])],
  };
}
