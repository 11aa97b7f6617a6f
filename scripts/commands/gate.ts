import { basename, dirname, join } from "node:path";
import { BaseTree } from "../../harness/gate/base-tree.ts";
import { blindSpots } from "../../harness/gate/blind-spots.ts";
import { hasChanged } from "../../harness/gate/duels.ts";
import { measureGate } from "../../harness/gate/measure-gate.ts";
import { findBase } from "../../harness/gate/revision.ts";
import { shareModules } from "../../harness/gate/shared-modules.ts";
import { idOf, type PlannedCell } from "../../harness/plan.ts";
import type { Runtime } from "../../harness/runtimes.ts";
import { toHtml } from "../../reports/formats/html.tsx";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { count } from "../../reports/text/numbers.ts";
import { gateOutcome, worstFirst } from "../../results/analysis/gate-verdict.ts";
import { InputError } from "../../results/input-error.ts";
import type { GateResults } from "../../results/schema.ts";
import { assertWritable, writeResults, writeText } from "../../results/write.ts";
import { assembleResults, describePlugins } from "../assemble-results.ts";
import { findFile } from "../catalogue/load-plugins.ts";
import { applyAccepted, matchesPattern } from "../gate/accept.ts";
import { atBase, loadBaseStrategies } from "../gate/base-strategies.ts";
import { checkChangedTraits } from "../gate/changed-traits.ts";
import { planGate } from "../gate/plan-gate.ts";
import { keepEarlier } from "../keep-earlier.ts";
import { commandLine } from "../options/command-line.ts";
import { DEFAULTS } from "../options/parse.ts";
import { pageAssets } from "../page-assets.ts";
import { type Request, type Watcher, withProject } from "../project.ts";

export interface GateOutcome {
  results: GateResults;
  reportFile: string;
  earlierFile?: string;
  strict: boolean;
}

export function runGate(request: Request, watcher: Watcher): Promise<GateOutcome> {
  return withProject(request, watcher, async (project) => {
    const { session, options, outFolder, pace } = project;
    const { ref, commit, root } = findBase(session.cwd, options.base);
    const tree = new BaseTree(session, { ref, commit, root });
    const catalogue = await project.loadCatalogue(
      (file) => findFile(tree.toBase(dirname(file)), basename(file)) !== undefined,
    );
    const older = await atBase(ref, loadBaseStrategies(project, tree, catalogue));
    const { selection, whole, mine } = planGate(project, catalogue, tree, older);
    const [jsonFile, markdownFile, reportFile] = ["gate.json", "gate.md", "report.html"].map((name) =>
      join(outFolder, name),
    ) as [string, string, string];
    for (const file of [jsonFile, markdownFile, reportFile]) assertWritable(file);

    const plugins = describePlugins(selection);
    const ids = whole.duels.map(({ head, base }) => idOf((head ?? base) as PlannedCell));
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
    const changedAtBase = whole.duels.filter(hasChanged).map(({ base }) => base);
    warnings.push(...(await shareModules(session, tree, changedAtBase)));

    watcher({
      step: "checking",
      detail: `Comparing ${count(mine.duels.length, "cell")} with ${ref} (${commit.slice(0, 7)}).`,
    });
    const { traits, brokenTraits } = await checkChangedTraits(
      session,
      selection.runtimes[0] as Runtime,
      tree,
      mine.duels,
    );
    const { width, seed } = selection;
    const settings = { width, seed, precision: options.precision ?? DEFAULTS.precision, rounds: options.rounds };
    const { cells, partial, comparisons, budgets } = await measureGate(session, tree, mine, settings, pace);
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
        warnings,
        ...plugins,
        cells,
        floors: [],
        traits,
      }),
      gate: { base: { ref, commit }, threshold: whole.threshold, outcome: gateOutcome(findings, partial), ...findings },
    };
    const earlierFile = keepEarlier(jsonFile, results);
    writeResults(jsonFile, results);
    writeText(markdownFile, toMarkdown([results]));
    writeText(reportFile, toHtml([results], pageAssets()));
    return { results, reportFile, earlierFile, strict: options.strict ?? false };
  });
}
