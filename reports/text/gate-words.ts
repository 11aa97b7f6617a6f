import type { CellId, Comparison, Gate } from "../../results/schema.ts";
import { change } from "./numbers.ts";

/** A flag at its end stands apart, so that it can be copied. */
export interface Finding {
  words: string;
  flag?: string;
  /** It is a reason why the gate has failed. */
  isFault?: boolean;
}

const TITLES: Record<Gate["outcome"], string> = {
  passed: "The gate passed",
  failed: "The gate failed",
  undecided: "The gate is undecided",
};

export function gateTitle({ outcome }: Gate): string {
  return TITLES[outcome];
}

export function revisionName({ ref, commit }: Gate["base"]): string {
  return commit === "" || commit.startsWith(ref) ? ref : `${ref} (${commit.slice(0, 7)})`;
}

export function verdictLabel({ verdict, accepted, notCompared, neverRan }: Comparison): string {
  if (notCompared) return "not compared";
  if (neverRan) return "unsupported";
  return accepted ? `${verdict} (accepted)` : verdict;
}

/** Said while the gate is still timing, as soon as it is sure to fail. */
export function alarmSentence({ strategy, question, isTask, ratio }: CellId & Pick<Comparison, "ratio">): string {
  const name = isTask ? `${strategy} (${question})` : strategy;
  return `The gate will fail: ${name} is slower, ${change(ratio?.estimate ?? 1)}. Anything else now gets only a few rounds.`;
}

export function asFault(finding: Finding): Finding {
  return { ...finding, isFault: true };
}
