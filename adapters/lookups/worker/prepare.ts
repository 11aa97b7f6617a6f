// Makes a benchmark of a strategy and a scenario, whose answers the question's reference checks.

import { CellFailure } from "../../../harness/worker/failure.ts";
import type { Prepare } from "../../../harness/worker/prepared.ts";
import type { Prepared } from "../../../harness/worker/timed/loops.ts";
import type { Workload } from "../../../lookup/workload.ts";
import type { LookupParameters, WorkloadOptions } from "../protocol.ts";
import { assertRightAnswers, firstWrongAnswer } from "./checking/compare-answers.ts";
import { withInput } from "./found-input.ts";
import type { Lookup, Plugins } from "./plugins.ts";
import { buildWorkload, createLookup, EMPTY_STRATEGY, loadPlugins } from "./plugins.ts";
import { digestOf } from "./workload-digest.ts";

const QUERIES_RECHECKED = 16;

function verifyAnswers({ question, strategy }: Plugins, workload: Workload<Lookup>, lookup: Lookup): void {
  assertRightAnswers(question, workload, lookup);
  assertRightAnswers(question, workload, lookup, "when asked again, ");
  if (workload.cold === undefined) return;
  workload.cold.changeAnswers();
  if (firstWrongAnswer(question, workload, createLookup(strategy, workload.setup)) !== undefined)
    throw new CellFailure("unsupported", "its cache outlives create(), so no lookup would be cold");
}

export function preparedOf(plugins: Plugins, options: WorkloadOptions): Prepared {
  const { question, scenario, strategy } = plugins;
  const workload = buildWorkload(scenario, options);
  const { queries, changes, cold, setup } = workload;
  const recheck: Prepared["recheck"] = (lookup, isThorough) => {
    const some = isThorough ? queries : queries.slice(0, QUERIES_RECHECKED);
    assertRightAnswers(question, { ...workload, queries: some }, lookup, "after timing, ");
  };
  return {
    create: () => createLookup(strategy, setup),
    inputs: queries,
    changes,
    isRenewed: cold !== undefined,
    mayAwait: false,
    units: scenario.classCount ?? options.classCount,
    mayKeepInputs: setup !== undefined && !strategy.limits?.includes("collectable"),
    verify: (lookup) => verifyAnswers(plugins, workload, lookup),
    recheck: question && strategy !== EMPTY_STRATEGY ? recheck : undefined,
    // An input that the gate has found is the same text on both sides.
    digest: options.input ? undefined : () => digestOf(workload),
  };
}

export const prepareLookup: Prepare = async (definition, importFile, checks) => {
  const { program, options } = definition.parameters as LookupParameters;
  const { question, ...withoutQuestion } = program;
  // Loading a built-in question is a tenth of a worker's time.
  const needsQuestion = checks || options.input !== undefined || question?.isOwn;
  const plugins = await loadPlugins(importFile, needsQuestion ? program : withoutQuestion);
  return preparedOf(options.input ? withInput(plugins, options.input) : plugins, options);
};
