import { parse } from "node:path";
import { median } from "simple-statistics";
import { groupBy } from "../../input/collections.ts";
import { ratioOf } from "../../results/analysis/ratio.ts";
import { isTimed, keyOf } from "../../results/cells.ts";
import type { TimedCell } from "../../results/schema.ts";
import { quietProbeOf } from "../../results/statistics/machine-speed.ts";
import { besideBusyProcesses } from "./conditions.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import {
  builtInFile,
  emptyChainFile,
  lookupBench,
  POST_DEPTHS,
  POST_STRATEGIES,
  runEmptyChain,
  runPlainLoop,
} from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const TRIES = 3;
const QUIET_WITHIN = 1.25;

const cellOf = (cells: TimedCell[], name: string): TimedCell =>
  cells.find(({ strategy }) => strategy === name) as TimedCell;

/** The stretches that no neighbour slowed. */
export function quietOf(times: number[]): number {
  const fastest = Math.min(...times);
  return median(times.filter((ns) => ns <= QUIET_WITHIN * fastest));
}

/** Our runs and the plain loops take turns, and each side is read where the machine was quiet. */
async function overPlainLoops(files: string[]): Promise<number[]> {
  const subjects = files.map((strategy) => ({ strategy, ours: [] as number[], plain: [] as number[] }));
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const { cells } = runEmptyChain(files, [4], "--rounds", "12");
    for (const { strategy, ours, plain } of subjects) {
      ours.push(cellOf(cells, parse(strategy).name).nsPerOp.estimate);
      plain.push(...(await runPlainLoop({ strategy, scenario: emptyChainFile(), stretches: 40, milliseconds: 30 })));
    }
  }
  return subjects.map(({ ours, plain }) => quietOf(ours) / quietOf(plain));
}

export async function* accuracy(): AsyncIterable<Finding> {
  const names = [...POST_STRATEGIES, "own-check"];
  for (const [index, ratio] of (await overPlainLoops(names.map(builtInFile))).entries())
    yield ratioFinding(`${names[index]} at depth 4, over a plain loop`, [ratio], 0.9, 1.1);
}

/** Plain Node runs these files as they are. */
export async function* namedImport(): AsyncIterable<Finding> {
  const walk = (
    name: string,
  ): string => `export default { name: "${name}", limits: ["signatures"], create: () => (start, name) => {
    for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) if (has(owner, name)) return owner;
    return null;
  } };`;
  const has = "(owner, name) => Object.hasOwn(owner, name)";
  writeScratch("helper.cjs", `exports.has = ${has};`);
  const [named = 0, inline = 0] = await overPlainLoops([
    writeScratch("named.mjs", `import { has } from "./helper.cjs"; ${walk("named")}`),
    writeScratch("inline.mjs", `const has = ${has}; ${walk("inline")}`),
  ]);
  yield ratioFinding(
    "a CommonJS helper over an inline one, against the same in plain Node",
    [named / inline],
    0.9,
    1.1,
  );
}

function variantOf(name: string, suffix: string, lookup: string, more = ""): string {
  return writeScratch(
    `${name}-${suffix}.ts`,
    `import once from ${JSON.stringify(builtInFile(name))};
    export default { name: "${name}-${suffix}", ${more} create: () => { const lookup = once.create(); ${lookup} } };`,
  );
}

export function* doubleWork(runtime = "node"): Iterable<Finding> {
  const names = ["exception-driven", "linear-scan"];
  // Both go through a wrapper, since an error's cost depends on the frames above it.
  const repeated = (times: number): string =>
    `return (start, name, params) => { let owner = null; for (let time = 0; time < ${times}; time++) owner = lookup(start, name, params); return owner; };`;
  const files = names.flatMap((name) => [variantOf(name, "once", repeated(1)), variantOf(name, "twice", repeated(2))]);
  const { cells } = runEmptyChain(files, [4], "--rounds", runtime === "node" ? "40" : "14", "--runtime", runtime);
  for (const name of names) {
    const { estimate } = ratioOf(cellOf(cells, `${name}-twice`), cellOf(cells, `${name}-once`));
    yield ratioFinding(`${name} done twice, over once, on ${runtime}`, [estimate], 1.9, 2.1);
  }
}

/** One run has the same scenario under two names. Only one of them admits the two bad neighbours. */
export function* neighbours(): Iterable<Finding> {
  const bad = [
    variantOf(
      "own-check",
      "hoarder",
      "const kept = []; let at = 0; return (start, name) => { kept[at++ % 4096] = new Array(500).fill(name); return lookup(start, name); };",
      'limits: ["signatures"],',
    ),
    variantOf(
      "own-check",
      "patcher",
      "Object.hasOwn = (owner, name) => Object.getOwnPropertyDescriptor(owner, name) !== undefined; Array.prototype[7] = 1; Error.stackTraceLimit = 99; return lookup;",
      'limits: ["signatures"],',
    ),
  ];
  const twins = writeScratch(
    "twins.ts",
    `import chain from ${JSON.stringify(emptyChainFile())};
    export default [{ ...chain, name: "alone", needs: ["signatures"] }, { ...chain, name: "beside" }];`,
  );
  const strategies = [...POST_STRATEGIES, "own-check", ...bad].join();
  const cells = lookupBench("run", [
    "--scenario",
    twins,
    "--strategy",
    strategies,
    "--depth",
    "4",
    "--rounds",
    "30",
  ]).cells.filter(isTimed);
  const ratios = groupBy(cells, ({ strategy }) => strategy).flatMap(([alone, beside]) =>
    beside ? [beside.nsPerOp.estimate / alone.nsPerOp.estimate] : [],
  );
  yield ratioFinding(
    "five cells beside neighbours that allocate heavily and patch built-ins, over the same alone",
    ratios,
    0.95,
    1.05,
  );
}

/** The machine's own speed differs between any two runs, so this compares what readers do: two strategies of one run. */
export function* busyClock(runtime: string): Iterable<Finding> {
  const scanOverWalk = (busyProcesses: number): number => {
    const stop = besideBusyProcesses(busyProcesses);
    const { cells } = runEmptyChain(["linear-scan", "own-check"], [4], "--rounds", "20", "--runtime", runtime);
    stop();
    return ratioOf(cellOf(cells, "linear-scan"), cellOf(cells, "own-check")).estimate;
  };
  const changes = Array.from({ length: TRIES }, () => scanOverWalk(2) / scanOverWalk(0));
  yield ratioFinding(
    `a scan over a walk beside two busy processes, over the same without, on ${runtime}`,
    [median(changes)],
    0.95,
    1.05,
  );
}

/** Built-in cells share processes, and a file of `--import` gives every cell its own. Both runs are read against the probe. */
export function* sharedProcesses(): Iterable<Finding> {
  const overProbe = (...flags: string[]): number[] => {
    const { cells } = runEmptyChain(POST_STRATEGIES, POST_DEPTHS, "--rounds", "12", ...flags);
    return cells.map(({ nsPerOp }) => nsPerOp.estimate / (quietProbeOf(cells) as number));
  };
  const tries = Array.from({ length: TRIES }, () => {
    const own = overProbe("--import", writeScratch("nothing.mjs", ""));
    return overProbe().map((shared, cell) => shared / (own[cell] as number));
  });
  const ratios = (tries[0] as number[]).map((_, cell) => median(tries.map((each) => each[cell] as number)));
  yield ratioFinding(
    "cells in shared processes over the same in their own, at the median",
    [median(ratios)],
    0.98,
    1.02,
  );
  yield ratioFinding("the same for each of the 16 cells", ratios, 0.95, 1.05);
}

/** An engine's mean has the machine's noise in it, so its quietest try counts. */
export function* engines(): Iterable<Finding> {
  const tries = Array.from({ length: TRIES }, () => runEmptyChain(POST_STRATEGIES, POST_DEPTHS, "--engine", "both"));
  const ratios = groupBy(
    tries.flatMap(({ cells }) => cells),
    (cell) => keyOf(cell),
  ).map((same) => ({
    ...same[0],
    ratio: Math.min(...same.map(({ engineNs = Number.POSITIVE_INFINITY, nsPerOp }) => engineNs / nsPerOp.estimate)),
  }));
  for (const alike of groupBy(ratios, ({ engine, strategy }) => `${engine} ${strategy}`)) {
    const what = `${alike[0].engine}'s own time over ours, for ${alike[0].strategy} at depths 1 to 4`;
    yield ratioFinding(
      what,
      alike.map(({ ratio }) => ratio),
      0.85,
      1.15,
    );
  }
}
