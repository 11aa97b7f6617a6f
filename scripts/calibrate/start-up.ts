import { spawn } from "node:child_process";
import { join } from "node:path";
import { median } from "simple-statistics";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { TimedCell } from "../../results/schema.ts";
import { peakMemoryOf } from "./default-run.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import { buildPlainProgram, CLI, execute, lookupBench, secondsNow } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const CLASSES = 2000;
const ALTERNATIONS = 7;
const PROCESSES = 4;
const PLANTED_NS = 20_000;

const SUBJECTS = [
  ["declaring-class", "own-check"],
  ["list-methods", "list-cache"],
  ["nearest-metadata", "map-per-key"],
] as const;

function ours(question: string, strategies: string, rounds: number): TimedCell[] {
  const flags = ["--scenario", "start-up", "--class-count", String(CLASSES), "--rounds", String(rounds)];
  return lookupBench("run", ["--question", question, "--strategy", strategies, ...flags]).cells as TimedCell[];
}

/** The same classes and the same work, in plain Node with no flags, on the wall clock. */
function plainScript(question: string, strategy: string): string {
  return buildPlainProgram(
    [join(PACKAGE_ROOT, "strategies", question, `${strategy}.ts`)],
    `import scenario from ${JSON.stringify(join(PACKAGE_ROOT, "scenarios", question, "start-up.scenario.ts"))};
    const { setup, queries } = scenario.build({ depth: 4, classCount: ${CLASSES}, random: { pick: (items) => items[0] } });
    const start = performance.now(), lookup = strategies[0].create(setup);
    for (let index = 0; index < queries.length; index++) globalThis.answer = lookup(queries[index][0], queries[index][1]);
    const elapsed = performance.now() - start;
    console.log(elapsed * 1e6 / queries.length);`,
  );
}

function* againstPlainScripts(): Iterable<Finding> {
  for (const [question, strategy] of SUBJECTS) {
    const script = plainScript(question, strategy);
    const ratios = Array.from({ length: ALTERNATIONS }, () => {
      const plain = Array.from({ length: PROCESSES }, () => Number(execute(process.execPath, [script]).stdout));
      return (ours(question, strategy, PROCESSES)[0] as TimedCell).nsPerOp.estimate / median(plain);
    });
    yield ratioFinding(`start-up of ${strategy}, over a plain script`, [median(ratios)], 0.75, 1.25);
  }
}

function plantedCost(): Finding {
  const files = [0, PLANTED_NS].map((ns) =>
    writeScratch(
      `planted-${ns}.mjs`,
      `const seen = new WeakSet(), now = performance.now.bind(performance);
      export default { name: "planted-${ns}", limits: ["signatures"], create: () => (start, name) => {
        if (!seen.has(start)) { seen.add(start); for (const end = now() + ${ns / 1e6}; now() < end; ); }
        for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) if (Object.hasOwn(owner, name)) return owner;
        return null;
      } };`,
    ),
  );
  const [without = 0, planted = 0] = ours("declaring-class", files.join(), 12).map(({ nsPerOp }) => nsPerOp.estimate);
  return ratioFinding(
    "20 µs planted per first sight of a class, as read over as planted",
    [(planted - without) / PLANTED_NS],
    0.9,
    1.1,
  );
}

async function costOfHarness(question: string, strategy: string, classes: number): Promise<number[]> {
  const flags = ["--question", question, "--strategy", strategy, "--scenario", "start-up", "--rounds", "2"];
  const start = secondsNow();
  const args = [CLI, "run", ...flags, "--class-count", String(classes), "--out", join(SCRATCH, "out")];
  const memory = await peakMemoryOf(spawn(process.execPath, args, { stdio: "ignore" }));
  return [secondsNow() - start, memory];
}

export async function* startUp(): AsyncIterable<Finding> {
  yield* againstPlainScripts();
  yield plantedCost();
  const rises: number[][] = [];
  for (const [question, strategy] of [
    ...SUBJECTS,
    ["merged-metadata", "copy-down"],
    ["find-handler", "map-walk"],
    ["resolve-route", "trie"],
  ]) {
    const few = await costOfHarness(question, strategy, 4000);
    rises.push((await costOfHarness(question, strategy, 40_000)).map((cost, index) => cost / (few[index] as number)));
  }
  for (const [index, what] of ["time", "memory"].entries())
    yield ratioFinding(
      `a run's ${what} for 40,000 classes over 4,000, on six questions`,
      rises.map((rise) => rise[index] as number),
      0,
      10,
    );
}
