// Planted sizes, leaks, and code that only looks like a leak.

import { join } from "node:path";
import type { Cell, Gate } from "../../results/schema.ts";
import { besideBusyProcesses } from "./conditions.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import { LEAKS, NO_LEAKS, type Plant, SIZES } from "./memory-plants.ts";
import { commitAll, lookupBench } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

// What each call does beside its plant, since a slower call is repeated less often.
const STEPS_OF_WORK = [0, 100, 1000, 10_000, 30_000];

const libraryWith = ([top, call]: Plant, steps: number): string => `${top}
let next = 0, sum = 0;
export function call() { for (let step = 0; step < ${steps}; step++) sum = (sum * 31 + step) | 0; ${call} }`;

const operationOn = (name: string, library: string): string => `import { defineOperation } from "lookup-bench";
import { call } from "./${library}";
export default defineOperation(${JSON.stringify(name)}, () => call());`;

/** Their times do not matter, so each gets one round. */
function runAll(plants: Plant[], steps: number): Cell[] {
  const files = plants.map((plant, index) => {
    writeScratch(`library-${index}.mjs`, libraryWith(plant, steps));
    return writeScratch(`operation-${index}.mjs`, operationOn(`plant-${index}`, `library-${index}.mjs`));
  });
  const { cells } = lookupBench("run", ["--strategy", files.join(), "--scenario", "repeated", "--rounds", "1"]);
  return plants.map((_, index) => cells.find(({ strategy }) => strategy === `plant-${index}`) as Cell);
}

export function* plantedSizes(): Iterable<Finding> {
  const read = (): number[] =>
    runAll(
      SIZES.map(([, call]) => ["", call]),
      0,
    ).map(({ memory }) => memory?.heldBytes ?? 0);
  const idle = read();
  yield ratioFinding(
    "held bytes over the planted, from 104 bytes to 1 MB",
    SIZES.map(([bytes], index) => (idle[index] as number) / bytes),
    0.95,
    1.05,
  );
  const stop = besideBusyProcesses(4);
  const busy = read();
  stop();
  yield ratioFinding(
    "the same beside four busy processes, over idle",
    busy.map((bytes, index) => bytes / (idle[index] as number)),
    0.98,
    1.02,
  );
}

function countFinding(what: string, names: string[], all: number, most?: number): Finding {
  const measured = `${names.length} of ${all}${names.length > 0 ? ` (${names.join("; ")})` : ""}`;
  return { what, measured, target: most === undefined ? undefined : { words: `${most}`, met: names.length <= most } };
}

export function* plantedLeaks(): Iterable<Finding> {
  const write = (file: string, text: string): string => writeScratch(join("leaks", file), text);
  write("operation.mjs", operationOn("planted", "library.mjs"));
  write("library.mjs", libraryWith(["", ""], 1000));
  commitAll(join(SCRATCH, "leaks"));
  const flags = ["--base", "HEAD", "--strategy", "./operation.mjs", "--scenario", "repeated"];
  const found = Object.entries(LEAKS).map(([name, plant]) => {
    write("library.mjs", libraryWith(plant, 1000));
    const { exitCode, comparisons } = lookupBench("gate", flags, join(SCRATCH, "leaks")).gate as Gate;
    const { verdict, leak } = comparisons[0]?.memory ?? {};
    return { name, fails: exitCode === 1 && verdict === "leaks", isNamed: /pile|bus|timer/i.test(leak?.holder ?? "") };
  });
  const names = (isAmong: (each: (typeof found)[number]) => boolean): string[] =>
    found.filter(isAmong).map(({ name }) => name);
  yield countFinding(
    "planted leaks that do not fail the gate as leaks",
    names(({ fails }) => !fails),
    found.length,
    0,
  );
  yield countFinding(
    "those whose holder is not named",
    names(({ isNamed }) => !isNamed),
    found.length,
  );
}

export function* falseLeaks(): Iterable<Finding> {
  const names = Object.keys(NO_LEAKS);
  const read = STEPS_OF_WORK.flatMap((steps) =>
    runAll(Object.values(NO_LEAKS), steps).map(({ memory }, index) => ({
      name: `${names[index]}, with ${steps} steps`,
      ...memory,
    })),
  );
  const leaking = read.filter(({ leakedBytes }) => leakedBytes).map(({ name }) => name);
  const untold = read.filter(({ leakedBytes }) => leakedBytes === undefined).map(({ name }) => name);
  yield countFinding("rings, LRU caches, weak caches and garbage that are called leaks", leaking, read.length, 0);
  yield countFinding("those that get no figure", untold, read.length);
}
