// How long a round must be to hold its share of a cell's bursts, phases and growth. It runs in the worker.

import { middleOf } from "./middle.ts";
import { type QuietTime, quietTimeOf, type Turn } from "./quiet-time.ts";

// How far from the whole survey a stretch of one round's length may be: the first, the middle one, and on average.
const TOLERANCES = { first: 0.07, middle: 0.03, scatter: 0.1 };
const FEWEST_STRETCHES = 3;
// Stretches whose probes differ by more met a different machine, and are not compared.
const SAME_SPEED = 1.25;

function stretchesOf(turns: readonly Turn[], length: number): QuietTime[] {
  const whole = {
    slices: turns.flatMap(({ slices }) => slices),
    probes: [...turns.flatMap(({ probes }) => probes.slice(0, -1)), turns.at(-1)?.probes.at(-1) as number],
  };
  const count = Math.floor(whole.slices.length / length);
  return Array.from({ length: count }, (_, index) => {
    const from = Math.round((index * whole.slices.length) / count);
    const to = Math.round(((index + 1) * whole.slices.length) / count);
    return quietTimeOf([{ slices: whole.slices.slice(from, to), probes: whole.probes.slice(from, to + 1) }]);
  });
}

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function areAlike(stretches: QuietTime[]): boolean {
  const costsNear = (speed: number): number[] =>
    stretches
      .filter(({ probeNs }) => Math.abs(Math.log(probeNs / speed)) < Math.log(SAME_SPEED))
      .map(({ ns, probeNs }) => ns / probeNs);
  const errorsOf = (costs: number[]): number[] => costs.map((cost) => cost / meanOf(costs) - 1);
  const speeds = stretches.map(({ probeNs }) => probeNs);
  const [firstError = 0] = errorsOf(costsNear(speeds[0] as number));
  // Each stretch is held against those of its own speed, so that none is left out.
  const errors = stretches.map(({ ns, probeNs }) => ns / probeNs / meanOf(costsNear(probeNs)) - 1);
  return (
    Math.abs(firstError) <= TOLERANCES.first &&
    Math.abs(middleOf(errors)) <= TOLERANCES.middle &&
    Math.sqrt(meanOf(errors.map((error) => error ** 2))) <= TOLERANCES.scatter
  );
}

/** How many usual rounds' worth of slices read as the whole survey does: 1, 2, 4 and so on, or else all of it. */
export function roundsWorthNeeded(survey: readonly Turn[], usualSlices: number): number {
  const slices = survey.reduce((sum, turn) => sum + turn.slices.length, 0);
  for (let times = 1; FEWEST_STRETCHES * times * usualSlices <= slices; times *= 2)
    if (areAlike(stretchesOf(survey, times * usualSlices))) return times;
  return Math.max(1, slices / usualSlices);
}
