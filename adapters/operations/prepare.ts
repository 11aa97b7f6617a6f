// Makes a benchmark of a user's function, which has one input and no right answer.

import { platform } from "../../harness/worker/platform.ts";
import type { Prepare } from "../../harness/worker/prepared.ts";
import type { Operation } from "../../lookup/operation.ts";
import { importPlugin } from "../../plugins/load/import-plugin.ts";

const EMPTY: Operation<unknown> = { name: "empty", create: () => () => null };

export const prepareOperation: Prepare = async ({ subject }, importFile) => {
  const operation = subject ? ((await importPlugin(importFile, subject)) as Operation<unknown>) : EMPTY;
  await platform.finishPendingWork();
  return { create: () => operation.create(), inputs: [[]], mayAwait: true, hooks: operation.around };
};
