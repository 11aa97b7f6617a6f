// The loop that times a warm cell: over a scenario's queries, or over an operation's calls.

import type { Workload } from "../../../lookup/workload.ts";
import { keepAlive } from "../keep-alive.ts";
import { createLookup } from "../load.ts";
import { platform } from "../platform.ts";
import type { TimedCode } from "../platform-shape.ts";
import type { Lookup, Plugins } from "../plugins.ts";
import type { CallLoop } from "../timed/call-loop.ts";
import type { QueryLoop } from "../timed/query-loop.ts";
import { namingFailures } from "./name-hook-failures.ts";

export type CellLoop = Partial<Omit<QueryLoop & CallLoop, "run">> & { run: (count: number) => unknown };

export function createCellLoop(
  { createCallLoop, createQueryLoop }: TimedCode,
  strategy: Plugins["strategy"],
  workload: Workload<Lookup>,
  isOperation: boolean,
): CellLoop {
  const create = (): Lookup => createLookup(strategy, workload.setup);
  if (!isOperation) return createQueryLoop(workload, create);
  const around = strategy.around && namingFailures(strategy.around);
  return createCallLoop(workload, create, around, { wallNs: platform.wallNs, now: platform.bestClock() });
}

/** Untimed. */
export async function runFor({ run }: CellLoop, ns: number): Promise<void> {
  const end = platform.wallNs() + ns;
  for (let count = 1; platform.wallNs() < end; count = Math.ceil(1.1 * count)) {
    await run(count);
    keepAlive();
  }
}
