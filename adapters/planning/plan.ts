import type { Runtime } from "../../harness/launching/runtimes.ts";
import type { EngineName } from "../../harness/protocol.ts";
import { MAX_CLASSES } from "../../input/class-limits.ts";
import { groupBy } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import { OPERATION } from "../../lookup/operation.ts";
import { IMPORTS } from "../../plugins/benchmark-files/listing.ts";
import { isBuiltIn } from "../../plugins/built-in-files.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { atLargestCount } from "../../results/analysis/start-up.ts";
import { keyOf } from "../../results/cells.ts";
import type { CellId } from "../../results/schema.ts";
import type { FoundInput } from "../lookups/protocol.ts";
import { dealTo, type Shard } from "./shard.ts";

export const MAX_DEPTH = 2000;
export const MAX_WIDTH = 1000;
export const MAX_CELLS = 5000;
/** Depth times width, which is how many methods a wide chain has. */
export const MAX_METHODS = 100_000;

/** What a scenario is built at. */
export type Size = Pick<CellId, "depth" | "classCount">;

export interface QuestionSelection {
  question: Plugin<"question">;
  strategies: Plugin<"strategy">[];
  scenarios: { scenario: Plugin<"scenario">; sizes: Size[] }[];
}

export interface Selection {
  questions: QuestionSelection[];
  engines: EngineName[];
  runtimes: Runtime[];
  warnings: string[];
  width: number;
  seed: number;
}

export interface PlannedCell extends Size {
  question: Plugin<"question">;
  scenario: Plugin<"scenario">;
  /** Absent where the cell measures the harness's own cost. */
  strategy?: Plugin<"strategy">;
  engine: EngineName;
  runtime: Runtime;
  input?: FoundInput;
}

export function idOf({ question, scenario, strategy, depth, classCount, engine, runtime }: PlannedCell): CellId {
  return {
    question: question.name,
    scenario: scenario.name,
    strategy: strategy?.name ?? "(empty)",
    depth,
    ...(classCount && { classCount }),
    engine,
    runtime: runtime.name,
    ...(question.hasTasks && { isTask: true }),
  };
}

/** An operation's or a task's, and so no lookup's. */
export function isCall({ question }: Pick<PlannedCell, "question">): boolean {
  return question.name === OPERATION || question.hasTasks === true;
}

/** It is there to time its file's import, and calls nothing. */
export function isImportOnly({ question }: Pick<PlannedCell, "question">): boolean {
  return question.hasTasks === true && question.name === IMPORTS;
}

export function isAllBuiltIn({ question, scenario, strategy }: PlannedCell): boolean {
  const refs = [question, scenario, strategy].flatMap((plugin) => plugin?.ref ?? []);
  return refs.every(({ file, argument }) => isBuiltIn(file) && argument === undefined);
}

function refuseTooLarge({ depth, classCount }: Size, width: number): void {
  if (classCount === undefined && (depth ?? 1) * width > MAX_METHODS) {
    throw new InputError(
      `Depth ${depth} times width ${width} is beyond the limit of ${MAX_METHODS}. Lower --depth or --width.`,
    );
  }
  if ((depth ?? 1) * (classCount ?? 1) > MAX_CLASSES) {
    throw new InputError(
      `Depth ${depth} times ${classCount} classes is beyond the limit of ${MAX_CLASSES}. Lower --depth or --class-count.`,
    );
  }
}

/** No engine takes part in a start-up cell, so it is planned once however many are chosen. */
function enginesFor({ startUp }: Plugin<"scenario">, engines: EngineName[]): EngineName[] {
  return startUp ? engines.slice(0, 1) : engines;
}

function refuseBeyondLimits({ questions, engines, runtimes, width }: Selection): void {
  let cells = 0;
  for (const { strategies, scenarios } of questions) {
    for (const { scenario, sizes } of scenarios) {
      cells += strategies.length * sizes.length * enginesFor(scenario, engines).length * runtimes.length;
      for (const size of sizes.toReversed()) refuseTooLarge(size, width);
    }
  }
  if (cells === 0)
    throw new InputError('The selection matches no cell. Run "lookup-bench list --all" to see what goes together.');
  if (cells > MAX_CELLS) {
    throw new InputError(
      `The selection has ${cells} benchmarks, and the limit is ${MAX_CELLS}. Choose fewer depths, class counts, strategies or scenarios.`,
    );
  }
}

export function planCells(selection: Selection): PlannedCell[] {
  refuseBeyondLimits(selection);
  const cells: PlannedCell[] = [];
  for (const { question, strategies, scenarios } of selection.questions) {
    for (const { scenario, sizes } of scenarios) {
      for (const runtime of selection.runtimes) {
        for (const engine of enginesFor(scenario, selection.engines)) {
          for (const size of sizes) {
            cells.push(...strategies.map((strategy) => ({ question, scenario, strategy, ...size, engine, runtime })));
          }
        }
      }
    }
  }
  return cells;
}

/** A scenario's strategies, depths, engines and runtimes are all compared, as is its cold version, so they stay together. */
export function cellsOfShard(cells: PlannedCell[], shard: Shard | undefined): PlannedCell[] {
  const families = groupBy(
    cells,
    ({ question, scenario }) => `${question.name}\n${scenario.coldVersionOf ?? scenario.name}`,
  );
  const mine = new Set(dealTo(shard, families, (family) => family.length).flat());
  return cells.filter((cell) => mine.has(cell));
}

/** Those whose memory is measured: a call that is repeated, and a lookup's start-up at its largest class count. */
export function cellsWithMemory(cells: PlannedCell[]): Set<string> {
  const own = cells.filter(({ strategy }) => strategy !== undefined);
  const calls = own.filter((cell) => isCall(cell) && !cell.scenario.startUp).map(idOf);
  const startUps = atLargestCount(own.filter((cell) => !isCall(cell)).map(idOf));
  return new Set([...calls, ...startUps].map((id) => keyOf(id)));
}
