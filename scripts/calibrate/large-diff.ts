// How a gate's time grows with the diff. Each has one slow branch, for symbols, among changed functions that never run.

import { join } from "node:path";
import { median } from "simple-statistics";
import type { Finding } from "./finding.ts";
import { commitAll, lookupBench } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const TRIES = 3;
// The rest of a gate is kept short, or it would hide what the diff costs.
const FLAGS = ["--base", "HEAD", "--strategy", "./mine.mjs", "--scenario", "empty-chain", "--depth", "4"];
const SHORT = ["--programs", "100", "--survey-time", "0.02"];

function sourceOf(functions: number, isChanged: boolean): string {
  return [
    `export default { name: "mine", limits: ["signatures"], create: () => (start, name) => {
      if (typeof name === "symbol") { ${isChanged ? "globalThis.trace = new Error().stack;" : ""} }
      for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) if (Object.hasOwn(owner, name)) return owner;
      return null;
    } };`,
    ...Array.from(
      { length: functions },
      (_, index) => `export const f${index} = (a) => a ${isChanged ? "*" : "+"} ${index};`,
    ),
  ].join("\n");
}

function gatesBeside(functions: number): { seconds: number; failed: number } {
  const file = join(`diff-${functions}`, "mine.mjs");
  const repository = join(SCRATCH, `diff-${functions}`);
  writeScratch(file, sourceOf(functions, false));
  commitAll(repository);
  writeScratch(file, sourceOf(functions, true));
  const results = Array.from({ length: TRIES }, () => lookupBench("gate", [...FLAGS, ...SHORT], repository));
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    failed: results.filter(({ gate }) => gate?.outcome === "failed").length,
  };
}

export function* largeDiff(): Iterable<Finding> {
  const none = gatesBeside(0);
  const small = gatesBeside(500);
  const large = gatesBeside(5000);
  const times = large.seconds / small.seconds;
  yield {
    what: "a gate beside 5,000 changed lines, over one beside 500",
    measured: `${times.toFixed(1)} times (${[none, small, large].map(({ seconds }) => seconds.toFixed(1)).join(", ")} s beside 0, 500 and 5,000)`,
    target: { words: "at most 10 times", met: times <= 10 },
  };
  yield {
    what: "those beside 5,000 that fail on the slow branch",
    measured: `${large.failed} of ${TRIES}`,
    target: { words: "all", met: large.failed === TRIES },
  };
}
