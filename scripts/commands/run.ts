import { join } from "node:path";
import { checkTraits } from "../../harness/check-traits.ts";
import { measure } from "../../harness/measure.ts";
import { cellsOfShard, idOf, planCells } from "../../harness/plan.ts";
import type { Runtime } from "../../harness/runtimes.ts";
import { toHtml } from "../../reports/formats/html.tsx";
import { count } from "../../reports/text/numbers.ts";
import { isTimed } from "../../results/cells.ts";
import type { Results } from "../../results/schema.ts";
import { assertWritable, writeResults, writeText } from "../../results/write.ts";
import { assembleResults, describePlugins } from "../assemble-results.ts";
import { select } from "../catalogue/select.ts";
import { keepEarlier } from "../keep-earlier.ts";
import { commandLine } from "../options/command-line.ts";
import { DEFAULTS } from "../options/parse.ts";
import { pageAssets } from "../page-assets.ts";
import { type Request, type Watcher, withProject } from "../project.ts";

export interface RunOutcome {
  results: Results;
  resultsFile: string;
  reportFile: string;
  /** Where the results of an earlier run were moved to, if this one was too poor to replace them. */
  earlierFile?: string;
}

export function runBenchmark(request: Request, watcher: Watcher): Promise<RunOutcome> {
  return withProject(request, watcher, async (project) => {
    const { session, options, outFolder, pace } = project;
    const selection = select(await project.loadCatalogue(), options, session.cwd);
    const wholePlan = planCells(selection);
    const planned = cellsOfShard(wholePlan, options.shard);
    const [resultsFile, reportFile] = [join(outFolder, "results.json"), join(outFolder, "report.html")];
    assertWritable(resultsFile);
    assertWritable(reportFile);
    const plugins = describePlugins(selection);
    for (const { scenario } of selection.questions.flatMap(({ scenarios }) => scenarios)) {
      if (scenario.ref.argument) watcher({ step: "loading", detail: scenario.summary });
    }

    watcher({ step: "checking", detail: `Checking the answers of ${count(planned.length, "cell")}.` });
    const questions = selection.questions.filter(({ question }) => planned.some((cell) => cell.question === question));
    const traits = await checkTraits(session, selection.runtimes[0] as Runtime, questions);
    const { width, seed } = selection;
    const precision = options.precision ?? DEFAULTS.precision;
    const measured = await measure(session, planned, { width, seed, precision, rounds: options.rounds }, pace);
    if (!measured.cells.some(isTimed)) session.signal.throwIfAborted();

    const unreached = planned.length - measured.cells.length;
    const warnings = [
      ...(unreached > 0
        ? [
            `${count(unreached, "cell")} had no round before the run ended, and ${unreached === 1 ? "is" : "are"} left out.`,
          ]
        : []),
      ...(planned.length === 0
        ? ["A shard had no cells. A scenario's cells stay together, so use no more shards than scenarios."]
        : []),
    ];
    const results = assembleResults(project, selection, wholePlan.map(idOf), {
      command: commandLine("run", request),
      warnings,
      ...plugins,
      ...measured,
      traits,
    });
    const earlierFile = keepEarlier(resultsFile, results);
    writeResults(resultsFile, results);
    writeText(reportFile, toHtml([results], pageAssets()));
    return { results, resultsFile, reportFile, earlierFile };
  });
}
