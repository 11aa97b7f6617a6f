import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isTimed } from "../../results/cells.ts";
import { readResults } from "../../results/read.ts";
import { strategies } from "../../strategies/index.ts";
import { type Finding, percent } from "./finding.ts";
import { CLI, lookupBench, secondsNow } from "./programs.ts";
import { SCRATCH } from "./scratch.ts";

const RUNS = 10;
const SAMPLE_MS = 100;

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
  for (let run = 1; run <= RUNS; run++) {
    const [out, start] = [join(SCRATCH, "default"), secondsNow()];
    const child = spawn(process.execPath, [CLI, "run", "--out", out], { stdio: "ignore" });
    const peak = await peakMemoryOf(child);
    const seconds = secondsNow() - start;
    const { cells, environment } = readResults(join(out, "results.json"));
    const converged = cells.filter(isTimed).filter((cell) => cell.converged).length / cells.length;
    if (seconds <= 45 && converged >= 0.9) good++;
    yield {
      what: `default run ${run}`,
      measured: `${seconds.toFixed(1)} s, ${Math.round(peak / 1e6)} MB, ${percent(converged)} of ${cells.length} cells converged, machine varied ${environment.speedVariation?.toFixed(2)} times`,
    };
  }
  yield {
    what: "default runs within 45 s, with 90% settled",
    measured: `${good} of ${RUNS}`,
    target: { words: "at least 8", met: good >= 8 },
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
