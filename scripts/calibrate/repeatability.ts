import { geometricMean, max, median } from "simple-statistics";
import { type Finding, percent } from "./finding.ts";
import { builtInFile, POST_DEPTHS, POST_STRATEGIES, runEmptyChain, runPlain } from "./programs.ts";

const RUNS = 4;

interface Run {
  ns: number[];
  seconds: number;
}

function ours(): Run {
  const { cells, seconds } = runEmptyChain(POST_STRATEGIES, POST_DEPTHS);
  return { ns: cells.map(({ nsPerOp }) => nsPerOp.estimate), seconds };
}

function plain(method: "mitata" | "benchmark"): Run {
  return runPlain(method, POST_STRATEGIES.map(builtInFile), POST_DEPTHS);
}

/** How far each cell's share of its run's geometric mean moved, from each run to the next. */
function moves(runs: Run[]): number[] {
  const shares = runs.map(({ ns }) => ns.map((time) => time / geometricMean(ns)));
  return shares
    .slice(1)
    .flatMap((run, index) => run.map((share, cell) => Math.abs(share / (shares[index]?.[cell] as number) - 1)));
}

function describe(what: string, moved: number[]): Finding {
  return {
    what: `${what}: move between runs, median and worst`,
    measured: `${percent(median(moved))} and ${percent(max(moved))}`,
  };
}

export function* repeatability(): Iterable<Finding> {
  const moved = moves(Array.from({ length: RUNS }, ours));
  const met = median(moved) <= 0.015 && max(moved) <= 0.05;
  yield { ...describe("lookup-bench", moved), target: { words: "at most 1.5% and 5%", met } };
  yield describe("plain mitata", moves(Array.from({ length: RUNS }, () => plain("mitata"))));
}

export function* cost(): Iterable<Finding> {
  const [{ seconds }, mitata] = [ours(), plain("mitata")];
  yield {
    what: "lookup-bench: time for 16 cells",
    measured: `${seconds.toFixed(1)} s, or ${(seconds / mitata.seconds).toFixed(2)} times plain mitata's`,
    target: { words: "at most 25 s", met: seconds <= 25 },
  };
  yield { what: "plain mitata: time for 16 cells", measured: `${mitata.seconds.toFixed(1)} s` };
  const benchmark = [plain("benchmark"), plain("benchmark")] as const;
  yield { what: "plain benchmark.js: time for 16 cells", measured: `${benchmark[0].seconds.toFixed(1)} s` };
  yield describe("plain benchmark.js", moves([...benchmark]));
}
