import type { Workload } from "../../../lookup/workload.ts";
import { ARGUMENTS_PER_QUERY } from "../../protocol.ts";
import type { Lookup } from "../plugins.ts";

// Shorter lists are repeated, or the cost of starting over would be charged to the lookups.
const SHORTEST_PASS = 256;
const EMPTY_CALLS_TO_COMPILE = 30_000;

export interface QueryLoop {
  /** Asks the next `count` queries, starting over at the end of the list. */
  run: (count: number) => void;
  /** Makes our loop hot without a lookup. Its frames add more to an error's cost once they are compiled. */
  spin: () => void;
  /** Goes on from that share of the list, unless its order matters. */
  skipTo: (share: number) => void;
  /** Runs to the end of the list if its order matters, and gives the lookup that the next pass would use. */
  finishPass: () => Lookup;
}

/** The timed code. Arguments come from memory and answers go to memory, so the compiler can drop neither. */
function ask(lookup: Lookup, values: unknown[], from: number, to: number, answers: unknown[]): void {
  for (let index = from; index < to; index++) {
    const at = index * 4;
    answers[index & 7] = lookup(values[at], values[at + 1], values[at + 2], values[at + 3]);
  }
}

export function createQueryLoop({ queries, changes, cold }: Workload<Lookup>, create: () => Lookup): QueryLoop {
  const repeats = changes || cold ? 1 : Math.ceil(SHORTEST_PASS / queries.length);
  const length = queries.length * repeats;
  const values: unknown[] = [];
  const changeAt: ((() => void) | undefined)[] = [];
  for (let index = 0; index < length; index++) {
    const query = queries[index % queries.length];
    for (let place = 0; place < ARGUMENTS_PER_QUERY; place++) values.push(query?.[place]);
    changeAt.push(changes?.[index]);
  }
  const nextStop = new Int32Array(length).fill(length);
  for (let index = length - 2; index >= 0; index--) {
    nextStop[index] = changeAt[index + 1] ? index + 1 : (nextStop[index + 1] as number);
  }

  const answers: unknown[] = Array.from({ length: 8 }, () => null);
  let lookup = create();
  let cursor = 0;
  const run = (count: number): void => {
    for (let left = count; left > 0; ) {
      changeAt[cursor]?.();
      const stop = Math.min(nextStop[cursor] as number, cursor + left);
      ask(lookup, values, cursor, stop, answers);
      left -= stop - cursor;
      cursor = stop % length;
      if (cold && cursor === 0) lookup = create();
    }
  };
  const finishPass = (): Lookup => {
    if (changes || cold) run((length - cursor) % length);
    return lookup;
  };
  const spin = (): void => {
    // A loop of our own would be compiled too, which takes longer than all the rest.
    const calls = new Uint8Array(EMPTY_CALLS_TO_COMPILE);
    calls.forEach(ask.bind(undefined, lookup, values, 0, 0, answers));
    calls.forEach(run.bind(undefined, 0));
  };
  const skipTo = (share: number): void => {
    if (!changes && !cold) cursor = Math.floor(share * length);
  };
  return { run, spin, skipTo, finishPass };
}
