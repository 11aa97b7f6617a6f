// How long a round must be to hold its share of a cell's bursts, phases and growth. It runs in the worker.

import { median, type QuietTime, type Turn, wholeTimeOf } from "./quiet-time.ts";

// How far from the whole survey a stretch of one round's length may be: the first, the median one, and on average.
const TOLERANCES = { first: 0.07, median: 0.03, rootMeanSquare: 0.1 };
const FEWEST_STRETCHES = 3;
// Noise makes stretches differ a little at any length. Rounds longer than this many usual ones need a plain reason.
const LONG_ROUND = 25;
const PLAIN_DIFFERENCE = 0.15;
// Stretches that happen to hold one burst each look alike, but a usual round would not be of just their length.
// This share of their number cannot be in step with the bursts too.
const OUT_OF_STEP = 2 / 3;
// How strongly a call may follow the probe. A wider choice would let a noisy spell explain a real step away.
const SLOPES = [0.8, 0.9, 1, 1.1, 1.2];

function stretchesOf(turns: readonly Turn[], count: number): QuietTime[] {
  const whole = {
    slices: turns.flatMap(({ slices }) => slices),
    probes: [...turns.flatMap(({ probes }) => probes.slice(0, -1)), turns.at(-1)?.probes.at(-1) as number],
  };
  return Array.from({ length: count }, (_, index) => {
    const from = Math.round((index * whole.slices.length) / count);
    const to = Math.round(((index + 1) * whole.slices.length) / count);
    return wholeTimeOf([{ slices: whole.slices.slice(from, to), probes: whole.probes.slice(from, to + 1) }]);
  });
}

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

const rootMeanSquare = (errors: number[]): number => Math.sqrt(meanOf(errors.map((error) => error ** 2)));

function errorsAt(slope: number, stretches: QuietTime[]): number[] {
  const costs = stretches.map(({ ns, probeNs }) => ns / probeNs ** slope);
  const whole = meanOf(costs);
  return costs.map((cost) => cost / whole - 1);
}

function areAlike(stretches: QuietTime[]): boolean {
  const tries = SLOPES.map((slope) => errorsAt(slope, stretches));
  const [errors] = tries.sort((a, b) => rootMeanSquare(a) - rootMeanSquare(b)) as [[number, ...number[]]];
  return (
    Math.abs(errors[0]) <= TOLERANCES.first &&
    Math.abs(median(errors)) <= TOLERANCES.median &&
    rootMeanSquare(errors) <= TOLERANCES.rootMeanSquare
  );
}

/** A slower start is large code that is still being compiled, which a round this long has a lead-in to outlast. */
function areRoughlyAlike(stretches: QuietTime[]): boolean {
  return SLOPES.some((slope) => {
    const [first = 0] = errorsAt(slope, stretches);
    const errors = errorsAt(slope, first > 0 ? stretches.slice(1) : stretches);
    return errors.every((error) => Math.abs(error) <= PLAIN_DIFFERENCE);
  });
}

/** How many usual rounds' worth of slices read as the whole survey does, or else all of it. */
export function roundsWorthNeeded(survey: readonly Turn[], usualSlices: number): number {
  const slices = survey.reduce((sum, turn) => sum + turn.slices.length, 0);
  const countAt = (times: number): number => Math.floor(slices / (times * usualSlices));
  const fits = (times: number): boolean => countAt(times) >= FEWEST_STRETCHES;
  const isEvenIn = (count: number): boolean => areAlike(stretchesOf(survey, count));
  if (fits(1) && isEvenIn(countAt(1)) && isEvenIn(Math.ceil(OUT_OF_STEP * countAt(1)))) return 1;
  for (let times = 2; times < LONG_ROUND && fits(times); times *= 2) if (isEvenIn(countAt(times))) return times;
  for (let times = LONG_ROUND; fits(times); times *= 2)
    if (areRoughlyAlike(stretchesOf(survey, countAt(times)))) return times;
  return Math.max(1, slices / usualSlices);
}
