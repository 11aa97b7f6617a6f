// What a gate has found of memory, as sentences.

import { groupBy } from "../../input/collections.ts";
import { type Comparison, type Gate, MEMORY_VERDICTS, type MemoryChange, type Results } from "../../results/schema.ts";
import { memoryAcceptHint } from "./accept-hint.ts";
import { asFault, type Finding } from "./gate-words.ts";
import { bytesForEach } from "./memory-words.ts";
import { countCells, placeOf, strategiesOf } from "./names.ts";
import { listed, whole } from "./numbers.ts";

export type Weighed = Comparison & { memory: MemoryChange };

const MOST_SENTENCES = 3;

function sizeOfChange({ memory: { before, after } }: Weighed): number {
  const changeIn = (figure: "heldBytes" | "leakedBytes"): number =>
    Math.abs((after?.[figure] ?? 0) - (before?.[figure] ?? 0));
  return Math.max(changeIn("heldBytes"), changeIn("leakedBytes"));
}

/** Worst first. */
export function withMemory(comparisons: Comparison[]): Weighed[] {
  const rankOf = ({ memory }: Weighed): number => MEMORY_VERDICTS.indexOf(memory.verdict);
  return comparisons
    .filter((cell): cell is Weighed => cell.memory !== undefined)
    .sort((a, b) => rankOf(a) - rankOf(b) || sizeOfChange(b) - sizeOfChange(a));
}

function changeSentence(results: Results, cell: Weighed): string {
  const { verdict, before, after, leak, note } = cell.memory;
  const isHeld = verdict === "heavier" || verdict === "lighter";
  const [was = 0, is = 0] = [before, after].map((side) => (isHeld ? side?.heldBytes : side?.leakedBytes));
  const place = `${cell.isTask ? "in" : "on"} ${placeOf(results, cell)}`;
  if (verdict === "leak gone")
    return `The leak of ${cell.strategy} is gone, ${place}. It was ${bytesForEach(was, cell)}.`;
  if (verdict === "leaks less")
    return `The leak of ${cell.strategy} is ${Math.floor(100 * (1 - is / was))}% gone, ${place}. It was ${bytesForEach(was, cell)}, and ${whole(is)} still pile up.`;
  const isBaseKnown = (isHeld ? before?.heldBytes : before?.leakedBytes) !== undefined;
  const withoutBase =
    note === undefined ? "" : ", which is clearly more than before, though the base has no exact figure";
  const formerly = isBaseKnown ? `, against ${was === 0 && !isHeld ? "none" : whole(was)} before` : withoutBase;
  const cause = leak ? ` What piles up is ${listed(leak.kinds)}, held by ${leak.holder}.` : "";
  return `${cell.strategy} ${isHeld ? "holds" : "leaks"} ${bytesForEach(is, cell)} ${place}${formerly}.${cause}`;
}

/** For cells of one verdict, which are all accepted or all not. */
function changeFindings(results: Results, gate: Gate, cells: [Weighed, ...Weighed[]]): Finding[] {
  const { verdict, accepted } = cells[0].memory;
  const findings = cells.slice(0, MOST_SENTENCES).map((cell) => ({ words: changeSentence(results, cell) }));
  const rest = cells.slice(MOST_SENTENCES);
  const more = rest.length > 0 ? ` The report has ${countCells(rest)} more with this verdict.` : "";
  const last = `${findings.pop()?.words}${more}`;
  if (accepted) return [...findings, { words: `${last} That is accepted.` }];
  if (verdict !== "leaks" && verdict !== "heavier") return [...findings, { words: last }];
  return [
    ...findings,
    {
      words: `${last} If that is intended, add`,
      flag: memoryAcceptHint(cells, gate.comparisons, results.shard !== undefined),
    },
  ].map(asFault);
}

function doubtFindings(results: Results, gate: Gate, cells: Weighed[]): Finding[] {
  return groupBy(cells, ({ memory }) => memory.note)
    .slice(0, MOST_SENTENCES)
    .map((same) => {
      const { verdict, note, accepted } = same[0].memory;
      if (verdict === "unknown") return { words: `A memory figure is missing for ${strategiesOf(same)}: ${note}.` };
      // No more time could make a failed gate pass.
      if (gate.outcome === "failed" || accepted) return { words: `The memory of ${strategiesOf(same)} is undecided.` };
      const flag = memoryAcceptHint(same, gate.comparisons, results.shard !== undefined);
      return { words: `The memory of ${strategiesOf(same)} is undecided: ${note}. To pass it as it is, add`, flag };
    });
}

export function memoryFindings(results: Results, gate: Gate): Finding[] {
  const all = withMemory(gate.comparisons);
  return groupBy(all, ({ memory }) => `${memory.verdict} ${memory.accepted}`).flatMap((cells) => {
    const { verdict } = cells[0].memory;
    if (verdict === "unchanged")
      return [
        {
          words: `The memory that is held or leaked is unchanged in ${countCells(cells)}, to within ${gate.memoryThreshold}%.`,
        },
      ];
    return (verdict === "undecided" || verdict === "unknown" ? doubtFindings : changeFindings)(results, gate, cells);
  });
}
