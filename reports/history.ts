import { groupBy } from "../input/collections.ts";
import { isTimed, keyOf } from "../results/cells.ts";
import { distinctMachines } from "../results/machines.ts";
import type { CellId, Interval, Results } from "../results/schema.ts";
import type { Table } from "./tables/table.ts";
import { listed, time } from "./text/numbers.ts";

export interface HistorySeries extends CellId {
  /** One per run, null where it has no time. */
  times: (Interval | null)[];
}

export interface History {
  /** A commit or a date for each run, oldest first. */
  labels: string[];
  warnings: string[];
  series: HistorySeries[];
}

function labelsOf(runs: Results[]): string[] {
  const commits = runs.map(
    ({ environment: { commit, dirty } }) => commit && `${commit.slice(0, 7)}${dirty ? "+" : ""}`,
  );
  const areTelling = commits.every((commit, index) => commit !== null && commits.indexOf(commit) === index);
  return runs.map(({ environment }, index) =>
    areTelling ? (commits[index] as string) : environment.date.slice(0, 16).replace("T", " "),
  );
}

export function historyOf(runs: Results[]): History {
  const environments = runs.map(({ environment }) => environment);
  const machines = distinctMachines(
    runs.flatMap(({ environment, shardEnvironments }) => shardEnvironments ?? [environment]),
  );
  const versions = groupBy(
    environments.flatMap(({ runtimes }) => runtimes),
    ({ name }) => name,
  ).filter((same) => same.some(({ version }) => version !== same[0].version));
  const workloads = new Set(environments.map(({ seed, width }) => `${seed} ${width}`));
  const methods = new Set(environments.map(({ timesAt }) => timesAt));
  const points = runs.flatMap(({ cells }, run) => cells.filter(isTimed).map((cell) => ({ cell, run })));
  return {
    labels: labelsOf(runs),
    warnings: [
      ...(machines.length > 1
        ? [
            `These runs come from different machines (${machines.join("; ")}), so a step between them may say nothing about the code.`,
          ]
        : []),
      ...(versions.length > 0
        ? [`These runs used different versions of ${listed(versions.map(([{ name }]) => name))}.`]
        : []),
      ...(methods.size > 1
        ? [
            "Runs from before version 0.5 give times at the machine's average speed, and later ones at its quietest. A step down between them may say nothing about the code.",
          ]
        : []),
      ...(workloads.size > 1
        ? ["These runs used different seeds or widths, so they did not ask the same queries."]
        : []),
    ],
    series: groupBy(points, ({ cell }) => keyOf(cell)).map((same) => {
      const { question, scenario, strategy, depth, classCount, engine, runtime, part, isTask } = same[0].cell;
      const times = runs.map((_, index) => same.find(({ run }) => run === index)?.cell.nsPerOp ?? null);
      return { question, scenario, strategy, depth, classCount, engine, runtime, part, isTask, times };
    }),
  };
}

export function historyTable({ labels }: History, series: HistorySeries[], nameOf: (cell: CellId) => string): Table {
  return {
    title: "History",
    head: ["cell", ...labels],
    rows: series.map((line) => [
      nameOf(line),
      ...line.times.map((interval) => (interval ? time(interval.estimate) : "")),
    ]),
    isNumeric: (column) => column > 0,
  };
}
