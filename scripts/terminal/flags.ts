import { existsSync } from "node:fs";
import type { Command } from "commander";
import { MAX_CELLS, MAX_DEPTH, MAX_WIDTH } from "../../harness/plan.ts";
import { DEFAULTS } from "../options/parse.ts";

/** A flag may be repeated or hold a list. A file with a comma in its name stays whole. */
function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...(existsSync(value) ? [value] : value.split(",").map((item) => item.trim()))];
}

export function withPluginFlags(command: Command): Command {
  return command
    .option("--question <names>", "questions, by name or file", collect)
    .option("--strategy <names>", "strategies, by name or file", collect)
    .option("--scenario <names>", "scenarios, by name or file", collect)
    .option("--classes <modules>", "files or packages whose classes replace the default scenarios", collect)
    .option("--config <file>", "the config (default: lookup-bench.config.ts, if there is one)")
    .option("--timeout <seconds>", `give up on a worker that is silent this long (default: ${DEFAULTS.timeout})`);
}

export function withRuntimeFlag(command: Command): Command {
  return command.option("--runtime <names>", "node, bun, deno or a path (default: node)", collect);
}

export function withMeasuringFlags(command: Command): Command {
  return withRuntimeFlag(withPluginFlags(command))
    .option("--depth <depths>", `such as 4, 1-8 or 1,2,4 (at most ${MAX_DEPTH})`, collect)
    .option(
      "--width <methods>",
      `methods per class in wide scenarios (default: ${DEFAULTS.width}, at most ${MAX_WIDTH})`,
    )
    .option("--engine <names>", "mitata, benchmark or both (default: mitata)", collect)
    .option("--preset <name>", `default, or full for every question and scenario (at most ${MAX_CELLS} cells)`)
    .option("--seed <number>", `for the generated classes and queries (default: ${DEFAULTS.seed})`)
    .option("--max-time <seconds>", "start no round after this, the first excepted (default: grows with the cells)")
    .option("--rounds <count>", "measure exactly this many rounds")
    .option("--shard <I/N>", "measure only part I of N")
    .option("--out <folder>", `where the files go (default: ${DEFAULTS.out})`)
    .option("--open", "open the report in a browser");
}

export function withGateFlags(command: Command): Command {
  return withMeasuringFlags(
    command.option(
      "--base <ref>",
      "the git revision (default: the merge base with the default branch, or its parent commit when on it)",
    ),
  )
    .option("--threshold <percent>", `the smallest slowdown that fails (default: ${DEFAULTS.threshold}%)`)
    .option("--accept <cells>", "cells whose slowdown is intended, such as loop or loop/mixed/depth=8", collect)
    .option("--strict", "exit 3 when a cell is undecided");
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  lookup-bench ${line}`).join("\n")}`;
}
