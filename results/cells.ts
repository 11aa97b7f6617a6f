import { groupBy } from "../input/collections.ts";
import type { Cell, CellId, FailedCell, Interval, Observation, TimedCell } from "./schema.ts";

const ID_PARTS = ["question", "scenario", "strategy", "depth", "classCount", "part", "engine", "runtime"] as const;

/** Equal for cells that differ only in the ignored parts. */
export function keyOf(cell: CellId, ...ignored: (keyof CellId)[]): string {
  return JSON.stringify(ID_PARTS.map((part) => (ignored.includes(part) ? null : cell[part])));
}

/** Without what was measured. */
export function cellIdOf({
  question,
  scenario,
  strategy,
  depth,
  classCount,
  part,
  engine,
  runtime,
  isTask,
}: CellId): CellId {
  return { question, scenario, strategy, depth, classCount, part, engine, runtime, isTask };
}

export function isTimed(cell: Cell): cell is TimedCell {
  return cell.status === "ok";
}

export function isStartUp({ classCount }: Pick<CellId, "classCount">): boolean {
  return classCount !== undefined;
}

/** The cells, and after each start-up cell its import as a cell of its own. */
export function withImports(cells: readonly Cell[]): TimedCell[] {
  return cells
    .filter(isTimed)
    .flatMap((cell) =>
      cell.importNs && !cell.isTask ? [cell, { ...partOf(cell, "importNs"), part: "import" as const }] : [cell],
    );
}

export type Part = "importNs" | "laterNs";

/** Before version 0.5, later lookups had no probe of their own. */
function probeOf({ probeNs, importProbeNs, laterProbeNs = probeNs }: Observation, part: Part): number | undefined {
  return part === "importNs" ? importProbeNs : laterProbeNs;
}

/** The rounds with one of their other figures as their time. */
export function roundsOfPart(rounds: readonly Observation[], part: Part): Observation[] {
  return rounds.flatMap((round) => (round[part] ? [{ ...round, ns: round[part], probeNs: probeOf(round, part) }] : []));
}

/** The machine's speed can be taken out of its time. It cannot if a call was too long for the probe. */
export function isProbed(rounds: readonly Observation[]): boolean {
  return rounds.every(({ probeNs }) => probeNs !== undefined);
}

export function plainMeanOf({ ns, meanNs = ns }: Observation): number {
  return meanNs;
}

/** A start-up cell with one of its other figures as its time. It must have that figure. */
export function partOf(cell: TimedCell, part: Part): TimedCell {
  const time = cell[part] as Interval;
  return {
    ...cell,
    nsPerOp: time,
    comparableNs: time,
    memory: undefined,
    memoryNote: undefined,
    peaks: undefined,
    rounds: roundsOfPart(cell.rounds, part),
  };
}

/** Wrong, threw or hung. An unsupported cell is no failure. */
export function hasFailed(cell: Cell): cell is FailedCell {
  return cell.status !== "ok" && cell.status !== "unsupported";
}

/** The same from run to run, since exports and `--accept` name cells by it. */
export function cellName(cell: CellId): string {
  const { question, scenario, strategy, depth, classCount, part, engine, runtime } = cell;
  // A task's name has only what its author wrote, and what else was asked for.
  if (cell.isTask)
    return [question, strategy, unusualScenarioOf(cell), engine !== "mitata" && engine, runtime]
      .filter(Boolean)
      .join("/");
  const size = [depth && `depth=${depth}`, classCount && `classes=${classCount}`, part].filter(Boolean);
  return [question, scenario, strategy, ...size, engine, runtime].join("/");
}

/** A task is called again and again, unless this says otherwise. */
export function unusualScenarioOf({ scenario }: Pick<CellId, "scenario">): string | undefined {
  return scenario === "repeated" ? undefined : scenario;
}

/** Names for these cells, with the slashes within a part escaped wherever two cells would otherwise share one. */
export function uniqueNamer(cells: readonly CellId[]): (cell: CellId) => string {
  const shared = new Set(groupBy(cells, cellName).flatMap((same) => (same.length > 1 ? [cellName(same[0])] : [])));
  const escaped = (part: string): string => part.replace(/[%/]/g, encodeURIComponent);
  return (cell) =>
    cellName(
      shared.has(cellName(cell))
        ? {
            ...cell,
            question: escaped(cell.question),
            scenario: escaped(cell.scenario),
            strategy: escaped(cell.strategy),
          }
        : cell,
    );
}

/** A start-up's time is for each class, and this gives it for all of them. */
export function wholeNs({ part, classCount = 1 }: Pick<CellId, "part" | "classCount">, ns: number): number {
  return part ? ns : ns * classCount;
}
