// The steps of a gate, in order.

import { join } from "node:path";
import { idOf } from "../adapters/planning/plan.ts";
import type { Revision } from "../gate/base/choose-revisions.ts";
import type { Sides } from "../gate/base/side.ts";
import { withCrossedPairs } from "../gate/changes/crossed-pairs.ts";
import type { Pair } from "../gate/changes/pair.ts";
import { diffsOf } from "../gate/changes/show-diffs.ts";
import { refuseBadCeilings, splitPatterns } from "../gate/deciding/accept.ts";
import { checkChangedTraits } from "../gate/deciding/broken-traits.ts";
import { conclude } from "../gate/deciding/conclude.ts";
import { explainLeaks } from "../gate/deciding/explain-leaks.ts";
import { explainSlowdowns } from "../gate/deciding/explain-slowdowns.ts";
import type { GateWork } from "../gate/deciding/time-pairs.ts";
import { measureGate } from "../gate/deciding/time-pairs.ts";
import { gateWarnings } from "../gate/deciding/warnings.ts";
import { lineStatus } from "../gate/lines/line-status.ts";
import { mergeLines } from "../gate/lines/merge-lines.ts";
import { type Reach, reachChanges } from "../gate/lines/reach-lines.ts";
import { unloadedChanges } from "../gate/lines/unloaded-files.ts";
import { isBrowser } from "../harness/launching/runtimes.ts";
import { unlessInterrupted } from "../harness/session/session.ts";
import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { toMarkdown } from "../reports/formats/markdown.ts";
import { alarmSentence, revisionName } from "../reports/text/gate-words.ts";
import { countCells } from "../reports/text/names.ts";
import { cellsAtFault } from "../results/at-fault.ts";
import { keyOf } from "../results/cells.ts";
import type { Comparison, Gate, GateResults } from "../results/schema.ts";
import { assertWritable, writeText } from "../results/write.ts";
import { assembleResults, describePlugins } from "./assemble-results.ts";
import { codeDigest } from "./code-digest.ts";
import { EXIT, gateExit } from "./exit-codes.ts";
import { commandLine } from "./options/flags.ts";
import type { Unsaved } from "./output-files.ts";
import { type OutputFiles, reserveFiles, saveFiles } from "./output-files.ts";
import { openSides, pairSides } from "./pair-sides.ts";
import { budgetSentence } from "./progress.ts";
import type { Project, Request } from "./project.ts";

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
    "Every selected benchmark is unsupported, so there is nothing to compare. Choose a scenario that the strategies support.",
  );
}

function scenariosOf(added: Pair[]): GateResults["scenarios"] {
  return groupBy(added, ({ id }) => `${id.question}\n${id.scenario}`).map(([{ id, cell }]) => ({
    name: id.scenario,
    question: id.question,
    summary: cell.scenario.summary,
  }));
}

function diffsBehind(findings: Pick<Gate, "comparisons" | "brokenTraits">, pairs: Pair[]): Gate["diffs"] {
  const atFault = new Set(cellsAtFault(findings).map((cell) => keyOf(cell, "part")));
  return diffsOf(pairs.filter(({ id }) => atFault.has(keyOf(id))).flatMap(({ differences }) => differences));
}

/** Says of each changed line whether it was timed, and of each cell which lines it ran in vain. */
function withLines(
  sides: Sides,
  reaches: Reach[],
  pairs: Pair[],
  comparisons: Comparison[],
): Pick<Gate, "lines" | "comparisons"> {
  const statuses = reaches.map((reach) => lineStatus(sides, reach, pairs));
  const missed = new Map(
    statuses.flatMap((status) => [...status.missed].map(([cell, own]) => [keyOf(idOf(cell)), own] as const)),
  );
  return {
    lines: { ...mergeLines(statuses.map(({ lines }) => lines)), unloaded: unloadedChanges(sides, pairs) },
    comparisons: comparisons.map((cell) => ({ ...cell, missed: missed.get(keyOf(cell)) })),
  };
}

export async function compareSides(project: Project, request: Request): Promise<Unsaved<GateResults>> {
  const { session, timer } = project;
  await refuseBadCeilings(project.options.accept ?? [], () => namesIn(project));
  const opened = await openSides(project, { command: project.options.prepare });
  const accept = splitPatterns(project.options.accept ?? [], opened.plan.allCells.map(idOf));
  const options = { ...project.options, accept };
  const { threshold, memoryThreshold, strict = true, failOnUntimed = false } = options;
  const base = named(opened.sides.base.tree.revision as Revision);
  const head = opened.sides.head.tree.revision && named(opened.sides.head.tree.revision);
  const files = reserveFiles(options.out, "gate.json");
  const markdownFile = join(options.out, "gate.md");
  assertWritable(markdownFile);
  const plugins = describePlugins(opened.plan.selection);
  const code = options.shard && codeDigest(session.cwd, opened.plan.selection);

  const detail = `Comparing ${countCells(opened.plan.cells.map(idOf))} with ${revisionName(base)}.`;
  session.watcher({ step: "checking", detail });
  const { sides, plan, trials, ...paired } = await pairSides(project, opened);
  if (!options.shard) refuseIfNoneRuns(paired.pairs);
  const { pairs: planned, crossedPairs } = await withCrossedPairs(sides, paired.pairs, options);
  const checking = checkChangedTraits(session, planned, options);
  // Whatever goes wrong with it is raised where it is awaited.
  checking.catch(() => {});
  const { extraPairs, reaches, omissions, untouched } = await reachChanges(sides, planned, plan.allCells, options);

  // Only on Linux, which has `taskset`, does a worker's clock leave out what other processes take. A page's never does.
  if (options.runtimes.some(isBrowser) || timer.cpus()[0] === undefined) await checking;
  const announce: GateWork["announce"] = (cells, budget) =>
    session.watcher({ step: "checking", detail: budgetSentence("Timing", cells, budget, options) });
  const alarm: GateWork["alarm"] = (comparison) =>
    session.watcher({ step: "checking", detail: alarmSentence(comparison) });
  const skipped = new Set([...untouched].map(({ cell }) => cell.strategy));
  const added = [...extraPairs, ...crossedPairs.filter(({ cell }) => !skipped.has(cell.strategy))];
  const toJudge = [...planned.map((pair) => (untouched.has(pair) ? { ...pair, differences: [] } : pair)), ...added];
  const work = { pairs: toJudge, trials, testsElsewhere: plan.testsElsewhere, timer, announce, alarm };
  const { pairs, comparisons, budgets, ...measured } = await measureGate(session, work, options);
  const { partial } = measured;
  const { traits, brokenTraits } = await checking.catch((error: unknown) =>
    partial ? { traits: [], brokenTraits: [] } : Promise.reject(error),
  );

  const found = {
    base,
    head,
    threshold,
    memoryThreshold,
    rules: { accept, strict, failOnUntimed },
    ...withLines(sides, reaches, pairs, comparisons),
    budgets,
    brokenTraits,
    omissions: [...plan.omissions, ...omissions],
  };
  const gate = conclude(found, { partial, isShard: options.shard !== undefined });
  const sharedByShards = [code, base, head, threshold, memoryThreshold, options.prepare, plan.allCells.map(idOf)];
  const common = assembleResults(project, plan.selection, sharedByShards, {
    command: commandLine("gate", { ...request, base: base.commit || base.ref, head: head?.commit || head?.ref }),
    warnings: gateWarnings(plan, pairs, gate, accept),
    ...plugins,
    scenarios: [...plugins.scenarios, ...scenariosOf(added)],
    ...measured,
    floors: [],
    traits,
  });
  const profiles =
    (await unlessInterrupted(session, explainSlowdowns(sides, timer, pairs, partial ? [] : gate.comparisons))) ?? [];
  const explained = partial
    ? undefined
    : await unlessInterrupted(session, explainLeaks(session, pairs, gate.comparisons));
  const exitCode = partial ? EXIT.interrupted : gateExit(gate, partial);
  const results: GateResults = {
    ...common,
    profiles,
    gate: { ...gate, comparisons: explained ?? gate.comparisons, exitCode, diffs: diffsBehind(gate, pairs) },
  };
  const save = (): OutputFiles => {
    writeText(markdownFile, toMarkdown([results]));
    return saveFiles(files, results);
  };
  return { results, save };
}
