import { cellsOfShard, idOf, planCells } from "../adapters/planning/plan.ts";
import { select } from "../adapters/planning/select.ts";
import type { Watcher } from "../harness/session/session.ts";
import { drawRun } from "../reports/terminal/run.ts";
import { fewClassesWarnings } from "../reports/text/few-classes.ts";
import { count } from "../reports/text/numbers.ts";
import { isTimed } from "../results/cells.ts";
import type { Results } from "../results/schema.ts";
import { assembleResults, describePlugins } from "./assemble-results.ts";
import { codeDigest } from "./code-digest.ts";
import { runExit } from "./exit-codes.ts";
import { measureCells } from "./measure-cells.ts";
import { commandLine } from "./options/flags.ts";
import type { Unsaved } from "./output-files.ts";
import { reserveFiles, saveAndShow, saveFiles } from "./output-files.ts";
import { withProgress } from "./progress.ts";
import { type Request, withProject } from "./project.ts";
import { writeProfiles } from "./run-profiles.ts";

function missingCellWarnings(planned: number, measured: number): string[] {
  if (planned === 0)
    return ["A shard had no benchmarks. A scenario's benchmarks stay together, so use no more shards than scenarios."];
  const unreached = planned - measured;
  if (unreached === 0) return [];
  return [
    `${count(unreached, "benchmark")} had no round before the run ended, and ${unreached === 1 ? "is" : "are"} left out.`,
  ];
}

export function runBenchmark(request: Request, watcher?: Watcher): Promise<Unsaved<Results>> {
  return withProject(request, watcher, async (project) => {
    const { session, options } = project;
    const selection = select(await project.loadCatalogue(), options);
    const wholePlan = planCells(selection);
    const planned = cellsOfShard(wholePlan, options.shard);
    const files = reserveFiles(options.out, "results.json");
    const plugins = describePlugins(selection);
    const code = options.shard && codeDigest(session.cwd, selection);

    for (const { scenario } of selection.questions.flatMap(({ scenarios }) => scenarios)) {
      if (scenario.ref.argument) session.watcher({ step: "loading", detail: scenario.summary });
    }
    const fewClasses = fewClassesWarnings(plugins.scenarios);
    for (const warning of fewClasses) session.watcher({ step: "loading", detail: `Warning: ${warning}` });

    const { measurements, ...measured } = await measureCells(project, selection, planned);
    if (!measured.cells.some(isTimed)) session.signal.throwIfAborted();

    const profiled = options.profile ? await writeProfiles(project, measurements, measured.cells) : undefined;
    const results = assembleResults(project, selection, [code, wholePlan.map(idOf)], {
      command: commandLine("run", request),
      warnings: [
        ...fewClasses,
        ...missingCellWarnings(planned.length, measured.cells.length),
        ...(profiled?.warnings ?? []),
      ],
      ...(profiled && { profiles: profiled.profiles }),
      ...plugins,
      ...measured,
    });
    return { results, save: () => saveFiles(files, results) };
  });
}

export async function runCommand({ open, verbose, ...request }: Request): Promise<number> {
  const { results, save } = await withProgress((watcher) => runBenchmark(request, watcher));
  return saveAndShow(save, (where) => drawRun(results, where, Boolean(verbose)), runExit(results), Boolean(open));
}
