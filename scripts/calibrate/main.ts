// The benchmark of the benchmark. docs/calibration.md explains each part, and holds the current figures.

import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { accuracy, busyClock, doubleWork, engines, namedImport, neighbours, sharedProcesses } from "./accuracy.ts";
import { inBrowser } from "./browsers.ts";
import { mutants, seeds } from "./check.ts";
import { coverage } from "./coverage.ts";
import { equalCode, fineThreshold, refactor, slowOperation } from "./default-gate.ts";
import { defaultRun, questions } from "./default-run.ts";
import type { Finding } from "./finding.ts";
import { gateTime } from "./gate-time.ts";
import { gateTrials } from "./gate-trials.ts";
import { hiddenCosts } from "./hidden-costs.ts";
import { equalHistories, plantedHistories } from "./history.ts";
import { largeDiff } from "./large-diff.ts";
import { falseLeaks, plantedLeaks, plantedSizes } from "./memory.ts";
import { equalAsyncCode, setUp } from "./operations.ts";
import { plantedBranches } from "./planted.ts";
import { benchmarkJs, besideLoad, labs, repeatability } from "./repeatability.ts";
import { hang, replays } from "./replays.ts";
import { report } from "./report.ts";
import { SCRATCH } from "./scratch.ts";
import { startUp } from "./start-up.ts";
import { largeSuite } from "./suites.ts";

type Part = () => Iterable<Finding> | AsyncIterable<Finding>;

const RATES = { catches: { trials: 20, least: 18 }, alarms: { trials: 100, most: 1 } };

const PARTS: Record<string, Part> = {
  coverage,
  mutants,
  seeds,
  replays: () => replays(node),
  hang,
  accuracy,
  "named-import": namedImport,
  "double-work": () => doubleWork(),
  neighbours,
  "shared-processes": sharedProcesses,
  "hidden-costs": hiddenCosts,
  load: besideLoad,
  "busy-clock": () => busyClock(node),
  engines,
  repeatability,
  labs: () => labs(node),
  "benchmark-js": benchmarkJs,
  "default-run": defaultRun,
  questions,
  report,
  "history-equal": equalHistories,
  "history-planted": plantedHistories,
  chromium: () => inBrowser("chromium"),
  firefox: () => inBrowser("firefox"),
  "gate-chromium": () =>
    gateTrials({
      name: "in Chromium",
      moreWork: 10,
      threshold: 5,
      runtime: "chromium",
      catches: { trials: 10, least: 9 },
      alarms: { trials: 20, most: 0 },
    }),
  "start-up": startUp,
  "gate-equal": equalCode,
  "gate-fine": fineThreshold,
  "gate-refactor": refactor,
  "gate-operation": slowOperation,
  "gate-async": equalAsyncCode,
  "set-up": setUp,
  "large-diff": largeDiff,
  "large-suite": largeSuite,
  "memory-sizes": plantedSizes,
  "memory-leaks": plantedLeaks,
  "memory-caches": falseLeaks,
  "gate-planted": plantedBranches,
  "gate-time": gateTime,
  "gate-quiet": () => gateTrials({ name: "--threshold 1", moreWork: 3, threshold: 1, ...RATES }),
  "gate-busy": () =>
    gateTrials({
      name: "no taskset, two busy processes",
      moreWork: 10,
      threshold: 5,
      busyProcesses: 2,
      isUnpinned: true,
      ...RATES,
    }),
};

const { only, node } = new Command("npm run calibrate --")
  .description("Measures how far lookup-bench can be trusted on this machine. Run nothing else meanwhile.")
  .addOption(new Option("--only <parts...>", "run only these").choices(Object.keys(PARTS)))
  .option("--node <path>", "a newer Node, for the parts labs, busy-clock and replays", process.execPath)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts<{ only?: string[]; node: string }>();

process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log("| what | measured | target | |\n| --- | --- | --- | --- |");
for (const name of only ?? Object.keys(PARTS)) {
  for await (const { what, measured, target } of (PARTS[name] as Part)()) {
    console.log(
      `| ${what} | ${measured} | ${target?.words ?? ""} | ${target ? (target.met ? "met" : "MISSED") : ""} |`,
    );
    if (target?.met === false) process.exitCode = 1;
  }
}
