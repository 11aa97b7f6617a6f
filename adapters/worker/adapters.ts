// What a worker is given beside the harness: a way to prepare each kind of benchmark, and the tasks that are not timed.

import type { Adapters } from "../../harness/worker/perform.ts";
import type { Prepare } from "../../harness/worker/prepared.ts";
import { prepareLookup } from "../lookups/worker/prepare.ts";
import { prepareOperation } from "../operations/prepare.ts";
import { prepareTask } from "../tasks/worker/prepare.ts";

const PREPARERS: Record<string, Prepare> = { lookup: prepareLookup, operation: prepareOperation, task: prepareTask };

const prepare: Prepare = (definition, ...rest) => (PREPARERS[definition.adapter] as Prepare)(definition, ...rest);

export const adapters: Adapters = {
  prepare,
  // The build leaves this file out of the worker that is timed, which starts faster without it.
  performOther: async (job, loading) => (await import("./other-tasks.ts")).performOther(job, loading, prepare),
};
