// The depths and class counts at which a scenario is built.
import { distinct } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { MAX_CELLS, type Size } from "./plan.ts";

const USUAL_DEPTHS = [1, 2, 4, 8, 16, 32];
const START_UP_DEPTH = 4;
const USUAL_CLASS_COUNTS = [100, 500, 2000];
// Beyond this depth the usual counts shrink, so that a deep run takes no longer than it must.
const DEEPEST_AT_FULL_COUNT = 8;

export interface SizeOptions {
  preset?: "default" | "full";
  depth?: number[];
  classCount?: number[];
  /** A gate takes fewer of the sizes that nobody asked for. */
  isGate?: boolean;
}

export function defaultDepths(question: Plugin<"question">, scenario: Plugin<"scenario">): number[] {
  const listed = question.defaults?.[scenario.name];
  return listed?.length ? listed : scenario.startUp ? [START_UP_DEPTH] : USUAL_DEPTHS;
}

/** A cost per call shows at the shallowest depth, and a cost per level at the deepest. */
function firstMiddleAndLast(depths: number[]): number[] {
  return distinct([0, Math.floor(depths.length / 2), -1].map((index) => depths.at(index) as number));
}

function depthsOf(
  question: Plugin<"question">,
  scenario: Plugin<"scenario">,
  isNamed: boolean,
  options: SizeOptions,
): number[] {
  const { depth, preset, classCount, isGate } = options;
  if (depth) return scenario.startUp && !isNamed && !classCount ? firstMiddleAndLast(depth) : depth;
  const isFull = preset === "full" && !scenario.startUp;
  const usual = distinct([...defaultDepths(question, scenario), ...(isFull ? USUAL_DEPTHS : [])]).sort((a, b) => a - b);
  return isGate && !isFull ? firstMiddleAndLast(usual) : usual;
}

function classCountsOf(scenario: Plugin<"scenario">, depth: number, { classCount, isGate }: SizeOptions): number[] {
  if (scenario.classCount) return [scenario.classCount];
  const shrunk = (count: number): number => Math.ceil(count * Math.min(1, DEEPEST_AT_FULL_COUNT / depth));
  return classCount ?? distinct(USUAL_CLASS_COUNTS.slice(isGate ? -1 : 0).map(shrunk));
}

/** `isNamed` says that the user chose the scenario. */
export function sizesOf(
  question: Plugin<"question">,
  scenario: Plugin<"scenario">,
  isNamed: boolean,
  options: SizeOptions,
): Size[] {
  const depths = scenario.depthless ? [null] : depthsOf(question, scenario, isNamed, options);
  if (!scenario.startUp) return depths.map((depth) => ({ depth }));
  if (depths.length * (options.classCount?.length ?? 1) > MAX_CELLS)
    throw new InputError(
      `The selection is beyond the limit of ${MAX_CELLS} benchmarks. Choose fewer depths or class counts.`,
    );
  return depths.flatMap((depth) =>
    classCountsOf(scenario, depth ?? 1, options).map((classCount) => ({ depth, classCount })),
  );
}
