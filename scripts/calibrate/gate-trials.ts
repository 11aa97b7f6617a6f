import { spawn } from "node:child_process";
import { join } from "node:path";
import { median } from "simple-statistics";
import type { Gate } from "../../results/schema.ts";
import type { Finding } from "./finding.ts";
import { builtInFile, execute, lookupBench, runPlain } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const STRATEGIES = ["linear-scan", "cached-map"];
const EQUIVALENT_TRIALS = 40;
const SLOWDOWN_TRIALS = 20;
const REPOSITORY = join(SCRATCH, "trials");

/** A period that no run reaches. Two such periods are different code that does the same work. */
const NEVER = 1_000_000_000;

/** The built-in strategy, with every `period`th lookup done twice. */
function writeStrategy(side: string, name: string, period: number): string {
  return writeScratch(
    join(side, `${name}.ts`),
    `import builtIn from ${JSON.stringify(builtInFile(name))};
    export default { name: "trial-${name}", limits: builtIn.limits ?? [], create: () => {
      const lookup = builtIn.create();
      let untilRepeat = ${period};
      return (start, name, params) => {
        if (--untilRepeat > 0) return lookup(start, name, params);
        untilRepeat = ${period};
        const first = lookup(start, name, params);
        return lookup(start, name, params) === first ? first : null;
      };
    } };`,
  );
}

function commitBase(): void {
  for (const name of STRATEGIES) writeStrategy("trials", name, NEVER);
  const identity = ["-c", "user.name=calibrate", "-c", "user.email=calibrate@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "base"]]) execute("git", args, REPOSITORY);
}

interface Trial {
  /** The strategies that each method calls slower. */
  ours: string[];
  usual: string[];
  isUndecided: boolean;
  seconds: number;
}

function runTrial(seed: number, slowed?: string): Trial {
  const base = STRATEGIES.map((name) => writeStrategy("base", name, NEVER));
  const head = STRATEGIES.map((name) => writeStrategy("trials", name, name === slowed ? 10 : NEVER - 1));
  const selection = ["--strategy", head.join(), "--scenario", "empty-chain", "--depth", "4", "--seed", String(seed)];
  const { gate, seconds } = lookupBench("gate", ["--base", "HEAD", ...selection], REPOSITORY);
  const { comparisons, outcome } = gate as Gate;
  if (!comparisons.every(({ ratio }) => ratio)) throw new Error("A cell of the trial was not timed.");
  const [before, after] = [base, head].map((files) => runPlain("mitata", files, [4]).ns) as [number[], number[]];
  return {
    ours: STRATEGIES.filter((name) =>
      comparisons.some(({ strategy, verdict }) => strategy === `trial-${name}` && verdict === "slower"),
    ),
    usual: STRATEGIES.filter((_, index) => (after[index] as number) > 1.05 * (before[index] as number)),
    isUndecided: outcome === "undecided",
    seconds,
  };
}

function effort(trials: Trial[]): string {
  const undecided = trials.filter(({ isUndecided }) => isUndecided).length;
  return `${undecided} undecided, median ${median(trials.map(({ seconds }) => seconds)).toFixed(0)} s`;
}

function* falseAlarms(setting: string): Iterable<Finding> {
  const trials = Array.from({ length: EQUIVALENT_TRIALS }, (_, seed) => runTrial(seed));
  const failing = (method: "ours" | "usual"): number => trials.filter((trial) => trial[method].length > 0).length;
  yield {
    what: `gate, equivalent code, ${setting}: false alarms`,
    measured: `${failing("ours")} of ${EQUIVALENT_TRIALS} (${effort(trials)})`,
    target: { words: "at most 1", met: failing("ours") <= 1 },
  };
  yield { what: "the same with plain mitata", measured: `${failing("usual")} of ${EQUIVALENT_TRIALS}` };
}

function* catches(setting: string, hasTarget: boolean): Iterable<Finding> {
  const slowedIn = (trial: number): string => STRATEGIES[trial % STRATEGIES.length] as string;
  const trials = Array.from({ length: SLOWDOWN_TRIALS }, (_, seed) => runTrial(seed, slowedIn(seed)));
  const caught = (method: "ours" | "usual"): string[] =>
    trials.flatMap((trial, index) => (trial[method].join() === slowedIn(index) ? trial[method] : []));
  const tally = (names: string[]): string =>
    `${names.length} of ${SLOWDOWN_TRIALS}: ${STRATEGIES.map((name) => `${name} ${names.filter((other) => other === name).length}`).join(", ")}`;
  yield {
    what: `gate, 10% more work, ${setting}: caught, naming only the right strategy`,
    measured: `${tally(caught("ours"))} (${effort(trials)})`,
    ...(hasTarget && { target: { words: "at least 18", met: caught("ours").length >= 18 } }),
  };
  yield { what: "the same with plain mitata", measured: tally(caught("usual")) };
}

export function* gateTrials({ busyProcesses }: { busyProcesses: number }): Iterable<Finding> {
  commitBase();
  // They watch for their parent's end, so that none outlives an interrupted calibration.
  const spin = `for (;;) { for (let i = 0; i < 1e8; i++); process.kill(${process.pid}, 0); }`;
  const busy = Array.from({ length: busyProcesses }, () => spawn(process.execPath, ["-e", spin], { stdio: "ignore" }));
  const setting = busyProcesses === 0 ? "quiet machine" : `${busyProcesses} busy processes`;
  try {
    yield* falseAlarms(setting);
    yield* catches(setting, busyProcesses === 0);
  } finally {
    for (const child of busy) child.kill();
  }
}
