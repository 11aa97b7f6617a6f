import { probit } from "simple-statistics";
import { type Random, seededRandom } from "../../lookup/random.ts";
import type { Observation } from "../../results/schema.ts";
import { hasConverged, summarize } from "../../results/statistics/summarize.ts";
import { type Finding, percent } from "./finding.ts";

const TRUE_NS = 100;
const PRECISION = 5;
const MOST_ROUNDS = 40;

/** Each maps a fraction to a factor, rising, with 1 at the middle. So the true median is known. */
export const NOISES: Record<string, (fraction: number) => number> = {
  skewed: (fraction) => (1 - 0.15 * Math.log(1 - fraction)) / (1 + 0.15 * Math.LN2),
  "two-peaked": (fraction) =>
    fraction < 0.6
      ? 1 + 0.02 * (probit(fraction / 0.6) - probit(0.5 / 0.6))
      : 1.8 + 0.02 * probit((fraction - 0.6) / 0.4),
  "outlier-ridden": (fraction) => (fraction > 0.85 ? 10 * fraction : 1 + 0.03 * probit(fraction)),
};

/** Adds rounds by the harness's own rule for stopping. */
function isCovered(noise: (fraction: number) => number, random: Random): boolean {
  const rounds: Observation[] = [];
  while (rounds.length < MOST_ROUNDS && !hasConverged(rounds, PRECISION)) {
    rounds.push({ heat: rounds.length, ns: TRUE_NS * noise(random.fraction()), lookups: 1, bytes: null, steady: true });
  }
  const id = { question: "", scenario: "", strategy: "", depth: null, engine: "", runtime: "" };
  return summarize([{ ...id, rounds }], PRECISION).every(
    ({ nsPerOp }) => nsPerOp.low <= TRUE_NS && TRUE_NS <= nsPerOp.high,
  );
}

export function coverageUnder(noise: (fraction: number) => number, trials: number): number {
  const random = seededRandom(1);
  return Array.from({ length: trials }, () => isCovered(noise, random)).filter(Boolean).length / trials;
}

export function* coverage(): Iterable<Finding> {
  for (const [name, noise] of Object.entries(NOISES)) {
    const share = coverageUnder(noise, 10_000);
    yield {
      what: `intervals that cover the truth, with ${name} noise`,
      measured: percent(share),
      target: { words: "at least 93%", met: share >= 0.93 },
    };
  }
}
