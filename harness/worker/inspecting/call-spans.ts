// When an operation's calls ran, so that a profile can leave out its set-up and our own reading of clocks.

import type { Lookup } from "../plugins.ts";
import { isThenable } from "../timed/call-loop.ts";

/** By `process.hrtime`, in order. */
export type Spans = [start: bigint, end: bigint][];

export function notingCalls(operation: Lookup, spans: Spans): Lookup {
  return (input) => {
    const start = process.hrtime.bigint();
    const noteEnd = (): void => {
      spans.push([start, process.hrtime.bigint()]);
    };
    const result = operation(input);
    if (isThenable(result)) return Promise.resolve(result).finally(noteEnd);
    noteEnd();
    return result;
  };
}
