import { medianSorted } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import type { Observation } from "../schema.ts";

const SWEEPS = 4;
// With fewer, their own noise would outweigh what they say about the machine.
const FEWEST_WITNESSES = 3;

interface Reading {
  cell: { level: number };
  heat: number;
  logNs: number;
  drift: number;
}

// Sorting a few numbers is several times as fast as the library's own median, and this runs after every few heats.
const median = (values: number[]): number => medianSorted(values.sort((a, b) => a - b));

const residual = ({ cell, logNs }: Reading): number => logNs - cell.level;

/**
 * Each cell's times as they would have been at the run's typical machine speed. A median polish splits every log
 * time into the cell's level and the heat's drift; then each time is corrected by what the heat's other cells saw.
 */
export function withoutDrift(cells: readonly (readonly Observation[])[]): number[][] {
  const byCell = cells.map((rounds) => {
    const cell = { level: 0 };
    return rounds.map(({ heat, ns }): Reading => ({ cell, heat, logNs: Math.log(ns), drift: 0 }));
  });
  const heats = groupBy(byCell.flat(), ({ heat }) => heat).filter((heat) => heat.length > FEWEST_WITNESSES);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const readings of byCell) {
      if (readings[0]) readings[0].cell.level = median(readings.map(({ logNs, drift }) => logNs - drift));
    }
    for (const heat of heats) {
      const drift = median(heat.map(residual));
      for (const reading of heat) reading.drift = drift;
    }
  }
  const typical = heats.length === 0 ? 0 : median(heats.map(([{ drift }]) => drift));
  for (const heat of heats) {
    for (const reading of heat)
      reading.drift = median(heat.filter((other) => other !== reading).map(residual)) - typical;
  }
  return byCell.map((readings) => readings.map(({ logNs, drift }) => Math.exp(logNs - drift)));
}
