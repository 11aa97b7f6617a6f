// How a run's time and memory grow with the tasks of another library's file.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { mean } from "simple-statistics";
import { peakMemoryOf } from "./default-run.ts";
import type { Finding } from "./finding.ts";
import { CLI, secondsNow } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const FEW_TASKS = 10;
const SMALL_RUNS = 6;

async function costOf(tasks: number): Promise<{ seconds: number; bytes: number }> {
  const file = writeScratch(
    `suite-${tasks}.mjs`,
    `import { Bench } from "tinybench";
    const bench = new Bench();
    for (let task = 0; task < ${tasks}; task++) {
      const text = JSON.stringify(Array.from({ length: 50 + (task % 10) }, (_, index) => index));
      bench.add("parse " + task, () => JSON.parse(text));
    }
    await bench.run();`,
  );
  const start = secondsNow();
  const args = [CLI, "run", file, "--out", join(SCRATCH, "out")];
  const bytes = await peakMemoryOf(spawn(process.execPath, args, { cwd: SCRATCH, stdio: "ignore" }));
  return { seconds: secondsNow() - start, bytes };
}

export async function* largeSuite(): AsyncIterable<Finding> {
  // One small run would meet a single spell, where the large one meets many.
  const secondsOfFew: number[] = [];
  const runFew = async (): Promise<void> => {
    for (let run = 0; run < SMALL_RUNS / 2; run++) secondsOfFew.push((await costOf(FEW_TASKS)).seconds);
  };
  await runFew();
  const many = await costOf(10 * FEW_TASKS);
  await runFew();
  const few = mean(secondsOfFew);
  const times = many.seconds / few;
  yield {
    what: "a run of 100 tasks in one group, over one of 10",
    measured: `${times.toFixed(1)} times (${few.toFixed(0)} and ${many.seconds.toFixed(0)} s)`,
    target: { words: "at most 10 times", met: times <= 10 },
  };
  yield {
    what: "its memory",
    measured: `${Math.round(many.bytes / 1e6)} MB`,
    target: { words: "under 1,500 MB", met: many.bytes < 1.5e9 },
  };
}
