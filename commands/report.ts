import { extname, join } from "node:path";
import { InputError } from "../input/input-error.ts";
import { unknownName } from "../input/nearest-name.ts";
import { toBencher } from "../reports/formats/bencher.ts";
import { toCsv } from "../reports/formats/csv.ts";
import { toGithubBenchmark } from "../reports/formats/github-benchmark.ts";
import { toMarkdown } from "../reports/formats/markdown.ts";
import { isResultsFile, readRuns } from "../results/read.ts";
import type { Results } from "../results/schema.ts";
import { writeText } from "../results/write.ts";
import { EXIT } from "./exit-codes.ts";
import { DEFAULTS } from "./options/declarations.ts";
import { openInBrowser, renderPage, whereSaved } from "./output-files.ts";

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
  ["html", renderPage],
  ["markdown", toMarkdown],
  ["csv", toCsv],
  ["github-benchmark", ofOneRun(toGithubBenchmark)],
  ["bencher", ofOneRun(toBencher)],
]);

export const FORMAT_NAMES = [...FORMATS.keys()];

function formatFor(out: string | undefined): string {
  const extension = extname(out ?? "").toLowerCase();
  if (extension === ".json") {
    throw new InputError(
      `Two formats are JSON, so ${out} does not say which. Add --format github-benchmark or --format bencher.`,
    );
  }
  return { ".md": "markdown", ".csv": "csv" }[extension] ?? "html";
}

/** The files, oldest first, in the format. */
function renderFiles(files: string[], format: string): string {
  const render = FORMATS.get(format);
  if (render === undefined) throw unknownName("format", format, FORMAT_NAMES);
  const runs = files.flatMap(readRuns);
  const shards = runs.flatMap(({ shard }) => shard ?? []);
  if (shards.some((a) => shards.some((b) => a.plan === b.plan && a.index !== b.index))) {
    throw new InputError(
      'These files are shards of one run, not a history. Join them first with "lookup-bench merge".',
    );
  }
  return render(runs.sort((a, b) => Date.parse(a.environment.date) - Date.parse(b.environment.date)));
}

export async function reportCommand(
  files: string[],
  flags: { format?: string; out?: string; open?: boolean },
): Promise<number> {
  if (flags.out !== undefined && isResultsFile(flags.out))
    throw new InputError(`--out ${flags.out} holds results, which would be lost. Choose another path.`);
  const format = flags.format?.toLowerCase() ?? formatFor(flags.out);
  const text = renderFiles(files, format);
  const out = flags.out ?? (format === "html" ? join(DEFAULTS.out, "report.html") : "-");
  if (out === "-") {
    if (flags.open) throw new InputError("--open needs a file to open. Add --out FILE.");
    process.stdout.write(text);
    return EXIT.fine;
  }
  writeText(out, text);
  console.log(whereSaved({ reportFile: out }));
  if (flags.open) await openInBrowser(out);
  return EXIT.fine;
}
