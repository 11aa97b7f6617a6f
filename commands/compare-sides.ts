// The steps of a gate, in order.

import { join } from "node:path";
import { idOf } from "../adapters/planning/plan.ts";
import type { Revision } from "../gate/base/choose-revisions.ts";
import { pairUp } from "../gate/changes/match-sides.ts";
import type { Pair } from "../gate/changes/pair.ts";
import { planGate } from "../gate/changes/plan-cells.ts";
import { diffsOf } from "../gate/changes/show-diffs.ts";
import { applyAccepted, refuseBadCeilings } from "../gate/deciding/accept.ts";
import { checkChangedTraits } from "../gate/deciding/broken-traits.ts";
import { explainSlowdowns } from "../gate/deciding/explain-slowdowns.ts";
import { flagNeverRun } from "../gate/deciding/never-run.ts";
import { gateOutcome } from "../gate/deciding/outcome.ts";
import type { GateWork } from "../gate/deciding/time-pairs.ts";
import { measureGate } from "../gate/deciding/time-pairs.ts";
import { worstFirst } from "../gate/deciding/verdict.ts";
import { gateWarnings } from "../gate/deciding/warnings.ts";
import { lineStatus } from "../gate/lines/line-status.ts";
import { mergeLines } from "../gate/lines/merge-lines.ts";
import { reachChanges } from "../gate/lines/reach-lines.ts";
import { unloadedChanges } from "../gate/lines/unloaded-files.ts";
import { isBrowser } from "../harness/launching/runtimes.ts";
import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { toMarkdown } from "../reports/formats/markdown.ts";
import { revisionName } from "../reports/text/gate-words.ts";
import { count } from "../reports/text/numbers.ts";
import { cellsAtFault } from "../results/at-fault.ts";
import { keyOf } from "../results/cells.ts";
import type { Gate, GateResults } from "../results/schema.ts";
import { assertWritable, writeText } from "../results/write.ts";
import { assembleResults, describePlugins } from "./assemble-results.ts";
import type { Strictness } from "./exit-codes.ts";
import { openSides } from "./open-sides.ts";
import { commandLine } from "./options/flags.ts";
import type { Unsaved } from "./output-files.ts";
import { type OutputFiles, reserveFiles, saveFiles } from "./output-files.ts";
import { budgetSentence } from "./progress.ts";
import type { Project, Request } from "./project.ts";

export interface GateRun extends Unsaved<GateResults> {
  options: Strictness;
}

async function namesIn({ loadCatalogue, options }: Project): Promise<string[]> {
  const { questions, strategies, scenarios } = await loadCatalogue(() => true);
  return [...questions.all, ...strategies.all, ...scenarios.all, ...options.runtimes].map(({ name }) => name);
}

function named({ ref, commit = "" }: Revision): Gate["base"] {
  return { ref, commit };
}

function refuseIfNoneRuns(pairs: Pair[]): void {
  if (pairs.some(({ head, base }) => head?.failure?.status !== "unsupported" || base?.trace)) return;
  throw new InputError(
    "Every selected cell is unsupported, so there is nothing to compare. Choose a scenario that the strategies support.",
  );
}

function scenariosOf(extraPairs: Pair[]): GateResults["scenarios"] {
  return groupBy(extraPairs, ({ id }) => `${id.question}\n${id.scenario}`).map(([{ id, cell }]) => ({
    name: id.scenario,
    question: id.question,
    summary: cell.scenario.summary,
  }));
}

function diffsBehind(findings: Pick<Gate, "comparisons" | "brokenTraits">, pairs: Pair[]): Gate["diffs"] {
  const atFault = new Set(cellsAtFault(findings).map((cell) => keyOf(cell, "part")));
  return diffsOf(pairs.filter(({ id }) => atFault.has(keyOf(id))).flatMap(({ differences }) => differences));
}

export async function compareSides(project: Project, request: Request): Promise<GateRun> {
  const { session, timer, options } = project;
  const { accept = [], threshold, failOnUntimed } = options;
  await refuseBadCeilings(accept, () => namesIn(project));
  const { sides, catalogue } = await openSides(project);
  const base = named(sides.base.tree.revision as Revision);
  const head = sides.head.tree.revision && named(sides.head.tree.revision);

  const plan = await planGate(sides, catalogue, options);
  const files = reserveFiles(options.out, "gate.json");
  const markdownFile = join(options.out, "gate.md");
  assertWritable(markdownFile);
  const plugins = describePlugins(plan.selection);

  const detail = `Comparing ${count(plan.cells.length, "cell")} with ${revisionName(base)}.`;
  session.watcher({ step: "checking", detail });
  const { pairs: planned, trials } = await pairUp(sides, plan.cells, plan.budgets, options);
  if (!options.shard) refuseIfNoneRuns(planned);
  const checking = checkChangedTraits(session, planned, options);
  // Whatever goes wrong with it is raised where it is awaited.
  checking.catch(() => {});
  const unloaded = unloadedChanges(sides, planned);
  const { extraPairs, reaches, omissions } = await reachChanges(sides, planned, options);

  // Only on Linux, which has `taskset`, does a worker's clock leave out what other processes take. A page's never does.
  if (options.runtimes.some(isBrowser) || timer.cpus()[0] === undefined) await checking;
  const announce: GateWork["announce"] = (cells, budget) =>
    session.watcher({ step: "checking", detail: budgetSentence("Timing", cells, budget, options) });
  const work = { pairs: [...planned, ...extraPairs], trials, testsElsewhere: plan.testsElsewhere, timer, announce };
  const { pairs, comparisons, budgets, ...measured } = await measureGate(session, work, options);
  const { partial } = measured;
  const { traits, brokenTraits } = await checking.catch((error: unknown) =>
    partial ? { traits: [], brokenTraits: [] } : Promise.reject(error),
  );

  const sorted = worstFirst(options.shard ? comparisons : flagNeverRun(comparisons));
  const findings = applyAccepted({ comparisons: sorted, budgets, brokenTraits }, accept);
  const lines = { ...mergeLines(reaches.map((reach) => lineStatus(sides, reach, pairs))), ...unloaded };
  const outcome = gateOutcome({ ...findings, omissions, lines }, { partial, failOnUntimed });
  const common = assembleResults(project, plan.selection, [base, head, threshold, plan.allCells.map(idOf)], {
    command: commandLine("gate", { ...request, base: base.commit || base.ref, head: head?.commit || head?.ref }),
    warnings: gateWarnings(plan, pairs, findings, options),
    ...plugins,
    scenarios: [...plugins.scenarios, ...scenariosOf(extraPairs)],
    ...measured,
    floors: [],
    traits,
  });
  const gate = { base, head, threshold, outcome, ...findings, lines, omissions, diffs: diffsBehind(findings, pairs) };
  const profiles = await explainSlowdowns(sides, timer, pairs, partial ? [] : findings.comparisons).catch(
    (error: unknown) => (session.signal.aborted ? [] : Promise.reject(error)),
  );
  const results: GateResults = { ...common, profiles, gate };
  const save = (): OutputFiles => {
    writeText(markdownFile, toMarkdown([results]));
    return saveFiles(files, results);
  };
  return { results, save, options };
}
