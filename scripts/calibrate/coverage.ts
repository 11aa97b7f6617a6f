// Simulates whole runs through the real scheduler and statistics, where the true times are known.

import { mean, probit } from "simple-statistics";
import { needsOfRivals, rivalsOf } from "../../adapters/rivals.ts";
import type { Measurement } from "../../harness/benchmark.ts";
import { toCells } from "../../harness/timing/measure.ts";
import { type Random, seededRandom } from "../../lookup/random.ts";
import { ratioOf } from "../../results/analysis/ratio.ts";
import type { Interval, TimedCell } from "../../results/schema.ts";
import { quietProbeOf } from "../../results/statistics/machine-speed.ts";
import { type Finding, percent } from "./finding.ts";
import { simulate, standIn } from "./simulate.ts";

const PRECISION = 5;
const SLOW_STATE = Math.log(1.8);
const PROBE_NS = 5;
// What a user's cells have time for in a noisy spell.
const ROUNDS_PER_CELL = 13;

type Noise = (fraction: number) => number;

/** What sets one process apart from the next. Each maps a fraction to a factor, rising, with 1 at the middle. */
export const NOISES: Record<string, Noise> = {
  skewed: (fraction) => (1 - 0.05 * Math.log(1 - fraction)) / (1 + 0.05 * Math.LN2),
  "two-peaked": (fraction) =>
    fraction < 0.7
      ? 1 + 0.02 * (probit(fraction / 0.7) - probit(0.5 / 0.7))
      : 1.8 + 0.02 * probit((fraction - 0.7) / 0.3),
  "outlier-ridden": (fraction) => (fraction > 0.9 ? 10 * fraction : 1 + 0.03 * probit(fraction)),
};

export interface Coverage {
  times: number;
  ratios: number;
}

type Simulated = Measurement & { trueNs: number; sensitivity: number; noisiness: number };

function simulatedCells(strategies: number, depths: number, random: Random): Simulated[] {
  return Array.from({ length: strategies }, () => 0.5 + 0.6 * random.fraction()).flatMap((usual, strategy) =>
    Array.from({ length: depths }, (_, depth) => {
      const id = {
        question: "q",
        scenario: "s",
        strategy: `s${strategy}`,
        depth: depth + 1,
        engine: "mitata",
        runtime: "node",
      };
      const sensitivity = usual + 0.1 * (random.fraction() - 0.5);
      return {
        ...standIn(id),
        trueNs: 10 ** (1 + 3 * random.fraction()),
        sensitivity,
        noisiness: 2 ** (2 * random.fraction() - 1),
      };
    }),
  );
}

/** Each CPU flips between two speeds, in spells of any length. A cell's true time is its median at the quietest speed that the run met. */
async function simulateRun(noise: Noise, random: Random): Promise<{ cell: TimedCell; truth: number }[]> {
  const cells = simulatedCells(2 + random.below(6), 1 + random.below(10), random);
  const flipChance = random.fraction() ** 2;
  const slowShare = random.fraction();
  const states = [0, 0];
  const wobble = (size: number): number => size * probit(random.fraction());
  const groups = await simulate(rivalsOf(cells), {
    assess: (rivals) => needsOfRivals(rivals, PRECISION),
    timeHeat: (members, slot) => {
      const before = states[slot] as number;
      if (random.fraction() < flipChance) states[slot] = random.fraction() < slowShare ? SLOW_STATE : 0;
      // A flip may come in the middle of a heat, and the probe does not see all that the heat's cells share.
      const slowness = before + random.fraction() * ((states[slot] as number) - before);
      const unseen = wobble(0.015);
      return members.map(({ trueNs, sensitivity, noisiness }) => {
        const ns = trueNs * noise(random.fraction()) ** noisiness * Math.exp(sensitivity * slowness + unseen);
        return { ns, probeNs: PROBE_NS * Math.exp(slowness + wobble(0.015)) };
      });
    },
    slots: 2,
    workers: ROUNDS_PER_CELL * cells.length,
    random,
  });
  const quiet = Math.log((quietProbeOf(groups.flat()) as number) / PROBE_NS);
  return [...toCells(groups.flat(), PRECISION)].map(([measurement, cell]) => {
    const { trueNs, sensitivity } = measurement;
    return { cell: cell as TimedCell, truth: trueNs * Math.exp(sensitivity * quiet) };
  });
}

export async function coverageUnder(noise: Noise, runs: number): Promise<Coverage> {
  const random = seededRandom(1);
  const covers = ({ low, high }: Interval, truth: number): number => Number(low <= truth && truth <= high);
  const [times, ratios]: [number[], number[]] = [[], []];
  for (let run = 0; run < runs; run++) {
    const cells = await simulateRun(noise, random);
    for (const { cell, truth } of cells) {
      times.push(covers(cell.comparableNs, truth));
      const rival = cells.find(
        (other) => other.cell !== cell && other.cell.depth === cell.depth,
      ) as (typeof cells)[number];
      ratios.push(covers(ratioOf(cell, rival.cell), truth / rival.truth));
    }
  }
  return { times: mean(times), ratios: mean(ratios) };
}

export async function* coverage(): AsyncIterable<Finding> {
  for (const [name, noise] of Object.entries(NOISES)) {
    const { times, ratios } = await coverageUnder(noise, 400);
    yield {
      what: `intervals of times and of ratios that cover the truth, with ${name} noise`,
      measured: `${percent(times)} and ${percent(ratios)}`,
      target: { words: "at least 93%", met: Math.min(times, ratios) >= 0.93 },
    };
  }
}
