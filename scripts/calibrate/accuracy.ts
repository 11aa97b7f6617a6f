import { max, median, min } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { ratioOf } from "../../results/analysis/ratio.ts";
import { keyOf } from "../../results/cells.ts";
import type { TimedCell } from "../../results/schema.ts";
import type { Finding } from "./finding.ts";
import { builtInFile, POST_DEPTHS, POST_STRATEGIES, runEmptyChain, runPlain } from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const ALTERNATIONS = 11;

const isWithin15Percent = (ratio: number): boolean => Math.abs(ratio - 1) <= 0.15;

/** The harness and a plain loop take turns, since the machine drifts. The harness runs all 16 cells, as it would for a user. */
export function* accuracy(): Iterable<Finding> {
  const ratios = POST_STRATEGIES.map((): number[] => []);
  for (let turn = 0; turn < ALTERNATIONS; turn++) {
    const { cells } = runEmptyChain(POST_STRATEGIES, POST_DEPTHS, "--rounds", "2");
    for (const [index, name] of POST_STRATEGIES.entries()) {
      const cell = cells.find(({ strategy, depth }) => strategy === name && depth === 4) as TimedCell;
      ratios[index]?.push(cell.nsPerOp.estimate / (runPlain("loop", [builtInFile(name)], [4]).ns[0] as number));
    }
  }
  for (const [index, name] of POST_STRATEGIES.entries()) {
    const ratio = median(ratios[index] as number[]);
    yield {
      what: `${name} at depth 4, over a plain loop`,
      measured: ratio.toFixed(2),
      target: { words: "0.85 to 1.15", met: isWithin15Percent(ratio) },
    };
  }
}

function doubled(name: string): string {
  return writeScratch(
    `${name}-twice.ts`,
    `import once from ${JSON.stringify(builtInFile(name))};
    export default { name: "${name}-twice", create: () => {
      const lookup = once.create();
      return (start, name, params) => {
        const first = lookup(start, name, params);
        return lookup(start, name, params) === first ? first : null;
      };
    } };`,
  );
}

export function* doubleWork(): Iterable<Finding> {
  const names = ["exception-driven", "linear-scan"];
  const { cells } = runEmptyChain([...names, ...names.map(doubled)], [4], "--rounds", "20");
  const cellOf = (name: string): TimedCell => cells.find(({ strategy }) => strategy === name) as TimedCell;
  for (const name of names) {
    const { estimate } = ratioOf(cellOf(`${name}-twice`), cellOf(name));
    yield {
      what: `${name} done twice, over once`,
      measured: estimate.toFixed(2),
      target: { words: "1.9 to 2.1", met: estimate >= 1.9 && estimate <= 2.1 },
    };
  }
}

export function* engines(): Iterable<Finding> {
  const { cells } = runEmptyChain(POST_STRATEGIES, POST_DEPTHS, "--engine", "mitata,benchmark");
  const ratios = groupBy(cells, (cell) => keyOf(cell, "engine")).map(
    ([mitata, benchmark]) => (benchmark as TimedCell).nsPerOp.estimate / mitata.nsPerOp.estimate,
  );
  yield {
    what: "benchmark.js over mitata, on each of 16 cells",
    measured: `${min(ratios).toFixed(2)} to ${max(ratios).toFixed(2)}`,
    target: { words: "0.85 to 1.15", met: ratios.every(isWithin15Percent) },
  };
}
