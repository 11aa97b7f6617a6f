// Two CPUs may run at different speeds, so the pages that are compared take their turns on the same one.
import { readFileSync } from "node:fs";
import type { CDPSession } from "puppeteer-core";
import { cpusForHeats, pinMainThread } from "../cpus.ts";

/** A browser in a container numbers its processes in its own way, and ours with that number is a stranger. */
function usesProfile(pid: number, profile: string): boolean {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(profile);
  } catch {
    return false;
  }
}

/** Gives the function that pins every open page of Chromium. Without `taskset` it does nothing. */
export function chromiumPinner(session: Pick<CDPSession, "send">, profile: string): () => Promise<void> {
  const cpu = cpusForHeats().at(-1);
  let pinned: number[] = [];
  return async () => {
    if (cpu === undefined) return;
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const pages = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    for (const pid of pages) if (!pinned.includes(pid) && usesProfile(pid, profile)) pinMainThread(pid, cpu);
    pinned = pages;
  };
}
