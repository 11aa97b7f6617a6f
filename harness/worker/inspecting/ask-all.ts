import type { Workload } from "../../../lookup/workload.ts";
import { attempt } from "../checking/compare-answers.ts";
import { keepAlive } from "../keep-alive.ts";
import type { Lookup } from "../plugins.ts";

/** One pass over the queries, with their changes. */
export function askAll(lookup: Lookup, { queries, changes }: Workload<Lookup>): unknown {
  let answer: unknown;
  for (const [index, query] of queries.entries()) {
    changes?.[index]?.();
    answer = attempt(lookup, query).value;
  }
  keepAlive();
  return answer;
}
