import { existsSync, realpathSync } from "node:fs";
import { extname } from "node:path";
import { unknownName } from "../../harness/nearest-name.ts";
import { toBencher } from "../../reports/formats/bencher.ts";
import { toCsv } from "../../reports/formats/csv.ts";
import { toGithubBenchmark } from "../../reports/formats/github-benchmark.ts";
import { toHtml } from "../../reports/formats/html.tsx";
import { toMarkdown } from "../../reports/formats/markdown.ts";
import { InputError } from "../../results/input-error.ts";
import { isResultsFile, readResults } from "../../results/read.ts";
import type { Results } from "../../results/schema.ts";
import { pageAssets } from "../page-assets.ts";

type Render = (runs: Results[]) => string;

function ofOneRun(render: (results: Results) => string): Render {
  return ([only, ...others]) => {
    if (others.length === 0) return render(only as Results);
    throw new InputError(
      'This format holds one run. Give it one file, after joining any shards with "lookup-bench merge".',
    );
  };
}

const FORMATS = new Map<string, Render>([
  ["html", (runs) => toHtml(runs, pageAssets())],
  ["markdown", toMarkdown],
  ["csv", toCsv],
  ["github-benchmark", ofOneRun(toGithubBenchmark)],
  ["bencher", ofOneRun(toBencher)],
]);

export const FORMAT_NAMES = [...FORMATS.keys()];

export function formatFor(out: string | undefined): string {
  const extension = extname(out ?? "").toLowerCase();
  if (extension === ".json") {
    throw new InputError(
      `Two formats are JSON, so ${out} does not say which. Add --format github-benchmark or --format bencher.`,
    );
  }
  return { ".md": "markdown", ".csv": "csv" }[extension] ?? "html";
}

export function assertNotResults(out: string): void {
  if (isResultsFile(out)) throw new InputError(`--out ${out} holds results, which would be lost. Choose another path.`);
}

export function assertNotAnInput(out: string, inputs: string[]): void {
  if (!existsSync(out) || !inputs.some((input) => realpathSync(input) === realpathSync(out))) return;
  throw new InputError(`--out ${out} is one of the input files, and would be lost. Choose another path.`);
}

/** The files, oldest first, in the format. */
export function renderFiles(files: string[], format: string): string {
  const render = FORMATS.get(format);
  if (render === undefined) throw unknownName("format", format, FORMAT_NAMES);
  const runs = files.map(readResults);
  const shards = runs.flatMap(({ shard }) => shard ?? []);
  if (shards.some((a) => shards.some((b) => a.plan === b.plan && a.index !== b.index))) {
    throw new InputError(
      'These files are shards of one run, not a history. Join them first with "lookup-bench merge".',
    );
  }
  return render(runs.sort((a, b) => Date.parse(a.environment.date) - Date.parse(b.environment.date)));
}
