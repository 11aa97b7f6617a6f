import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { distinct } from "../../input/collections.ts";
import { adviceOf } from "../../reports/advice/advice.ts";
import { sentencesOf } from "../../reports/advice/paragraph.ts";
import { atLargestCount } from "../../results/analysis/start-up.ts";
import { isStartUp, isTimed } from "../../results/cells.ts";
import { readResults } from "../../results/read.ts";
import type { Results, TimedCell } from "../../results/schema.ts";
import { strategies } from "../../strategies/index.ts";
import { noiseIn } from "./conditions.ts";
import { type Finding, percent } from "./finding.ts";
import { CLI, lookupBench, secondsNow } from "./programs.ts";
import type { Run } from "./repeatability.ts";
import { moves } from "./repeatability.ts";
import { SCRATCH } from "./scratch.ts";

const RUNS = 10;
const SAMPLE_MS = 250;

/** The resident memory of a process and all that it has started, in bytes. Shared pages count once for each. Linux only. */
function residentBytes(pid: number): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) * 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce((sum, child) => sum + residentBytes(Number(child)), own);
  } catch {
    // It has just ended.
    return 0;
  }
}

/** Resolves when the process has ended, which it must do without failing. */
export async function peakMemoryOf(child: ChildProcess): Promise<number> {
  let peak = 0;
  const sampling = setInterval(() => {
    peak = Math.max(peak, residentBytes(child.pid as number));
  }, SAMPLE_MS);
  const [code] = await once(child, "exit");
  clearInterval(sampling);
  if (code !== 0) throw new Error(`${child.spawnargs.join(" ")} exited with ${code}.`);
  return peak;
}

/** The strategies that the advice names, for a hot path and for start-up. */
function advisedIn(results: Results): string {
  return adviceOf(results)
    .flatMap(({ paragraphs }) => paragraphs.map(({ lead }) => sentencesOf({ lead, rest: "" })))
    .join(" ");
}

export async function* defaultRun(): AsyncIterable<Finding> {
  const runs: (Run & { advice: string })[] = [];
  for (let run = 1; run <= RUNS; run++) {
    const out = join(SCRATCH, "default");
    const start = secondsNow();
    const child = spawn(process.execPath, [CLI, "run", "--out", out], { stdio: "ignore" });
    const peak = await peakMemoryOf(child);
    const seconds = secondsNow() - start;
    const results = readResults(join(out, "results.json"));
    const timed = results.cells.filter(isTimed);
    const warm = timed.filter((cell) => !isStartUp(cell));
    const settled = (cells: TimedCell[]): string =>
      `${cells.filter(({ converged }) => converged).length} of ${cells.length}`;
    runs.push({ seconds, advice: advisedIn(results), ns: timed.map(({ nsPerOp }) => nsPerOp.estimate) });
    yield {
      what: `default run ${run}`,
      measured: `${seconds.toFixed(1)} s, ${Math.round(peak / 1e6)} MB, ${settled(warm)} warm cells and ${settled(atLargestCount(timed))} start-ups settled, noise added ${percent(noiseIn(timed))}`,
    };
  }
  const inTime = runs.filter(({ seconds }) => seconds <= 30).length;
  const advice = distinct(runs.map((run) => run.advice));
  const move = median(moves(runs));
  yield { what: "runs within 30 s", measured: `${inTime} of ${RUNS}`, target: { words: "all", met: inTime === RUNS } };
  yield {
    what: "their advice",
    measured: advice.join(" Or: "),
    target: { words: "the same", met: advice.length === 1 },
  };
  yield {
    what: "a cell's move from one run to the next, at the median",
    measured: percent(move),
    target: { words: "at most 2.5%", met: move <= 0.025 },
  };
}

export function* questions(): Iterable<Finding> {
  for (const question of new Set(strategies.map((strategy) => strategy.question ?? "declaring-class"))) {
    const { seconds, cells } = lookupBench("run", ["--question", question]);
    const converged = cells.filter(isTimed).filter((cell) => cell.converged).length;
    yield {
      what: `run --question ${question}`,
      measured: `${seconds.toFixed(1)} s (${converged} of ${cells.length} cells converged)`,
      target: { words: "at most 40 s", met: seconds <= 40 },
    };
  }
}
