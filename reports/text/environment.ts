import { describeMachine, distinctMachines } from "../../results/machines.ts";
import type { Environment, Results } from "../../results/schema.ts";
import { countCells, engineName } from "./names.ts";
import { count, duration, factor, listed } from "./numbers.ts";

export function oneLineEnvironment({ environment, strategies, scenarios, questions, cells, gate }: Results): string {
  const runtimes = listed(environment.runtimes.map(({ kind, version }) => `${kind} ${version}`));
  const what = questions.every(({ hasTasks }) => hasTasks)
    ? countCells(gate?.comparisons ?? cells)
    : `${count(strategies.length, "strategy", "strategies")} and ${count(scenarios.length, "scenario")}`;
  return `${what} on ${runtimes}, ${environment.cpu}, ${environment.date.slice(0, 10)}`;
}

export function describeVariation({ speedVariation, timesAt }: Environment): string[] {
  if (speedVariation === undefined) return [];
  const meaning =
    timesAt === "quiet"
      ? "Times are for its quietest moments."
      : "Times are at its average speed, so compare them only within this run.";
  return [`The machine's speed varied ${factor(speedVariation)} during the run. ${meaning}`];
}

export function environmentFacts({ environment, shardEnvironments }: Results): [string, string][] {
  const { commit, dirty, runtimes, engines, pinned, seed, width, precision, seconds, date, version } = environment;
  return [
    [
      "Machine",
      shardEnvironments
        ? `${distinctMachines(shardEnvironments).join("; ")} (${count(shardEnvironments.length, "shard")})`
        : describeMachine(environment),
    ],
    ...runtimes.map(({ name, kind, version, flags }): [string, string] => [
      `Runtime ${name}`,
      `${kind} ${version} ${flags.join(" ")}`,
    ]),
    [
      "Library that may time a benchmark again, as a check",
      engines.map(({ name, version }) => `${engineName(name)} ${version}`).join(", "),
    ],
    ["Pinned to one CPU", pinned ? "yes" : "no"],
    ["Commit", commit === null ? "none" : `${commit}${dirty ? ", with uncommitted changes" : ""}`],
    ["Settings", `seed ${seed}, width ${width}, precision ${precision}%`],
    ["Run", `${date}, ${duration(seconds)}, lookup-bench ${version}`],
  ];
}
