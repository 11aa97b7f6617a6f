// Costs that a short round, or a pick of its best moments, could miss. Each is held to a long loop in plain Node.

import { join } from "node:path";
import type { Gate, TimedCell } from "../../results/schema.ts";
import { onOneCpu } from "./conditions.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import { commitAll, lookupBench, runPlainLoop } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const TRIES = 3;
const PLAIN_LOOP_MS = 2500;

/** Each is a statement that runs before a lookup of about 100 ns. `again(n)` does the work of n lookups. */
const COSTS: Record<string, string> = {
  "a burst every 3 ms": "if (calls % 30_000 === 0) again(9000);",
  "a burst every 100 ms": "if (calls % 1_000_000 === 0) again(300_000);",
  "one costly query among 4,000": 'if (name === "valueOf") again(1200);',
  "more garbage": "kept[0] = new Array(24);",
  "garbage that lives for 20 ms": "if (calls % 2 === 0) kept[(calls >> 1) % 100_000] = [calls, start];",
  "a slow phase of 30 ms in every 100": "if (calls % 800_000 >= 650_000) again(1);",
  "a sleep every 5 ms": "if (calls % 50_000 === 0) Atomics.wait(pause, 0, 0, 1);",
  "a cost that sets in after 50 ms": "if (calls > 500_000 && calls % 3 === 0) again(1);",
};

const SCENARIO = `export default { name: "many", build: ({ depth }) => {
  let type = class {};
  for (let level = 1; level < depth; level++) type = class extends type {};
  return { queries: Array.from({ length: 4000 }, (_, index) => [type.prototype, index === 2500 ? "valueOf" : "toString"]) };
} };`;

function strategyWith(name: string, cost: string): string {
  return `const walk = (start, name) => {
    for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) if (Object.hasOwn(owner, name)) return owner;
    return null;
  };
  export default { name: "${name}", limits: ["signatures"], create: () => {
    const kept = new Array(100_000).fill(null), pause = new Int32Array(new SharedArrayBuffer(4));
    let calls = 0, last = null;
    const again = (times) => { for (let time = 0; time < times; time++) kept[1] = walk(last, "toString"); };
    return (start, name) => {
      if (++calls === 1) last = start;
      ${cost}
      return walk(start, name);
    };
  } };`;
}

/** The two loops run at once on one CPU, so that they meet the same machine. The try that met the quietest counts. */
async function plainRatio(files: string[], scenario: string): Promise<number> {
  const tries: { base: number; ratio: number }[] = [];
  const release = onOneCpu();
  while (tries.length < TRIES) {
    const loops = files.map((strategy) =>
      runPlainLoop({ strategy, scenario, stretches: 1, milliseconds: PLAIN_LOOP_MS }),
    );
    const [base = 0, planted = 0] = (await Promise.all(loops)).flat();
    tries.push({ base, ratio: planted / base });
  }
  release();
  return tries.sort((a, b) => a.base - b.base)[0]?.ratio as number;
}

export async function* hiddenCosts(): AsyncIterable<Finding> {
  const repository = join(SCRATCH, "hidden");
  const write = (name: string, cost: string): string =>
    writeScratch(join("hidden", `${name}.mjs`), strategyWith(name, cost));
  const scenario = writeScratch(join("hidden", "many.mjs"), SCENARIO);
  const files = [write("even", ""), write("mine", "")];
  commitAll(repository);
  const flags = ["--scenario", scenario, "--depth", "4", "--programs", "1"];
  for (const [what, cost] of Object.entries(COSTS)) {
    write("mine", cost);
    const plain = await plainRatio(files, scenario);
    const { cells } = lookupBench("run", ["--strategy", files.join(), ...flags], repository);
    const timeOf = (name: string): number =>
      (cells.find(({ strategy }) => strategy === name) as TimedCell).nsPerOp.estimate;
    const gate = lookupBench("gate", ["--base", "HEAD", "--strategy", "./mine.mjs", ...flags], repository).gate as Gate;
    const { verdict, ratio } = gate.comparisons.find((cell) => cell.scenario === "many") ?? {};
    const read = [timeOf("mine") / timeOf("even"), ratio?.estimate ?? 0];
    const finding = ratioFinding(
      `${what}: run's and gate's ratio, over a plain loop's ${plain.toFixed(2)}`,
      read.map((each) => each / plain),
      0.9,
      1.1,
    );
    yield {
      ...finding,
      measured: `${finding.measured}, ${verdict}`,
      target: { words: "0.9 to 1.1, slower", met: finding.target?.met === true && verdict === "slower" },
    };
  }
}
