// What each command prints, and the exit code that it gives.
import { appendFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { gateSummary } from "../../reports/terminal/gate-summary.ts";
import { listingText } from "../../reports/terminal/listing.ts";
import { runSummary } from "../../reports/terminal/run-summary.ts";
import { traitSummary } from "../../reports/terminal/trait-summary.ts";
import { hasFailed } from "../../results/cells.ts";
import { InputError, messageOf } from "../../results/input-error.ts";
import { mergeShards } from "../../results/merge.ts";
import { readResults } from "../../results/read.ts";
import type { Gate, Results } from "../../results/schema.ts";
import { writeResults, writeText } from "../../results/write.ts";
import { checkStrategies } from "../commands/check.ts";
import { runGate } from "../commands/gate.ts";
import { writeStarterFiles } from "../commands/init.ts";
import { listPlugins } from "../commands/list.ts";
import { assertNotAnInput, assertNotResults, formatFor, renderFiles } from "../commands/report.ts";
import { runBenchmark } from "../commands/run.ts";
import { DEFAULTS } from "../options/parse.ts";
import type { Request } from "../project.ts";
import { withProgress } from "./progress.ts";

export const EXIT = { fine: 0, failed: 1, badInput: 2, undecided: 3, interrupted: 130 } as const;

function shown(file: string): string {
  const path = relative(".", file);
  return path.startsWith("..") ? resolve(file) : path;
}

async function announceReport(file: string, shouldOpen: unknown, earlierFile?: string): Promise<void> {
  if (earlierFile) console.log(`The earlier results are kept in ${shown(earlierFile)}`);
  console.log(`Report: ${shown(file)}`);
  if (!shouldOpen) return;
  const { default: open } = await import("open");
  await open(resolve(file)).catch((error: unknown) =>
    console.error(`No browser opened (${messageOf(error)}). Open the file yourself.`),
  );
}

function gateExit({ outcome }: Gate, strict: boolean): number {
  return outcome === "failed" ? EXIT.failed : outcome === "undecided" && strict ? EXIT.undecided : EXIT.fine;
}

function appendToStepSummary(results: Results): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) appendFileSync(file, `\n${toMarkdown([results])}`);
  } catch (error) {
    console.error(`GITHUB_STEP_SUMMARY could not be written (${messageOf(error)}). The verdict stands.`);
  }
}

export async function runAction({ open, ...request }: Request): Promise<number> {
  const { results, resultsFile, reportFile, earlierFile } = await withProgress((watcher) =>
    runBenchmark(request, watcher),
  );
  console.log(`${runSummary(results)}\n\nResults: ${shown(resultsFile)}`);
  await announceReport(reportFile, open, earlierFile);
  return results.partial ? EXIT.interrupted : results.cells.some(hasFailed) ? EXIT.failed : EXIT.fine;
}

export async function gateAction({ open, ...request }: Request): Promise<number> {
  const { results, reportFile, earlierFile, strict } = await withProgress((watcher) => runGate(request, watcher));
  appendToStepSummary(results);
  console.log(`${gateSummary(results, results.gate)}\n`);
  await announceReport(reportFile, open, earlierFile);
  return results.partial ? EXIT.interrupted : gateExit(results.gate, strict);
}

export async function checkAction(request: Request): Promise<number> {
  const checked = await checkStrategies(request);
  for (const { runtime, traits } of checked) console.log(traitSummary(traits, runtime));
  return checked.some(({ traits }) => traits.some(({ status }) => status === "fail")) ? EXIT.failed : EXIT.fine;
}

export async function listAction({ json, ...request }: Request): Promise<number> {
  const listing = await listPlugins(request);
  console.log(json ? JSON.stringify(listing, null, 2) : listingText(listing));
  return EXIT.fine;
}

export async function reportAction(
  files: string[],
  flags: { format?: string; out?: string; open?: boolean },
): Promise<number> {
  if (flags.out !== undefined) assertNotResults(flags.out);
  const format = flags.format ?? formatFor(flags.out);
  const text = renderFiles(files, format);
  const out = flags.out ?? (format === "html" ? join(DEFAULTS.out, "report.html") : "-");
  if (out === "-") {
    if (flags.open) throw new InputError("--open needs a file to open. Add --out FILE.");
    process.stdout.write(text);
    return EXIT.fine;
  }
  writeText(out, text);
  await announceReport(out, flags.open);
  return EXIT.fine;
}

export function mergeAction(files: string[], { out, strict = false }: { out: string; strict?: boolean }): number {
  const merged = mergeShards(files.map((label) => ({ label, results: readResults(label) })));
  assertNotAnInput(out, files);
  writeResults(out, merged);
  if (merged.gate) console.log(`${gateSummary(merged, merged.gate)}\n`);
  console.log(`Results: ${shown(out)}`);
  return merged.gate ? gateExit(merged.gate, strict) : EXIT.fine;
}

export function initAction(): number {
  console.log(
    [
      ...writeStarterFiles("."),
      'Next: edit my-lookup.ts, then run "npx lookup-bench check" and "npx lookup-bench run".',
    ].join("\n"),
  );
  return EXIT.fine;
}
