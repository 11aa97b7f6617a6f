import { stringify } from "csv-stringify/sync";
import { timesOfSides } from "../../results/analysis/sides.ts";
import { isStartUp, keyOf, withImports } from "../../results/cells.ts";
import type { Comparison, Memory, Results } from "../../results/schema.ts";

const COLUMNS = [
  "question",
  "scenario",
  "strategy",
  "depth",
  "engine",
  "runtime",
  "status",
  "ns_per_op",
  "ns_low",
  "ns_high",
  "bytes_per_op",
  "rounds",
  "converged",
  "message",
  "date",
  "commit",
];
const START_UP_COLUMNS = ["class_count", "import_ns", "later_ns", "part"];
const OF_LOOKUPS = ["depth", "engine", "class_count", "import_ns", "later_ns"];
const FOR_TASKS: Record<string, string> = { question: "group", strategy: "task" };
const GATE_COLUMNS = ["verdict", "base_ns_per_op", "ratio", "ratio_low", "ratio_high"];
const CHANGE_COLUMNS = ["change_percent", "change_percent_low", "change_percent_high"];
const MEMORY_COLUMNS = ["held_bytes", "leaked_bytes"];
const GATE_MEMORY_COLUMNS = ["memory_verdict", "base_held_bytes", "base_leaked_bytes"];

const inColumns = (memory?: Memory): object => ({ held_bytes: memory?.heldBytes, leaked_bytes: memory?.leakedBytes });

const percentOf = (ratio?: number): number | undefined => ratio && 100 * (ratio - 1);

function ofComparison({ note, notCompared, verdict, ...id }: Comparison): object {
  return { ...id, message: note, verdict: notCompared ? "not compared" : verdict };
}

/** The same figures as the gate's table has. */
function ofSides(comparison: Comparison): object {
  const { after, ratio, memory, classCount } = comparison;
  return {
    class_count: classCount,
    ...(after && { ns_per_op: after.estimate, ns_low: after.low, ns_high: after.high }),
    base_ns_per_op: timesOfSides(comparison).before,
    ratio: ratio?.estimate,
    ratio_low: ratio?.low,
    ratio_high: ratio?.high,
    change_percent: percentOf(ratio?.estimate),
    change_percent_low: percentOf(ratio?.low),
    change_percent_high: percentOf(ratio?.high),
    ...inColumns(memory?.after),
    memory_verdict: memory?.verdict,
    base_held_bytes: memory?.before?.heldBytes,
    base_leaked_bytes: memory?.before?.leakedBytes,
  };
}

function rowsOf({ cells, gate, environment: { date, commit } }: Results): object[] {
  const byKey = new Map([...cells, ...(gate ? withImports(cells) : [])].map((cell) => [keyOf(cell), cell]));
  const measured = (key: string): object => {
    const cell = byKey.get(key);
    if (cell?.status !== "ok")
      return { ...cell, ...inColumns(cell?.memory), class_count: cell?.classCount, date, commit };
    const { nsPerOp, bytesPerOp, rounds, converged } = cell;
    return {
      ...cell,
      ns_per_op: nsPerOp.estimate,
      ns_low: nsPerOp.low,
      ns_high: nsPerOp.high,
      class_count: cell.classCount,
      import_ns: cell.importNs?.estimate,
      engine_ns: cell.engineNs,
      later_ns: cell.laterNs?.estimate,
      bytes_per_op: bytesPerOp,
      ...inColumns(cell.memory),
      rounds: rounds.length,
      converged: String(converged),
      date,
      commit,
    };
  };
  if (gate === undefined) return [...byKey.keys()].map(measured);
  return gate.comparisons.map((each) => ({ ...ofComparison(each), ...measured(keyOf(each)), ...ofSides(each) }));
}

/** A row per cell and run. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(runs: Results[]): string {
  const isOfTasks = runs.every(({ questions }) => questions.every(({ hasTasks }) => hasTasks));
  const all = [
    ...COLUMNS,
    ...(runs.some(({ gate }) => gate) ? GATE_COLUMNS : []),
    ...(runs.some(({ cells, gate }) => (gate?.comparisons ?? cells).some(isStartUp)) ? START_UP_COLUMNS : []),
    ...(runs.some(({ cells }) => cells.some((cell) => "engineNs" in cell)) ? ["engine_ns"] : []),
    ...(runs.some(({ cells, gate }) => (gate?.comparisons ?? cells).some(({ memory }) => memory))
      ? MEMORY_COLUMNS
      : []),
    ...(runs.some(({ gate }) => gate?.comparisons.some(({ memory }) => memory)) ? GATE_MEMORY_COLUMNS : []),
    ...(runs.some(({ gate }) => gate) ? CHANGE_COLUMNS : []),
  ];
  const columns = isOfTasks
    ? all.filter((key) => !OF_LOOKUPS.includes(key)).map((key) => ({ key, header: FOR_TASKS[key] ?? key }))
    : all;
  return stringify(runs.flatMap(rowsOf), { header: true, columns, escape_formulas: true, quoted_match: /[\r;\t]/ });
}
