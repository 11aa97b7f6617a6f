// Whether a history tells a real change from the drift between separate runs.

import { historyOf } from "../../reports/history.ts";
import { cellName } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import type { Finding } from "./finding.ts";
import { lookupBench, POST_STRATEGIES } from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const PAIRS = 10;
const STEPS = 400;

/** One operation among the built-in lookups, so that it has to stand out from their noise. */
function runWithOperation(steps: number): Results {
  const file = writeScratch(
    "planted.mjs",
    `import { defineOperation } from "lookup-bench";
    let state = 1;
    export default defineOperation("planted", () => {
      for (let step = 0; step < ${steps}; step++) state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return state;
    });`,
  );
  return lookupBench("run", ["--strategy", [file, ...POST_STRATEGIES].join()]);
}

export function* equalHistories(): Iterable<Finding> {
  // The two runs of a pair are minutes apart, so that they meet different spells.
  const runs = Array.from({ length: 2 * PAIRS }, () => lookupBench("run", []));
  const histories = runs.slice(0, PAIRS).map((run, index) => historyOf([run, runs[PAIRS + index] as Results]));
  const moved = histories.flatMap(({ moves }) => [...new Set(moves.map(({ id }) => id))].map(cellName));
  const compared = histories.flatMap(({ overall }) => overall).length;
  yield {
    what: `benchmarks that ${PAIRS} histories of the same code call moved`,
    measured: [`${moved.length} of ${compared}`, ...moved].join(", "),
    target: { words: "at most 1 in 100", met: moved.length <= compared / 100 },
  };
}

export function* plantedHistories(): Iterable<Finding> {
  const histories = Array.from({ length: PAIRS }, () =>
    historyOf([runWithOperation(STEPS), runWithOperation(1.5 * STEPS)]),
  );
  const named = histories.filter(({ moves: [worst] }) => worst?.id.strategy === "planted" && worst.kind === "slower");
  yield {
    what: `histories of ${histories[0]?.overall.length} benchmarks that name a planted 1.5 times first`,
    measured: `${named.length} of ${PAIRS}`,
    target: { words: "all", met: named.length === PAIRS },
  };
}
