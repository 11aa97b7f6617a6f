// Every option, once. Its flag, help, config key, type, default and validation all follow from its entry here.

import * as z from "zod";
import { MAX_CELLS, MAX_DEPTH, MAX_WIDTH } from "../../adapters/planning/plan.ts";
import { type Budget, budgetSchema } from "../../gate/deciding/budget-schema.ts";
import type { EngineName } from "../../harness/protocol.ts";
import { ENGINE_NAMES } from "../../harness/protocol.ts";
import { USUAL_PRECISION } from "../../harness/timing/budget.ts";
import { MAX_SURVEY_SECONDS } from "../../harness/timing/round-job.ts";
import { MOST_ROUNDS } from "../../harness/timing/schedule.ts";
import { MAX_CLASS_COUNT } from "../../input/class-limits.ts";
import { USUAL_MEMORY_THRESHOLD } from "../../results/analysis/memory-rise.ts";
import { FINEST_PRECISION } from "../../results/statistics/model.ts";
import { readingOfSizes, sizesUpTo } from "./sizes.ts";
import { listOf, type OneOrMany, oneOf, percentage, seconds, secondsUpTo, shard, text, wholeNumber } from "./values.ts";

export type CommandName = "run" | "gate" | "check" | "list";

/** `Given` is what a config or a call may hold, and `Value` what the commands get. */
export interface Declaration<Given = unknown, Value = unknown> {
  schema: z.ZodType<Value, Given>;
  help: string;
  /** For a switch that is on by default, and has a flag with --no- too. */
  helpOfOpposite?: string;
  /** The commands that have it as a flag. Every option is also a key of the config. */
  commands: CommandName[];
  /** What the help calls the flag's argument. A switch has none. */
  argument?: string;
  /** The flag may be repeated, or hold several values with commas between them. */
  isList?: true;
  /** A comma may be part of a value, so the flag does not split there. */
  keepsCommas?: true;
  /** Says how one value was read, if it could have been meant in another way. Such a list keeps its commas. */
  readingOf?: (given: unknown) => string | undefined;
  default?: Value;
}

function option<Given, Value>(
  declaration: Declaration<Given, Value> & { default: Value },
): Declaration<Given, Value> & { default: Value };
function option<Given, Value>(declaration: Declaration<Given, Value>): Declaration<Given, Value>;
function option(declaration: Declaration): Declaration {
  return declaration;
}

const ALL: CommandName[] = ["run", "gate", "check", "list"];
const MEASURING: CommandName[] = ["run", "gate"];

/** A name, a path, or the plugin itself. */
type PluginChoice = string | { readonly name: string };

function plugins(plural: string): Declaration<OneOrMany<PluginChoice>, (string | object)[]> {
  const choice = z.union([text, z.looseObject({})], "must be a name, a path or a plugin object");
  return {
    schema: listOf(choice as z.ZodType<string | object, PluginChoice>),
    help: `${plural}, by name or file`,
    commands: ALL,
    argument: "names",
    isList: true,
  };
}

export const OPTIONS = {
  files: option({
    schema: listOf(text),
    help: "files, folders or globs that hold benchmarks: ours, or those of tinybench, mitata, benchmark.js or vitest",
    commands: [],
  }),
  filter: option({
    schema: listOf(text),
    help: "take only the benchmarks whose name, group or file has this text in it; may be repeated",
    commands: MEASURING,
    argument: "text",
    isList: true,
    keepsCommas: true,
  }),
  question: plugins("questions"),
  strategy: plugins("strategies"),
  scenario: plugins("scenarios"),
  classes: option({
    schema: listOf(text),
    help: "files or packages whose classes replace the default scenarios",
    commands: ALL,
    argument: "modules",
    isList: true,
  }),
  import: option({
    schema: listOf(text),
    help: "files or packages to import before any plugin, such as a polyfill",
    commands: ALL,
    argument: "modules",
    isList: true,
  }),
  depth: option({
    schema: sizesUpTo(MAX_DEPTH),
    readingOf: (given) => readingOfSizes(given, MAX_DEPTH),
    help: `such as 4, 1-8 or 1,2,4 (at most ${MAX_DEPTH})`,
    commands: MEASURING,
    argument: "depths",
    isList: true,
  }),
  classCount: option({
    schema: sizesUpTo(MAX_CLASS_COUNT),
    readingOf: (given) => readingOfSizes(given, MAX_CLASS_COUNT),
    help: `classes that start-up looks up, such as 2500 or 100,1000 (at most ${MAX_CLASS_COUNT})`,
    commands: MEASURING,
    argument: "counts",
    isList: true,
  }),
  width: option({
    schema: wholeNumber(1, MAX_WIDTH),
    help: `methods per class in wide scenarios, at most ${MAX_WIDTH}`,
    commands: MEASURING,
    argument: "methods",
    default: 20,
  }),
  engine: option({
    schema: listOf(oneOf("engine", [...ENGINE_NAMES, "both"])).transform((names): EngineName[] =>
      names.flatMap((name) => (name === "both" ? ENGINE_NAMES : [name])),
    ),
    help: "have mitata, benchmark or both time every benchmark too, as a second opinion",
    commands: MEASURING,
    argument: "names",
    isList: true,
  }),
  runtime: option({
    schema: listOf(text),
    help: "node, bun, deno, chromium, firefox or a path",
    commands: [...MEASURING, "check"],
    argument: "names",
    isList: true,
    default: ["node"],
  }),
  preset: option({
    schema: oneOf("preset", ["default", "full"]),
    help: `default, or full for every question and scenario (at most ${MAX_CELLS} cells)`,
    commands: MEASURING,
    argument: "name",
  }),
  seed: option({
    schema: wholeNumber(0, 2 ** 32 - 1),
    help: "for the generated classes, queries and programs",
    commands: [...MEASURING, "check"],
    argument: "number",
    default: 1,
  }),
  programs: option({
    schema: wholeNumber(1, 100_000_000),
    help: "how many generated programs each strategy is checked on",
    commands: [...MEASURING, "check"],
    argument: "count",
    default: 3000,
  }),
  timeout: option({
    schema: seconds,
    help: "give up on a worker that is silent this long",
    commands: ALL,
    argument: "seconds",
    default: 20,
  }),
  precision: option({
    schema: percentage.refine(
      (percent) => !(percent < FINEST_PRECISION),
      `must be at least ${FINEST_PRECISION}, since the machine moves all of a benchmark's rounds alike by about 1% and more rounds cannot mend that`,
    ),
    help: `add rounds until intervals are this narrow, at least ${FINEST_PRECISION}`,
    commands: ["run"],
    argument: "percent",
    default: USUAL_PRECISION,
  }),
  maxTime: option({
    schema: seconds,
    help: "the time budget; only first rounds go on beyond it (default: worked out from the cells)",
    commands: MEASURING,
    argument: "seconds",
  }),
  rounds: option({
    schema: wholeNumber(1, MOST_ROUNDS),
    help: "measure exactly this many rounds",
    commands: MEASURING,
    argument: "count",
  }),
  surveyTime: option({
    schema: secondsUpTo(MAX_SURVEY_SECONDS, "2 or 2s"),
    help: `length of a benchmark's first round, which looks for rare costs (default: 0.25 to 1 for your code, at most ${MAX_SURVEY_SECONDS})`,
    commands: MEASURING,
    argument: "seconds",
  }),
  shard: option({ schema: shard, help: "measure only part I of N", commands: MEASURING, argument: "I/N" }),
  out: option({
    schema: text,
    help: "where the files go",
    commands: [...MEASURING, "check"],
    argument: "folder",
    default: "out",
    readingOf: (given) =>
      /\.(json|html|md|csv)$/i.test(String(given)) ? "is read as a folder, for all the files." : undefined,
  }),
  base: option({
    schema: text,
    help: "a git revision or a folder (default: the merge base with the target branch, or HEAD^ when on it)",
    commands: ["gate"],
    argument: "ref",
  }),
  head: option({
    schema: text,
    help: "a git revision or a folder, in place of the working tree",
    commands: ["gate"],
    argument: "ref",
  }),
  prepare: option({
    schema: text,
    help: 'a shell command to run in a fresh copy of each side, such as "npm run build"',
    commands: ["gate"],
    argument: "command",
  }),
  threshold: option({
    schema: percentage,
    help: "the smallest slowdown that fails",
    commands: ["gate"],
    argument: "percent",
    default: 5,
  }),
  memoryThreshold: option({
    schema: percentage,
    help: "the smallest rise in held or leaked bytes that fails",
    commands: ["gate"],
    argument: "percent",
    default: USUAL_MEMORY_THRESHOLD,
  }),
  accept: option({
    schema: listOf(text, { mayBeEmpty: true }),
    help: "benchmarks whose change is intended, such as loop@30%, loop/mixed/depth=8@2x or loop/memory",
    commands: ["gate"],
    argument: "benchmarks",
    isList: true,
    keepsCommas: true,
  }),
  strict: option({
    schema: z.boolean("must be true or false"),
    help: "exit 3 when the gate is undecided, as it does by default",
    helpOfOpposite: "exit 0 when the gate is undecided",
    commands: ["gate"],
  }),
  failOnUntimed: option({
    schema: z.boolean("must be true or false"),
    help: "exit 3 when some changed code was not timed",
    commands: ["gate"],
  }),
  profile: option({
    schema: z.boolean("must be true or false"),
    help: "name each benchmark's costliest functions, and write a .cpuprofile for it",
    commands: ["run"],
  }),
  budgets: option({
    schema: z.array(budgetSchema, "must be a list") as z.ZodType<Budget[], readonly Budget[]>,
    help: "ratios and byte counts that the gate holds strategies to",
    commands: [],
  }),
};

type Declared = typeof OPTIONS;
type HasDefault = { [Key in keyof Declared]: Declared[Key] extends { default: unknown } ? Key : never }[keyof Declared];

/** The options as users write them, in a config file or in a call. docs/options.md describes them. */
export type Config = { [Key in keyof Declared]?: z.input<Declared[Key]["schema"]> };

/** Validated, as one source gave them. */
export type GivenOptions = { [Key in keyof Declared]?: z.output<Declared[Key]["schema"]> };

/** From all sources, with the defaults filled in. */
export type Options = GivenOptions & Required<Pick<GivenOptions, HasDefault>>;

export const DECLARATIONS: [string, Declaration][] = Object.entries(OPTIONS);

export const DEFAULTS = Object.fromEntries(
  DECLARATIONS.flatMap(([key, declaration]) => ("default" in declaration ? [[key, declaration.default]] : [])),
) as Options;
