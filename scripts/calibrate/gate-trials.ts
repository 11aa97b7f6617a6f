import { join } from "node:path";
import { median } from "simple-statistics";
import type { Gate } from "../../results/schema.ts";
import { besideBusyProcesses, withoutTaskset } from "./conditions.ts";
import type { Finding } from "./finding.ts";
import { builtInFile, commitAll, lookupBench } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

// One that allocates, and one that does not.
const STRATEGIES = ["linear-scan", "cached-map"];
const REPOSITORY = join(SCRATCH, "trials");
const SECONDS_PER_CELL = 15;

/** A period that no run reaches. Two such periods are different code that does the same work. */
const NEVER = 1_000_000_000;

export interface TrialSetting {
  name: string;
  /** Percent. */
  moreWork: number;
  threshold: number;
  catches: { trials: number; least: number };
  alarms: { trials: number; most: number };
  busyProcesses?: number;
  isUnpinned?: boolean;
  runtime?: string;
}

/** The built-in strategy, with every `period`th lookup done twice. */
function writeStrategy(name: string, period: number): string {
  return writeScratch(
    join("trials", `${name}.ts`),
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
  for (const name of STRATEGIES) writeStrategy(name, NEVER);
  writeScratch(join("trials", "package.json"), '{ "type": "module" }');
  commitAll(REPOSITORY);
}

/** One gate of both strategies. Gives their verdicts, in order. */
function runTrial(
  { threshold, isUnpinned, runtime = "node" }: TrialSetting,
  seed: number,
  period: number,
): { verdicts: string[]; seconds: number } {
  const files = STRATEGIES.map((name) => writeStrategy(name, period));
  const selection = [
    "--strategy",
    files.join(),
    "--scenario",
    "empty-chain",
    "--depth",
    "4",
    "--seed",
    String(seed),
    "--runtime",
    runtime,
  ];
  const limits = [
    "--threshold",
    String(threshold),
    // A gate that has failed spends no more on its other cell, and each is a trial of its own.
    ...(runtime === "node"
      ? ["--max-time", String(SECONDS_PER_CELL * STRATEGIES.length)]
      : ["--accept", "empty-chain"]),
  ];
  const { gate, environment } = lookupBench(
    "gate",
    ["--base", "HEAD", ...selection, ...limits],
    REPOSITORY,
    isUnpinned ? withoutTaskset() : {},
  );
  const { comparisons } = gate as Gate;
  if (!comparisons.every(({ ratio }) => ratio) || (isUnpinned && environment.pinned))
    throw new Error(
      `The trial did not run as it was meant to. ${comparisons.flatMap(({ note }) => note ?? []).join(". ")}`,
    );
  const verdicts = STRATEGIES.map(
    (name) => comparisons.find(({ strategy }) => strategy === `trial-${name}`)?.verdict as string,
  );
  return { verdicts, seconds: environment.seconds };
}

function* tally(
  setting: TrialSetting,
  what: string,
  period: number,
  trials: number,
  target: (slower: number) => Finding["target"],
): Iterable<Finding> {
  const outcomes = Array.from({ length: trials }, (_, seed) => runTrial(setting, seed, period));
  const seconds = median(outcomes.map((outcome) => outcome.seconds)) / STRATEGIES.length;
  for (const [index, name] of STRATEGIES.entries()) {
    const [slower = 0, undecided] = ["slower", "undecided"].map(
      (verdict) => outcomes.filter(({ verdicts }) => verdicts[index] === verdict).length,
    );
    yield {
      what: `gate, ${setting.name}, ${name}: ${what}`,
      measured: `${slower} of ${trials} (${undecided} undecided, median ${seconds.toFixed(1)} s a cell)`,
      target: target(slower),
    };
  }
}

export function* gateTrials(setting: TrialSetting): Iterable<Finding> {
  const { moreWork, catches, alarms, busyProcesses = 0 } = setting;
  commitBase();
  const stop = besideBusyProcesses(busyProcesses);
  try {
    yield* tally(
      setting,
      `catches of ${moreWork}% more work`,
      Math.round(100 / moreWork),
      catches.trials,
      (slower) => ({ words: `at least ${catches.least}`, met: slower >= catches.least }),
    );
    yield* tally(setting, "false alarms", NEVER - 1, alarms.trials, (slower) => ({
      words: `at most ${alarms.most}`,
      met: slower <= alarms.most,
    }));
  } finally {
    stop();
  }
}
