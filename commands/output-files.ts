// The files that a command leaves, and what it says of them.

import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { InputError, isSystemError, messageOf } from "../input/input-error.ts";
import { PACKAGE_ROOT } from "../plugins/package-root.ts";
import { toHtml } from "../reports/formats/html.tsx";
import { printable } from "../reports/terminal/text.ts";
import { hasFailed } from "../results/cells.ts";
import { readResults } from "../results/read.ts";
import type { Results } from "../results/schema.ts";
import { assertWritable, writeResults, writeText } from "../results/write.ts";
import { EXIT } from "./exit-codes.ts";
import { DEFAULTS } from "./options/declarations.ts";

export interface OutputFiles {
  resultsFile: string;
  reportFile: string;
  /** Where the results of an earlier run were copied to, if this one was too poor to replace them. */
  earlierFile?: string;
}

export function renderPage(runs: Results[]): string {
  const read = (file: string): string => readFileSync(join(PACKAGE_ROOT, "dist", file), "utf8");
  return toHtml(runs, { script: read("page.js"), style: read("page.css") });
}

// By name, since a build may write to the same folder.
const OUR_FILES = [".gitignore", "results*.json", "gate*.json", "gate.md", "report.html", "check/", "profiles/"];

/** A folder that nobody asked for must not show in `git status`. One that exists, or has another name, is the user's. */
export function hideFromGit(folder: string): void {
  if (existsSync(folder) || basename(folder) !== DEFAULTS.out) return;
  writeText(join(folder, ".gitignore"), OUR_FILES.map((name) => `/${name}\n`).join(""));
}

/** Finds out before measuring that the files can be written. */
export function reserveFiles(folder: string, resultsName: string): OutputFiles {
  hideFromGit(folder);
  const files = { resultsFile: join(folder, resultsName), reportFile: join(folder, "report.html") };
  for (const file of Object.values(files)) assertWritable(file);
  return files;
}

function isSound({ partial, cells }: Results): boolean {
  return !partial && !cells.some(hasFailed);
}

function holdsSoundRun(file: string): boolean {
  try {
    return isSound(readResults(file));
  } catch {
    // We cannot judge it, so it may be worth keeping.
    return true;
  }
}

/** Before an interrupted or failed run replaces `file`, copies the last good run aside. Gives the copy's path. */
function keepEarlier(file: string, replacement: Results): string | undefined {
  if (isSound(replacement) || !existsSync(file)) return undefined;
  const copy = file.replace(/\.json$/, ".previous.json");
  if (!existsSync(copy) || holdsSoundRun(file)) copyFileSync(file, copy);
  return copy;
}

export function saveFiles(files: OutputFiles, results: Results): OutputFiles {
  const earlierFile = keepEarlier(files.resultsFile, results);
  writeResults(files.resultsFile, results);
  writeText(files.reportFile, renderPage([results]));
  return { ...files, earlierFile };
}

export function shownPath(file: string): string {
  const path = relative(".", file);
  return path.startsWith("..") ? resolve(file) : path;
}

/** A path is never broken, so that it can be clicked or copied. */
export function whereSaved({ resultsFile, reportFile, earlierFile }: Partial<OutputFiles>): string {
  const files = { "The earlier results": earlierFile, Results: resultsFile, Report: reportFile };
  return Object.entries(files)
    .flatMap(([what, file]) => (file ? [`${what}: ${printable(shownPath(file))}`] : []))
    .join("\n");
}

export async function openInBrowser(file: string): Promise<void> {
  const { default: open } = await import("open");
  await open(resolve(file)).catch((error: unknown) =>
    console.error(`No browser opened (${messageOf(error)}). Open the file yourself.`),
  );
}

/** Measured, and not yet written. */
export interface Unsaved<Kind extends Results> {
  results: Kind;
  save: () => OutputFiles;
}

/** The summary is shown even if the files cannot be written. Gives the exit code, in which a failure comes first. */
export async function saveAndShow(
  save: () => OutputFiles,
  summary: (where: string, code: number) => string,
  code: number,
  opens: boolean,
): Promise<number> {
  let files: OutputFiles;
  try {
    files = save();
  } catch (error) {
    if (!(error instanceof InputError || isSystemError(error))) throw error;
    const worse = code === EXIT.failed ? code : EXIT.badInput;
    console.log(summary("", worse));
    console.error(`error: ${printable(error.message)}`);
    return worse;
  }
  console.log(summary(whereSaved(files), code));
  if (opens) await openInBrowser(files.reportFile);
  return code;
}
