import { appendFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { atBase, loadBaseStrategies } from "../gate/base-strategies.ts";
import { BaseTree } from "../gate/base-tree.ts";
import { blindSpots } from "../gate/blind-spots.ts";
import { checkChangedTraits } from "../gate/changed-traits.ts";
import { measureGate } from "../gate/measure-gate.ts";
import { hasChanged } from "../gate/pairs.ts";
import { planGate } from "../gate/plan-gate.ts";
import { findBase } from "../gate/revision.ts";
import { shareModules } from "../gate/shared-modules.ts";
import { applyAccepted, gateOutcome, matchesPattern, worstFirst } from "../gate/verdict.ts";
import { idOf, type PlannedCell } from "../harness/plan.ts";
import type { Runtime } from "../harness/runtimes.ts";
import type { Watcher } from "../harness/session.ts";
import { InputError, messageOf } from "../input/input-error.ts";
import { findFile } from "../plugins/load-plugins.ts";
import { toMarkdown } from "../reports/formats/markdown.ts";
import { gateSummary } from "../reports/terminal/gate-summary.ts";
import { count } from "../reports/text/numbers.ts";
import type { GateResults } from "../results/schema.ts";
import { assertWritable, writeText } from "../results/write.ts";
import { assembleResults, describePlugins } from "./assemble-results.ts";
import { EXIT, gateExit } from "./exit-codes.ts";
import { readConfig } from "./options/config-file.ts";
import { commandLine } from "./options/flags.ts";
import type { OutputFiles } from "./output-files.ts";
import { announceFiles, openInBrowser, reserveFiles, saveFiles } from "./output-files.ts";
import { withProgress } from "./progress.ts";
import { type Request, withProject } from "./project.ts";

export function runGate(
  request: Request,
  watcher?: Watcher,
): Promise<{ results: GateResults; files: OutputFiles; strict?: boolean }> {
  return withProject(request, watcher, async (project) => {
    const { session, options } = project;
    const { ref, commit, root } = findBase(session.cwd, options.base);
    const tree = new BaseTree(session, { ref, commit, root });
    const catalogue = await project.loadCatalogue(
      (file) => findFile(tree.toBase(dirname(file)), basename(file)) !== undefined,
    );
    const older = await atBase(ref, loadBaseStrategies({ ...project, readConfig }, tree, catalogue));
    const { selection, whole, mine } = planGate(session, options, catalogue, tree, older);
    const files = reserveFiles(options.out, "gate.json");
    const markdownFile = join(options.out, "gate.md");
    assertWritable(markdownFile);
    const plugins = describePlugins(selection);
    const ids = whole.pairs.map(({ head, base }) => idOf((head ?? base) as PlannedCell));
    const accepted = options.accept ?? [];
    const baseBundles = [...older.values()].map(({ strategy }) => strategy.bundle);
    const warnings = [
      ...blindSpots(tree, session.cwd, baseBundles),
      ...accepted
        .filter((pattern) => !ids.some((id) => matchesPattern(id, pattern)))
        .map((pattern) => `The accepted slowdown "${pattern}" names no cell of this gate. Correct it or remove it.`),
      ...(options.budgets?.some((budget) => "maxBytes" in budget) &&
      selection.runtimes.some(({ kind }) => kind === "bun")
        ? ["Bun cannot tell what a lookup allocates, so the maxBytes budgets were not checked on it."]
        : []),
    ];
    const changedAtBase = whole.pairs.filter(hasChanged).map(({ base }) => base);
    warnings.push(...(await shareModules(session, tree, changedAtBase)));

    session.watcher({
      step: "checking",
      detail: `Comparing ${count(mine.pairs.length, "cell")} with ${ref} (${commit.slice(0, 7)}).`,
    });
    const { traits, brokenTraits } = await checkChangedTraits(
      session,
      selection.runtimes[0] as Runtime,
      tree,
      mine.pairs,
    );
    const { cells, partial, pinned, comparisons, budgets } = await measureGate(session, tree, mine, options);
    if (
      !options.shard &&
      comparisons.every(({ note, verdict }) => verdict === "unchanged" && note?.startsWith("unsupported"))
    ) {
      throw new InputError(
        "Every selected cell is unsupported, so there is nothing to compare. Choose a scenario that the strategies support.",
      );
    }

    const findings = { comparisons: worstFirst(applyAccepted(comparisons, accepted)), budgets, brokenTraits };
    const command = commandLine("gate", { ...request, base: commit });
    const results: GateResults = {
      ...assembleResults(project, selection, [commit, whole.threshold, ids], {
        command,
        partial,
        pinned,
        warnings,
        ...plugins,
        cells,
        floors: [],
        traits,
      }),
      gate: { base: { ref, commit }, threshold: whole.threshold, outcome: gateOutcome(findings, partial), ...findings },
    };
    writeText(markdownFile, toMarkdown([results]));
    return { results, files: saveFiles(files, results), strict: options.strict };
  });
}

function appendToStepSummary(results: GateResults): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) appendFileSync(file, `\n${toMarkdown([results])}`);
  } catch (error) {
    console.error(`GITHUB_STEP_SUMMARY could not be written (${messageOf(error)}). The verdict stands.`);
  }
}

export async function gateCommand({ open, ...request }: Request): Promise<number> {
  const { results, files, strict } = await withProgress((watcher) => runGate(request, watcher));
  appendToStepSummary(results);
  console.log(`${gateSummary(results, results.gate)}\n`);
  announceFiles(files);
  if (open) await openInBrowser(files.reportFile);
  return results.partial ? EXIT.interrupted : gateExit(results.gate, strict);
}
