import { max, median } from "simple-statistics";
import { geometricMean } from "../../results/statistics/interval.ts";
import { besideBusyProcesses } from "./conditions.ts";
import { type Finding, percent, ratioFinding } from "./finding.ts";
import { runLabs } from "./labs.ts";
import { builtInFile, POST_DEPTHS, POST_STRATEGIES, runEmptyChain, runPlain } from "./programs.ts";

const RUNS = 6;
const PAIRS_UNDER_LOAD = 7;

export interface Run {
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
export function moves(runs: Run[]): number[] {
  const shares = runs.map(({ ns }) => ns.map((time) => time / geometricMean(ns)));
  return shares
    .slice(1)
    .flatMap((run, index) => run.map((share, cell) => Math.abs(share / (shares[index]?.[cell] as number) - 1)));
}

const secondsOf = (runs: Run[]): number => median(runs.map(({ seconds }) => seconds));

function describeMoves(what: string, runs: Run[]): Finding {
  return {
    what: `${what}: move between runs, median and worst`,
    measured: `${percent(median(moves(runs)))} and ${percent(max(moves(runs)))}`,
  };
}

function describePeer(what: string, runs: Run[]): Finding[] {
  return [
    describeMoves(what, runs),
    { what: `${what}: time for 16 cells`, measured: `${secondsOf(runs).toFixed(1)} s` },
  ];
}

/** They take turns, so that both meet the same spells. */
export function* repeatability(): Iterable<Finding> {
  const turns = Array.from({ length: RUNS }, (): [Run, Run] => [ours(), plain("mitata")]);
  const own = turns.map(([run]) => run);
  const mitata = turns.map(([, run]) => run);
  const met = median(moves(own)) <= 0.01 && max(moves(own)) <= 0.04;
  yield { ...describeMoves("lookup-bench", own), target: { words: "at most 1% and 4%", met } };
  const share = secondsOf(own) / secondsOf(mitata);
  yield {
    what: "lookup-bench: time for 16 cells",
    measured: `${secondsOf(own).toFixed(1)} s, or ${share.toFixed(2)} times plain mitata's`,
    target: { words: "at most 0.4 times", met: share <= 0.4 },
  };
  yield* describePeer("plain mitata", mitata);
}

/** Idle and busy runs take turns. The machine's own clock moves between any two runs, so this takes several. */
export function* besideLoad(): Iterable<Finding> {
  const ratios = Array.from({ length: PAIRS_UNDER_LOAD }, () => {
    const idle = ours();
    const stop = besideBusyProcesses(4);
    const busy = ours();
    stop();
    return busy.ns.map((ns, cell) => ns / (idle.ns[cell] as number));
  });
  yield {
    what: "each pair of runs, at its median cell",
    measured: ratios.map((pair) => median(pair).toFixed(2)).join(", "),
  };
  yield ratioFinding(
    "times beside four busy processes, over idle ones, at the median",
    [median(ratios.flat())],
    0.97,
    1.03,
  );
}

/** @pmndrs/labs needs Node 22 or later. */
export function* labs(node: string): Iterable<Finding> {
  yield* describePeer("@pmndrs/labs", [runLabs(node), runLabs(node)]);
}

export function* benchmarkJs(): Iterable<Finding> {
  yield* describePeer("plain benchmark.js", [plain("benchmark"), plain("benchmark")]);
}
