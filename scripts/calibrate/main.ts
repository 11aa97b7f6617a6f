// The benchmark of the benchmark. docs/calibration.md explains each part, and holds the current figures.
import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { accuracy, doubleWork, engines } from "./accuracy.ts";
import { coverage } from "./coverage.ts";
import type { Finding } from "./finding.ts";
import { gateTime } from "./gate-time.ts";
import { gateTrials } from "./gate-trials.ts";
import { cost, repeatability } from "./repeatability.ts";
import { report } from "./report.ts";
import { SCRATCH } from "./scratch.ts";

type Part = () => Iterable<Finding> | AsyncIterable<Finding>;

const PARTS: Record<string, Part> = {
  coverage,
  accuracy,
  "double-work": doubleWork,
  engines,
  repeatability,
  cost,
  report,
  "gate-time": gateTime,
  "gate-quiet": () => gateTrials({ busyProcesses: 0 }),
  "gate-busy": () => gateTrials({ busyProcesses: 2 }),
};

const { only } = new Command("npm run calibrate --")
  .description("Measures how far lookup-bench can be trusted on this machine. Run nothing else meanwhile.")
  .addOption(new Option("--only <parts...>", "run only these").choices(Object.keys(PARTS)))
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts<{ only?: string[] }>();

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
