import { mean } from "simple-statistics";
import { distinct, groupBy } from "../input/collections.ts";
import { isStartUp, isTimed, keyOf } from "../results/cells.ts";
import type { Cell, CellId, Results, TimedCell } from "../results/schema.ts";
import { count } from "./text/numbers.ts";

/** The cells of one scenario, engine and runtime: strategies by depths or, for start-up at one depth, by class counts. */
export interface Grid extends Omit<CellId, "strategy" | "classCount"> {
  /** Fastest first. */
  strategies: string[];
  isStartUp: boolean;
  sizes: (number | null)[];
  cells: Cell[];
}

/** Operations and tasks may do unlike work, so they get no advice. */
export function isOperation({ question, isTask }: Pick<CellId, "question" | "isTask">): boolean {
  return question === "operation" || isTask === true;
}

/** What one timed call is called. */
export function unitOf(cell: Pick<CellId, "question" | "isTask">): string {
  return isOperation(cell) ? "call" : "lookup";
}

/** The heading over the names of a grid's rows. */
export function rowHeadOf(grid: Grid): string {
  if (grid.isTask) return grid.part ? "file" : "task";
  return isOperation(grid) ? "operation" : "strategy";
}

/** Its rows are held against the fastest. A task's author has put it into its group. */
export function hasRivals(grid: Grid): boolean {
  return grid.isTask ? !grid.part && grid.strategies.length > 1 : !isOperation(grid);
}

export function sizeOf({ classCount, depth }: Pick<CellId, "classCount" | "depth">): number | null {
  return classCount ?? depth;
}

export function sizeLabel(grid: Grid, size: number | null): string {
  if (size === null) return `ns per ${unitOf(grid)}`;
  if (isOperation(grid)) return grid.part ? "ns" : "ns for the first call";
  return grid.isStartUp ? count(size, "class", "classes") : `depth ${size}`;
}

/** The runtime and the engine, as far as the run has several. */
export function variantOf({ environment }: Results, { runtime, engine }: Pick<CellId, "runtime" | "engine">): string {
  if (environment.engines.length === 1) return runtime;
  return environment.runtimes.length === 1 ? engine : `${runtime}, ${engine}`;
}

export function hasVariants({ environment }: Results): boolean {
  return environment.runtimes.length * environment.engines.length > 1;
}

export function timedAt({ cells }: Grid, size: number | null): TimedCell[] {
  return cells.filter(isTimed).filter((cell) => sizeOf(cell) === size);
}

export function seriesOf({ cells }: Grid, strategy: string): TimedCell[] {
  return cells.filter(isTimed).filter((cell) => cell.strategy === strategy);
}

export function cellAt({ cells }: Grid, strategy: string, size: number | null): Cell | undefined {
  return cells.find((cell) => cell.strategy === strategy && sizeOf(cell) === size);
}

function fastestFirst(cells: Cell[]): string[] {
  const paceOf = (series: Cell[]): number =>
    series.every(isTimed) ? mean(series.map(({ nsPerOp }) => Math.log(nsPerOp.estimate))) : Number.MAX_VALUE;
  return groupBy(cells, ({ strategy }) => strategy)
    .sort((a, b) => paceOf(a) - paceOf(b))
    .map(([{ strategy }]) => strategy);
}

/** In the order of the run's scenarios, also after a merge. */
export function gridsOf({ cells, scenarios }: Pick<Results, "cells" | "scenarios">): Grid[] {
  const place = (grid: Grid): number =>
    scenarios.findIndex(({ question, name }) => question === grid.question && name === grid.scenario);
  return groupBy(cells, (cell) => keyOf(cell, "strategy", isStartUp(cell) ? "classCount" : "depth"))
    .map((members): Grid => {
      const [{ question, scenario, depth, engine, runtime, part, isTask }] = members;
      const sorted = members.sort((a, b) => (sizeOf(a) ?? 0) - (sizeOf(b) ?? 0));
      return {
        question,
        scenario,
        engine,
        runtime,
        part,
        isTask,
        strategies: fastestFirst(sorted),
        isStartUp: isStartUp(members[0]),
        depth: isStartUp(members[0]) ? depth : null,
        sizes: distinct(sorted.map(sizeOf)),
        cells: sorted,
      };
    })
    .sort((a, b) => place(a) - place(b));
}

export function summaryOf(
  { scenarios }: Results,
  { question, scenario }: Pick<CellId, "question" | "scenario">,
): string {
  return scenarios.find((candidate) => candidate.question === question && candidate.name === scenario)?.summary ?? "";
}
