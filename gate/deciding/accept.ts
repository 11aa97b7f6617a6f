// What --accept waives. A pattern is some of the parts of a cell's name, in any order, and may end in a ceiling:
// `loop`, `loop/mixed/depth=8`, `loop@30%` or `loop@2.5x`. One whose last part is `memory` is about that, and not about time.

import { InputError } from "../../input/input-error.ts";
import { isWorseInMemory } from "../../results/at-fault.ts";
import { hasAll, namesCell as hasParts, MEMORY } from "../../results/cell-patterns.ts";
import type { CellId, Comparison, Gate, Interval, MemoryChange, TraitResult } from "../../results/schema.ts";

export type Findings = Pick<Gate, "comparisons" | "budgets" | "brokenTraits">;

// Beyond this, a pattern without a ceiling covers far more than a change usually costs.
const USUAL_SLOWDOWN = 2;

const atCommas = (text: string): string[] => text.split(",").map((item) => item.trim());

function parse(pattern: string): { parts: string[]; ceiling?: number } {
  const [, name = pattern, amount, unit] = /^(.+)@\s*\+?(\d*\.?\d+)\s*([%x×])$/i.exec(pattern) ?? [];
  return {
    parts: name.split("/"),
    ceiling: unit ? (unit === "%" ? 1 + Number(amount) / 100 : Number(amount)) : undefined,
  };
}

/** An `@` that starts no ceiling must be part of a name, as in `classes:@scope/name`. Only then are the names fetched. */
export async function refuseBadCeilings(patterns: string[], fetchNames: () => Promise<string[]>): Promise<void> {
  const strayParts = (pattern: string): string[] => parse(pattern).parts.filter((part) => part.includes("@"));
  const suspects = patterns.flatMap(atCommas).filter((pattern) => strayParts(pattern).length > 0);
  if (suspects.length === 0) return;
  const names = (await fetchNames()).flatMap(atCommas).join("/");
  const bad = suspects.find((pattern) => !hasAll(names, strayParts(pattern)));
  if (bad === undefined) return;
  throw new InputError(
    `--accept ${bad} is not a name with a ceiling. Write NAME@30% or NAME@2.5x, with the unit and a decimal point. A comma starts another pattern.`,
  );
}

function namesCell(pattern: string, cell: CellId): boolean {
  return hasParts(parse(pattern).parts, cell);
}

function namesMemory(pattern: string, cell: CellId): boolean {
  const { parts } = parse(pattern);
  return parts.length > 1 && parts.at(-1) === MEMORY && hasParts(parts.slice(0, -1), cell);
}

/** A comma starts another pattern, unless it is part of a cell's name. */
export function splitPatterns(given: string[], cells: CellId[]): string[] {
  const isWhole = (pattern: string): boolean =>
    cells.some((cell) => namesCell(pattern, cell) || namesMemory(pattern, cell));
  return given.flatMap((each) => (isWhole(each) ? each : atCommas(each)));
}

/** It must name the trait itself, as `loop/symbols` does. */
function namesTrait(pattern: string, { question, strategy, trait }: TraitResult): boolean {
  return `/${pattern}/`.includes(`/${trait}/`) && hasAll(`${question}/${strategy}/${trait}`, pattern.split("/"));
}

/** A ceiling covers only what was measured. */
export function isAccepted(patterns: string[], cell: CellId, ratio: Interval | undefined): boolean {
  return patterns.some((pattern) => {
    const { ceiling } = parse(pattern);
    return namesCell(pattern, cell) && (ceiling === undefined || (ratio !== undefined && ratio.estimate <= ceiling));
  });
}

/** A new leak is beyond any ceiling. */
function riseOf({ verdict, before, after }: MemoryChange): number {
  const figure = verdict === "leaks" ? "leakedBytes" : "heldBytes";
  return verdict === "undecided" ? Number.POSITIVE_INFINITY : (after?.[figure] ?? 0) / (before?.[figure] ?? 0);
}

const memoryHoldsUp = (change: MemoryChange | undefined): change is MemoryChange =>
  isWorseInMemory(change) || change?.verdict === "undecided";

export function isMemoryAccepted(patterns: string[], cell: CellId, change: MemoryChange | undefined): boolean {
  const covers = (pattern: string): boolean =>
    memoryHoldsUp(change) &&
    namesMemory(pattern, cell) &&
    riseOf(change) <= (parse(pattern).ceiling ?? Number.POSITIVE_INFINITY);
  return patterns.some(covers);
}

const holdsUp = ({ verdict, notCompared }: Comparison): boolean =>
  ["slower", "undecided"].includes(verdict) && !notCompared;

/** A slowdown can be accepted, as can a suspicion or a newly declared limit. A wrong answer cannot, nor what was not compared. */
export function applyAccepted({ comparisons, budgets, brokenTraits }: Findings, patterns: string[]): Findings {
  return {
    comparisons: comparisons.map((cell) => ({
      ...cell,
      accepted: cell.accepted || (holdsUp(cell) && isAccepted(patterns, cell, cell.ratio)),
      ...(cell.memory &&
        isMemoryAccepted(patterns, cell, cell.memory) && { memory: { ...cell.memory, accepted: true as const } }),
    })),
    budgets,
    brokenTraits: brokenTraits.map((trait) =>
      trait.status === "limit" && patterns.some((pattern) => namesTrait(pattern, trait))
        ? { ...trait, accepted: true }
        : trait,
    ),
  };
}

/** `named` are the cells whose memory it names. */
function memoryWarnings(pattern: string, named: Comparison[]): string[] {
  const worse = named.filter(({ memory }) => memoryHoldsUp(memory));
  const subject = `The accepted "${pattern}"`;
  if (worse.length === 0 && !named.some(({ memory }) => memory?.verdict === "unknown"))
    return [`${subject} is stale, since none of its benchmarks keeps more. Remove it, or it will hide the next leak.`];
  const isCovered = worse.every((cell) => isMemoryAccepted([pattern], cell, cell.memory));
  return isCovered
    ? []
    : [`${subject} does not cover this change. It is beyond the ceiling, or is a new leak, which no ceiling covers.`];
}

/** `elsewhere` are the cells of other shards. */
export function acceptWarnings(
  patterns: string[],
  { comparisons, brokenTraits }: Findings,
  elsewhere: CellId[],
): string[] {
  return patterns.flatMap((pattern) => {
    const named = comparisons.filter((cell) => namesCell(pattern, cell));
    if (named.length === 0 && elsewhere.some((cell) => namesMemory(pattern, cell))) return [];
    const ofMemory = comparisons.filter((cell) => namesMemory(pattern, cell));
    if (named.length === 0 && ofMemory.length > 0) return memoryWarnings(pattern, ofMemory);
    const worst = Math.max(...named.filter(holdsUp).map(({ ratio }) => ratio?.estimate ?? 1));
    const { ceiling } = parse(pattern);
    const subject = `The accepted slowdown "${pattern}"`;
    if (ceiling !== undefined && worst > ceiling)
      return `${subject} does not cover this change, which is beyond its ceiling.`;
    if (ceiling === undefined && worst > USUAL_SLOWDOWN)
      return `${subject} has no ceiling, and lets a benchmark take ${Number(worst.toPrecision(2))} times as long. Give it one, as in "${pattern}@30%".`;
    const isInUse =
      brokenTraits.some((trait) => namesTrait(pattern, trait)) || elsewhere.some((cell) => namesCell(pattern, cell));
    if (isInUse || named.some(holdsUp)) return [];
    return named.length === 0
      ? `The accepted "${pattern}" names no benchmark of this gate. Correct it or remove it.`
      : `${subject} is stale, since none of its benchmarks is slower. Remove it, or it will hide the next slowdown.`;
  });
}
