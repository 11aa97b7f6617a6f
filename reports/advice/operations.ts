// What a run says of operations: how long each takes, and nothing of which to use.

import { groupBy } from "../../input/collections.ts";
import { isAtFloor } from "../../results/analysis/floor.ts";
import { hasFailed, isStartUp, isTimed, partOf } from "../../results/cells.ts";
import type { Cell, Results, TimedCell } from "../../results/schema.ts";
import { roughMark } from "../text/marks.ts";
import { bytes, time } from "../text/numbers.ts";
import { code, type Paragraph } from "./paragraph.ts";
import { joined } from "./phrases.ts";

function paragraphOf(results: Results, cells: [Cell, ...Cell[]]): Paragraph {
  const name = code(cells[0].strategy);
  const failure = cells.find(hasFailed);
  const warm = cells.filter(isTimed).find((cell) => !isStartUp(cell));
  const first = cells.filter(isTimed).find(isStartUp);
  const timeOf = (cell: TimedCell): string => roughMark(results, cell) + time(cell.nsPerOp.estimate);
  const imported = first?.importNs ? `, and its import ${timeOf(partOf(first, "importNs"))}` : "";
  if (failure) return { lead: `${name} failed.`, rest: `The cause: ${failure.message}.` };
  if (warm === undefined)
    return {
      lead: first ? `The first call of ${name} takes ${timeOf(first)}${imported}.` : `${name} has no time.`,
      rest: "",
    };
  return {
    lead: `${name} takes ${timeOf(warm)} a call.`,
    rest: joined([
      isAtFloor(results, warm) && "That cannot be told from an empty call.",
      Boolean(warm.memory?.heldBytes) && `A call holds ${bytes(warm.memory?.heldBytes ?? 0)} while its result is kept.`,
      first && `Its first call takes ${timeOf(first)}${imported}.`,
    ]),
  };
}

/** `runtimes` are the cells of each. */
export function timesOfOperations(results: Results, runtimes: [Cell, ...Cell[]][]): Paragraph[] {
  return runtimes.flatMap((cells) =>
    groupBy(cells, ({ strategy }) => strategy).map((own) => ({
      ...paragraphOf(results, own),
      label: runtimes.length > 1 ? `On ${cells[0].runtime}` : undefined,
    })),
  );
}
