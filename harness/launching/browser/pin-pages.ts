// Two CPUs may run at different speeds, so the pages that are compared take their turns on the same one.

import { readdirSync } from "node:fs";
import { cpusForHeats, pinMainThread, readSystemFile } from "../cpus.ts";

/** Empty for a process that has just ended. */
const readAbout = (pid: number, file: string): string => readSystemFile(`/proc/${pid}/${file}`) ?? "";

function descendantsOf(root: number): number[] {
  const pids = readdirSync("/proc").map(Number).filter(Number.isInteger);
  const parents = pids.map((pid) => Number(/^PPid:\s*(\d+)/m.exec(readAbout(pid, "status"))?.[1]));
  const family = [root];
  for (const parent of family) family.push(...pids.filter((_, index) => parents[index] === parent));
  return family.slice(1);
}

/** By Chromium's argument, or by the name that Firefox gives the process. */
function holdsPage(pid: number): boolean {
  return readAbout(pid, "cmdline").includes("--type=renderer") || readAbout(pid, "comm").startsWith("Isolated Web");
}

/** Gives the function that pins every open page of that browser. Without `taskset` it does nothing. */
export function pagePinner(browserPid: number): () => void {
  const cpu = cpusForHeats().at(-1);
  let pinned: number[] = [];
  return () => {
    if (cpu === undefined) return;
    const pages = descendantsOf(browserPid).filter(holdsPage);
    for (const pid of pages) if (!pinned.includes(pid)) pinMainThread(pid, cpu);
    pinned = pages;
  };
}
