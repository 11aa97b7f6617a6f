// The file that `check` saves for a failure, and that `check --replay` runs.
import { relative, sep } from "node:path";
import * as z from "zod";
import { helpersNeededBy } from "../../../lookup/programs/instantiate.ts";
import { CLASS_NAME, declaredBy, lookupsOf, type Program, type Step } from "../../../lookup/programs/program.ts";
import { withoutIdleLines } from "../../../lookup/programs/shrink.ts";
import { isBuiltIn } from "../../../plugins/built-in-files.ts";
import { FUNCTION_MARK } from "../../../plugins/description.ts";
import type { Role } from "../../../plugins/plugin-ref.ts";
import type { Plugin } from "../../../plugins/shapes.ts";
import type { Accident } from "../protocol.ts";
import type { Subject } from "./subject.ts";

/** Only a file that begins like this is ever cleared away. */
export const FIRST_LINE = "// Saved by lookup-bench check. Run it with: npx lookup-bench check --replay THIS_FILE";

/** The rows that a table of traits gains when they are found. */
export const ACCIDENT_ROWS: Record<Accident, string> = { printing: "printing", rejection: "stray-rejection" };
export const CHANCE_ROW = "chance";

const MOST_LINES_SHOWN = 40;

/** A built-in plugin has neither a file nor a config. */
const place = z.object({ name: z.string(), file: z.string().optional(), config: z.string().optional() });
const size = z.int().positive();

export const savedSchema = z.object({
  question: place,
  strategy: place,
  imports: z.array(z.string()).optional(),
  runtime: z.string().optional(),
  /** The trait, accident or scenario that failed. */
  fails: z.string(),
  /** Only then may the parts compare nothing. */
  failsInSetUp: z.boolean().optional(),
  /** How often the parts are run in one process. */
  rounds: size.optional(),
  parts: z.array(z.literal(FUNCTION_MARK, "must be a function that is not async")).optional(),
  /** In place of parts, for a failure that no program of ours holds. */
  search: z
    .object({ traits: z.array(z.string()), passed: z.array(z.string()), programs: size, seed: z.int().min(0) })
    .optional(),
  cell: z
    .object({
      scenario: place.extend({ classes: z.string().optional() }),
      depth: size.nullable(),
      classCount: size.optional(),
      width: size,
      seed: z.int().min(0),
    })
    .optional(),
});

export type Saved = z.output<typeof savedSchema>;

/** What makes the failure happen. */
export type Proof = Pick<Saved, "rounds" | "search" | "cell"> & { programs?: Program[] };

export function projectPath(folder: string, file: string): string {
  if (file.startsWith("node:")) return file;
  const path = relative(folder, file).replaceAll(sep, "/");
  // pnpm's own folder has the package's version in its name.
  return path.replace(/\.pnpm\/[^/]+\/node_modules\//, "").replace(/^(?!\.\.\/|\w:)/, "./");
}

export function placeOf({ name, ref, origin }: Plugin<Role>): Saved["strategy"] {
  if (isBuiltIn(ref.file)) return { name };
  return { name, [ref.key ? "config" : "file"]: projectPath(origin.cwd, ref.file) };
}

function statementOf({ kind, source }: Step): string {
  if (kind === "lookup") return `compareWithReference(${source});`;
  return kind === "change" ? source : `${kind}(${source});`;
}

/** The classes of an earlier part get its number, since no two programs have a class of the same name. */
function partOf(whole: Program, suffix: string): { declarations: string[]; names: string[]; steps: string[] } {
  const { lines, setup = "", steps } = withoutIdleLines(whole);
  const numbered = (source: string): string => source.replace(CLASS_NAME, `$1${suffix}`);
  return {
    declarations: lines.flatMap(({ source }) => numbered(source).split("\n")),
    names: lines
      .flatMap(declaredBy)
      .filter((name) => /^[A-Za-z]\d?$/.test(name))
      .map(numbered),
    steps: [`create(${setup});`, ...steps.map(statementOf)].map(numbered),
  };
}

function partsOf(programs: Program[]): ReturnType<typeof partOf>[] {
  return programs.map((program, index) => partOf(program, index < programs.length - 1 ? `_${index + 1}` : ""));
}

function partSource({ declarations, names, steps }: ReturnType<typeof partOf>): string[] {
  const body = [...declarations, `useNames({ ${names.join(", ")} });`, ...steps];
  const text = body.join("\n");
  const called = ["useNames", "create", "createAnother", "compareWithReference"].filter((tool) =>
    text.includes(`${tool}(`),
  );
  const tools = [...called, ...helpersNeededBy(text)];
  return [`    ({ ${tools.join(", ")} }) => {`, ...body.map((line) => `      ${line}`), "    },"];
}

export function savedText({ question, strategy, runtime }: Subject, fails: string, proof: Proof): string {
  const { programs, rounds = 1, search, cell } = proof;
  const { cwd, imports } = strategy.origin;
  const header: Saved = {
    question: placeOf(question),
    strategy: placeOf(strategy),
    imports: imports.length > 0 ? imports.map((file) => projectPath(cwd, file)) : undefined,
    runtime: runtime.kind,
    fails,
    failsInSetUp: programs?.flatMap(lookupsOf).length === 0 || undefined,
    rounds: rounds > 1 ? rounds : undefined,
    search,
    cell,
  };
  const fields = Object.entries(header).filter(([, value]) => value !== undefined);
  return [
    FIRST_LINE,
    "export default {",
    ...fields.map(([key, value]) => `  ${key}: ${JSON.stringify(value, null, 1).replace(/\n */g, " ")},`),
    ...(programs ? ["  parts: [", ...partsOf(programs).flatMap(partSource), "  ],"] : []),
    "};",
    "",
  ].join("\n");
}

/** The statements alone, to be read. Of a long program, only the end. */
export function excerptOf({ programs, rounds = 1 }: Proof): string | undefined {
  if (programs === undefined) return undefined;
  const lines = partsOf(programs).flatMap(({ declarations, steps }, index) => [
    ...(index > 0 ? ["// Then a separate program, in the same process:"] : []),
    ...declarations,
    ...steps,
  ]);
  const hidden = lines.length - MOST_LINES_SHOWN;
  return [
    ...(rounds > 1 ? [`// All this, up to ${rounds} times in one process:`] : []),
    ...(hidden > 0 ? [`// The first ${hidden} lines are in the saved file.`] : []),
    ...lines.slice(-MOST_LINES_SHOWN),
  ].join("\n");
}
