// Makes this machine like the ones that people have.
import { spawn, spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { mean } from "simple-statistics";
import type { TimedCell } from "../../results/schema.ts";
import { writeScratch } from "./scratch.ts";

/** Gives the function that ends them. */
export function besideBusyProcesses(count: number): () => void {
  // They watch for their parent's end, so that none outlives an interrupted calibration.
  const spin = `for (;;) { for (let i = 0; i < 1e8; i++); process.kill(${process.pid}, 0); }`;
  const busy = Array.from({ length: count }, () => spawn(process.execPath, ["-e", spin], { stdio: "ignore" }));
  return () => {
    for (const child of busy) child.kill();
  };
}

/** The environment in which `taskset` fails. */
export function withoutTaskset(): NodeJS.ProcessEnv {
  const file = writeScratch(join("unpinned", "taskset"), "#!/bin/sh\nexit 1\n");
  chmodSync(file, 0o755);
  return { PATH: `${dirname(file)}${delimiter}${process.env.PATH}` };
}

/** Whatever is started from now on shares one CPU, where there is `taskset`. Gives the function that undoes it. */
export function onOneCpu(): () => void {
  const taskset = (...args: string[]): string =>
    spawnSync("taskset", ["-cp", ...args, String(process.pid)], { encoding: "utf8" }).stdout ?? "";
  const allowed = /[\d,-]+\s*$/.exec(taskset())?.[0].trim() ?? "0";
  taskset(String(Number.parseInt(allowed, 10)));
  return () => void taskset(allowed);
}

/** What kind of spell a run met: how much longer its warm rounds took than they would have on the quiet machine. */
export function noiseIn(cells: TimedCell[]): number {
  const slowdowns = cells.flatMap(({ rounds, nsPerOp }) =>
    rounds.flatMap(({ meanNs }) => (meanNs ? [meanNs / nsPerOp.estimate] : [])),
  );
  return mean(slowdowns) - 1;
}
