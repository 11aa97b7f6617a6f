// The steps of a gate, in order.

import { basename, dirname, join } from "node:path";
import type { Revision } from "../gate/base/choose-revisions.ts";
import { loadSide } from "../gate/base/find-strategies.ts";
import { counterpart, openTrees } from "../gate/base/tree.ts";
import { ignoredFilter } from "../gate/base/working-tree.ts";
import { pairUp } from "../gate/changes/match-sides.ts";
import { planGate } from "../gate/changes/plan-cells.ts";
import { diffsOf } from "../gate/changes/show-diffs.ts";
import { applyAccepted, refuseBadCeilings } from "../gate/deciding/accept.ts";
import { checkChangedTraits } from "../gate/deciding/broken-traits.ts";
import { explainSlowdowns } from "../gate/deciding/explain-slowdowns.ts";
import { flagNeverRun } from "../gate/deciding/never-run.ts";
import { gateOutcome } from "../gate/deciding/outcome.ts";
import { measureGate } from "../gate/deciding/time-pairs.ts";
import { worstFirst } from "../gate/deciding/verdict.ts";
import { gateWarnings } from "../gate/deciding/warnings.ts";
import { lineStatus } from "../gate/lines/line-status.ts";
import { mergeLines } from "../gate/lines/merge-lines.ts";
import { reachChanges } from "../gate/lines/reach-lines.ts";
import { unloadedChanges } from "../gate/lines/unloaded-files.ts";
import { idOf } from "../harness/planning/plan.ts";
import { toleratesOtherWork } from "../harness/timing/cpus.ts";
import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { findFile } from "../plugins/load-plugins.ts";
import { toMarkdown } from "../reports/formats/markdown.ts";
import { revisionName } from "../reports/text/gate-words.ts";
import { count } from "../reports/text/numbers.ts";
import { keyOf } from "../results/cells.ts";
import type { Gate, GateResults } from "../results/schema.ts";
import { assertWritable, writeText } from "../results/write.ts";
import { assembleResults, describePlugins } from "./assemble-results.ts";
import type { Strictness } from "./exit-codes.ts";
import { readConfig } from "./options/config-file.ts";
import { commandLine } from "./options/flags.ts";
import type { Unsaved } from "./output-files.ts";
import { type OutputFiles, reserveFiles, saveFiles } from "./output-files.ts";
import type { Project, Request } from "./project.ts";

export interface GateRun extends Unsaved<GateResults> {
  options: Strictness;
}

async function namesIn({ loadCatalogue, options }: Project): Promise<string[]> {
  const { questions, strategies, scenarios } = await loadCatalogue(() => true);
  return [...questions.all, ...strategies.all, ...scenarios.all, ...options.runtimes].map(({ name }) => name);
}

export async function compareSides(project: Project, request: Request): Promise<GateRun> {
  const { session, options } = project;
  await refuseBadCeilings(options.accept ?? [], () => namesIn(project));
  const trees = await openTrees(session, options);
  const isAtBase = (file: string): boolean =>
    findFile(counterpart(trees.working, trees.base, dirname(file)), basename(file)) !== undefined;
  const catalogue = await project.loadCatalogue(isAtBase);
  const today = {
    ...project,
    tree: trees.working,
    strategies: catalogue.strategies.all,
    readConfig,
    isIgnored: ignoredFilter(trees.working.root),
  };
  const sides = { base: await loadSide(today, trees.base), head: await loadSide(today, trees.head) };

  const plan = await planGate(sides, catalogue, options);
  const files = reserveFiles(options.out, "gate.json");
  const markdownFile = join(options.out, "gate.md");
  assertWritable(markdownFile);
  const plugins = describePlugins(plan.selection);
  const named = ({ ref, commit = "" }: Revision): Gate["base"] => ({ ref, commit });
  const [base, head] = [named(trees.base.revision), trees.head.revision && named(trees.head.revision)];

  session.watcher({
    step: "checking",
    detail: `Comparing ${count(plan.cells.length, "cell")} with ${revisionName(base)}.`,
  });
  const { pairs: planned, trials } = await pairUp(sides, plan.cells, plan.budgets, options);
  if (
    !options.shard &&
    planned.every((pair) => pair.head?.failure?.status === "unsupported" && pair.base?.trace === undefined)
  ) {
    throw new InputError(
      "Every selected cell is unsupported, so there is nothing to compare. Choose a scenario that the strategies support.",
    );
  }
  const checking = checkChangedTraits(session, planned, options);
  // Whatever goes wrong with it is raised where it is awaited.
  checking.catch(() => {});
  const unloaded = unloadedChanges(sides, planned);
  const { extraPairs, reaches, omissions } = await reachChanges(sides, planned, options);
  const pairs = [...planned, ...extraPairs];
  const extraScenarios = groupBy(extraPairs, ({ id }) => `${id.question}\n${id.scenario}`).map(([{ id, cell }]) => ({
    name: id.scenario,
    question: id.question,
    summary: cell.scenario.summary,
  }));
  if (!toleratesOtherWork(options.runtimes)) await checking;
  const { comparisons, budgets, ...measured } = await measureGate(session, pairs, trials, plan.testsElsewhere, options);
  const { traits, brokenTraits } = await checking.catch((error: unknown) =>
    measured.partial ? { traits: [], brokenTraits: [] } : Promise.reject(error),
  );

  const findings = applyAccepted(
    { comparisons: worstFirst(options.shard ? comparisons : flagNeverRun(comparisons)), budgets, brokenTraits },
    options.accept ?? [],
  );
  const lines = {
    ...mergeLines(reaches.map((reach) => lineStatus(sides, reach, pairs))),
    ...unloaded,
  };
  const failing = new Set(
    comparisons.filter(({ verdict }) => ["slower", "failed"].includes(verdict)).map((cell) => keyOf(cell, "part")),
  );
  const atFault = pairs.filter(
    ({ id }) => failing.has(keyOf(id)) || brokenTraits.some(({ strategy }) => strategy === id.strategy),
  );
  const diffs = diffsOf(atFault.flatMap(({ differences }) => differences));
  const results: GateResults = {
    ...assembleResults(project, plan.selection, [base, head, options.threshold, plan.allCells.map(idOf)], {
      command: commandLine("gate", { ...request, base: base.commit || base.ref, head: head?.commit || head?.ref }),
      warnings: gateWarnings(plan, pairs, findings, options),
      ...plugins,
      scenarios: [...plugins.scenarios, ...extraScenarios],
      ...measured,
      floors: [],
      traits,
    }),
    profiles: measured.partial
      ? []
      : await explainSlowdowns(sides, pairs, findings.comparisons).catch((error: unknown) =>
          session.signal.aborted ? [] : Promise.reject(error),
        ),
    gate: {
      base,
      head,
      threshold: options.threshold,
      outcome: gateOutcome(
        { ...findings, omissions, lines },
        { partial: measured.partial, failOnUntimed: options.failOnUntimed },
      ),
      ...findings,
      lines,
      omissions,
      diffs,
    },
  };
  const save = (): OutputFiles => {
    writeText(markdownFile, toMarkdown([results]));
    return saveFiles(files, results);
  };
  return { results, save, options };
}
