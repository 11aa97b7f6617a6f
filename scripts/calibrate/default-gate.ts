// The gate as most people run it, with no scenario named.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { median } from "simple-statistics";
import type { TimedCell } from "../../results/schema.ts";
import type { Finding } from "./finding.ts";
import { CLI, commitAll, lookupBench, secondsNow } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const WALK = `export default { name: "mine", limits: ["signatures"], create: () => (start, name) => {
  for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner)) {
    if (Object.hasOwn(owner, name)) return owner;
  }
  return null;
} };`;

const REFACTORED = `function findOwner(object, key) {
  let link = object;
  while (link !== null) {
    if (Object.hasOwn(link, key)) return link;
    link = Object.getPrototypeOf(link);
  }
  return link;
}
export default { limits: ["signatures"], name: "mine", create: () => findOwner };`;

const work = (steps: number): string => `() => {
  const table = new Map();
  for (let index = 0; index < ${Math.round(steps)}; index++) table.set(index & 65535, { index });
  return table;
}`;

const operation = (steps: number): string =>
  `import { defineOperation } from "lookup-bench"; export default defineOperation("mine", ${work(steps)});`;

/** As many as take 300 ms on this machine. */
function stepsOfOperation(): number {
  const file = writeScratch("operation.mjs", operation(3e6));
  const [cell] = lookupBench("run", ["--strategy", file, "--scenario", "repeated", "--rounds", "2"]).cells;
  return (3e6 * 300e6) / (cell as TimedCell).nsPerOp.estimate;
}

export function gates(
  name: string,
  before: string,
  after: string,
  runs: number,
  flags: string[] = [],
): { code: number | null; seconds: number }[] {
  writeScratch(join(name, "mine.mjs"), before);
  commitAll(join(SCRATCH, name));
  writeScratch(join(name, "mine.mjs"), after);
  return Array.from({ length: runs }, () => {
    const start = secondsNow();
    const args = [CLI, "gate", "--base", "HEAD", "--strategy", "./mine.mjs", ...flags];
    return {
      code: spawnSync(process.execPath, args, { cwd: join(SCRATCH, name) }).status,
      seconds: secondsNow() - start,
    };
  });
}

export function finding(
  what: string,
  outcomes: ReturnType<typeof gates>,
  exit: number,
  limit: number,
  least: number,
): Finding {
  const good = outcomes.filter(({ code, seconds }) => code === exit && seconds <= limit).length;
  const times = outcomes.map(({ seconds }) => seconds);
  const others = outcomes.flatMap(({ code }) => (code === exit ? [] : [code]));
  return {
    what: `gate exits ${exit}${Number.isFinite(limit) ? ` within ${limit} s` : ""} on ${what}`,
    measured: `${good} of ${outcomes.length} (median ${median(times).toFixed(1)} s, at most ${Math.max(...times).toFixed(1)} s${others.length > 0 ? `, other exits ${others}` : ""})`,
    target: { words: `at least ${least}`, met: good >= least },
  };
}

export function* equalCode(): Iterable<Finding> {
  const outcomes = gates("equal", WALK, `${WALK}\nexport const changed = true;`, 50);
  yield finding("equal code", outcomes, 0, Number.POSITIVE_INFINITY, 49);
  const seconds = median(outcomes.map((outcome) => outcome.seconds));
  yield {
    what: "its time, at the median",
    measured: `${seconds.toFixed(1)} s`,
    target: { words: "at most 12 s", met: seconds <= 12 },
  };
}

/** The walk, with every `period`th lookup done twice. */
const repeating = (period: number): string =>
  `const PERIOD = ${period};
  ${WALK.replace("export default", "const once =")}
  export default { ...once, create: () => {
    const lookup = once.create();
    let untilRepeat = PERIOD;
    return (start, name) => {
      let owner = null;
      let times = 1;
      if (--untilRepeat === 0) { untilRepeat = PERIOD; times = 2; }
      for (; times > 0; times--) owner = lookup(start, name);
      return owner;
    };
  } };`;

export function* fineThreshold(): Iterable<Finding> {
  const flags = ["--threshold", "1", "--scenario", "empty-chain", "--depth", "4"];
  yield finding("2% more work, at --threshold 1", gates("fine", repeating(1e9), repeating(50), 20, flags), 1, 15, 18);
}

export function* refactor(): Iterable<Finding> {
  yield finding("a refactor of every line", gates("refactor", WALK, REFACTORED, 20), 0, 30, 19);
}

export function* slowOperation(): Iterable<Finding> {
  const steps = stepsOfOperation();
  yield finding(
    "an equal operation of 300 ms",
    gates("same", operation(steps), `${operation(steps)} export const changed = true;`, 3),
    0,
    22,
    3,
  );
  yield finding(
    "that operation with 20% more work",
    gates("more", operation(steps), operation(1.2 * steps), 3),
    1,
    22,
    3,
  );
}
