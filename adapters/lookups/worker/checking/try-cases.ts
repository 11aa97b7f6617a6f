// The cases of a trait that is written by hand.

import { CellFailure } from "../../../../harness/worker/failure.ts";
import { platform } from "../../../../harness/worker/platform.ts";
import type { TraitCase } from "../../../../lookup/question.ts";
import type { Fault, Mismatch } from "../../protocol.ts";
import type { Lookup, Plugins } from "../plugins.ts";
import { createLookup } from "../plugins.ts";
import { firstWrongAnswer } from "./compare-answers.ts";

const COLLECTION_ATTEMPTS = 8;
// Taken before any plugin can install fake timers.
const realTimeout = setTimeout;
// Holds each lookup, and so its caches, while we watch what gets collected.
const liveLookups: Lookup[] = [];

/** A function of its own, so that nothing but the lookup can still reach the workload once it returns. */
function ask(
  { question, strategy }: Plugins,
  traitCase: TraitCase<Lookup>,
): { wrong?: Mismatch; dropped?: WeakRef<object> } {
  const workload = traitCase.build();
  const lookup = createLookup(strategy, workload.setup);
  liveLookups.push(lookup);
  // The second pass reads from any cache, but a case's changes happen only once.
  const wrong =
    firstWrongAnswer(question, workload, lookup) ??
    (workload.changes ? undefined : firstWrongAnswer(question, workload, lookup));
  return { wrong, dropped: workload.collectable && new WeakRef(workload.collectable) };
}

async function isCollected(dropped: WeakRef<object>): Promise<boolean> {
  const { heap } = platform;
  if (heap === undefined) throw new CellFailure("unsupported", "a browser cannot tell what is collected");
  for (let attempt = 0; attempt < COLLECTION_ATTEMPTS; attempt++) {
    // A WeakRef holds its target until the current job ends.
    await new Promise((resolve) => realTimeout(resolve, 0));
    heap.collect();
    if (dropped.deref() === undefined) return true;
  }
  return false;
}

export async function firstFailure(plugins: Plugins, cases: TraitCase<Lookup>[]): Promise<Fault | undefined> {
  for (const traitCase of cases) {
    const { input } = traitCase;
    const { wrong, dropped } = ask(plugins, traitCase);
    if (wrong) return { kind: "answer", input, expected: wrong.expected, actual: wrong.actual };
    if (dropped && !(await isCollected(dropped)))
      return { kind: "answer", input, expected: "a class that is collected", actual: "one that stays alive" };
  }
  return undefined;
}
