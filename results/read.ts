import { readFileSync, statSync } from "node:fs";
import { decodeText } from "../input/decode-text.ts";
import { explainIssue } from "../input/explain-issue.ts";
import { InputError, messageOf } from "../input/input-error.ts";
import { FORMAT, type Results, resultsSchema } from "./schema.ts";

export const MAX_FILE_MEGABYTES = 100;

const REMEDY = 'Give a file that "lookup-bench run", "gate" or "merge" wrote.';

function readText(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats === undefined) throw new InputError(`${file} does not exist. ${REMEDY}`);
  if (stats.isDirectory()) throw new InputError(`${file} is a folder. Name the results.json or gate.json in it.`);
  if (stats.size > MAX_FILE_MEGABYTES * 1e6) {
    throw new InputError(
      `${file} is beyond the limit of ${MAX_FILE_MEGABYTES} MB. Measure fewer benchmarks in one file.`,
    );
  }
  return decodeText(readFileSync(file));
}

function parseJson(text: string, label: string): unknown {
  if (text.trim() === "") throw new InputError(`${label} is empty. Copy it again, or repeat the run.`);
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(
      /^\s*[{[]/.test(text)
        ? `${label} is truncated or damaged: it is not valid JSON. Copy it again, or repeat the run.`
        : `${label} is not JSON. ${REMEDY}`,
    );
  }
}

function asResults(json: unknown, label: string): Results {
  const format = (json as { format?: unknown } | null)?.format;
  if (typeof format !== "number")
    throw new InputError(`${label} is JSON, but not a lookup-bench results file. ${REMEDY}`);
  if (format > FORMAT) {
    throw new InputError(
      `${label} has the newer format ${format}, and this version reads format ${FORMAT}. Upgrade lookup-bench.`,
    );
  }
  const { data, error } = resultsSchema.safeParse(json, { reportInput: true });
  if (error) throw new InputError(`${label} is damaged: ${explainIssue(error)}. Copy it again, or repeat the run.`);
  if (data.gate && data.environment.version.startsWith("0.2")) {
    // That version said this only in the note.
    for (const cell of data.gate.comparisons)
      if (cell.verdict === "unchanged" && cell.note?.startsWith("unsupported: ")) cell.neverRan = true;
  }
  return data;
}

/** Anything that begins as results or a list of them do, however damaged, and any JSON with a format number. */
export function isResultsFile(file: string): boolean {
  try {
    if (!statSync(file).isFile()) return false;
    const text = decodeText(readFileSync(file));
    return /^[\s[]*\{\s*"format"/.test(text) || typeof JSON.parse(text).format === "number";
  } catch {
    return false;
  }
}

function readJson(file: string): unknown {
  try {
    return parseJson(readText(file), file);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new InputError(`${file} cannot be read (${messageOf(error)}). Check its path and permissions.`);
  }
}

export function readResults(file: string): Results {
  return asResults(readJson(file), file);
}

/** A history's page saves its runs as one list. */
export function readRuns(file: string): Results[] {
  const json = readJson(file);
  return (Array.isArray(json) && json.length > 0 ? json : [json]).map((each) => asResults(each, file));
}
