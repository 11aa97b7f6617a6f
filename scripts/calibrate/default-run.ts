import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mean } from "simple-statistics";
import { atLargestCount } from "../../results/analysis/start-up.ts";
import { isStartUp, isTimed } from "../../results/cells.ts";
import { readResults } from "../../results/read.ts";
import { strategies } from "../../strategies/index.ts";
import { noiseIn } from "./conditions.ts";
import { type Finding, percent } from "./finding.ts";
import { CLI, lookupBench, secondsNow } from "./programs.ts";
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

export async function* defaultRun(): AsyncIterable<Finding> {
  let good = 0;
  let goodStartUps = 0;
  for (let run = 1; run <= RUNS; run++) {
    const out = join(SCRATCH, "default");
    const start = secondsNow();
    const child = spawn(process.execPath, [CLI, "run", "--out", out], { stdio: "ignore" });
    const peak = await peakMemoryOf(child);
    const seconds = secondsNow() - start;
    const { cells } = readResults(join(out, "results.json"));
    const timed = cells.filter(isTimed);
    const warm = mean(timed.filter((cell) => !isStartUp(cell)).map(({ converged }) => Number(converged)));
    const startUps = atLargestCount(timed).filter(({ converged }) => converged).length;
    if (seconds <= 25 && warm >= 0.95) good++;
    if (startUps >= 6) goodStartUps++;
    yield {
      what: `default run ${run}`,
      measured: `${seconds.toFixed(1)} s, ${Math.round(peak / 1e6)} MB, ${percent(warm)} of warm cells and ${startUps} of 8 start-ups settled, noise added ${percent(noiseIn(timed))}`,
    };
  }
  const target = (count: number): Finding["target"] => ({ words: "at least 8", met: count >= 8 });
  yield {
    what: "runs within 25 s, with 95% of warm cells settled",
    measured: `${good} of ${RUNS}`,
    target: target(good),
  };
  yield {
    what: "runs with six start-ups settled",
    measured: `${goodStartUps} of ${RUNS}`,
    target: target(goodStartUps),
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
