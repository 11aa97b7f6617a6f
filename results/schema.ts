// The results file: the boundary between measuring and reporting. docs/results-file.md describes it.
import * as z from "zod";

export const FORMAT = 1;

const positive = z.number().positive();
const interval = z
  .object({ estimate: positive, low: positive, high: positive })
  .refine(({ estimate, low, high }) => low <= estimate && estimate <= high, "must have low <= estimate <= high");

const cellId = z.object({
  question: z.string(),
  scenario: z.string(),
  strategy: z.string(),
  depth: z.int().positive().nullable(),
  /** In a start-up cell, whose times are the whole start-up's divided by this. */
  classCount: z.int().positive().optional(),
  /** In a gate's comparison that is about the import, and not the start-up itself. */
  part: z.literal("import").optional(),
  engine: z.string(),
  runtime: z.string(),
  /** It is another library's task. `strategy` is then its name, and `question` its file and group. */
  isTask: z.literal(true).optional(),
});

const observation = z.object({
  /** Observations with the same number were taken together, in turns. */
  heat: z.int().nonnegative(),
  ns: positive,
  /** The plain mean, where `ns` is that of the round's quiet moments. */
  meanNs: positive.optional(),
  /** The time of a fixed piece of work in the same moments, which says how fast the machine was. A long call has none. */
  probeNs: positive.optional(),
  /** The share of the round in which it waited for a CPU. That time is left out, but the caches are colder after it. */
  waited: z.number().min(0).max(1).optional(),
  importNs: positive.optional(),
  importProbeNs: positive.optional(),
  laterNs: positive.optional(),
  laterProbeNs: positive.optional(),
  /** From a first round that was a survey: how long the others had to be, if the usual length was too short. */
  neededNs: positive.optional(),
  /** From a survey: what a call took, with its rare costs and its hooks. Rounds of `neededNs` are planned by it. */
  paceNs: positive.optional(),
  /** From a survey: the calls of its warm-up. */
  warmUpCalls: positive.optional(),
  /** Both sides of a gate made the same calls in it, at the same time. */
  matched: z.literal(true).optional(),
  /** It was a survey, and an operation's set-up took so much of it that few calls were seen. */
  shortSurvey: z.literal(true).optional(),
  /** Before version 0.8, in a first round: a plugin had set a timer that was still to fire. */
  pendingTimer: z.literal(true).optional(),
  /** It had the young generation that plain Node grows to, since its garbage outlives our small one. */
  grownYoungGeneration: z.literal(true).optional(),
  /** From the first round of a call that is awaited: what one that does nothing takes, which is part of its time. */
  awaitNs: positive.optional(),
  /** In a gate's first rounds of a short operation: what a call that does nothing takes there. */
  emptyNs: positive.optional(),
  lookups: positive,
  bytes: z.number().nonnegative().nullable(),
  steady: z.boolean(),
});

/** For each call or, in a lookup's start-up, for each class. A figure that could not be taken is absent. */
const memory = z.object({
  heldBytes: z.number().nonnegative().optional(),
  leakedBytes: z.number().nonnegative().optional(),
});

/** `memoryNote` says why a figure is absent. */
const withMemory = { memory: memory.optional(), memoryNote: z.string().optional() };

const timedCell = cellId.extend({
  status: z.literal("ok"),
  nsPerOp: interval,
  /** For ratios within the run: `nsPerOp` without the margin for what the machine did to all its cells alike. */
  comparableNs: interval,
  /** In a start-up cell: importing the strategy's module, and one more lookup of each class once the code is warm. */
  importNs: interval.optional(),
  laterNs: interval.optional(),
  bytesPerOp: z.number().nonnegative().nullable(),
  ...withMemory,
  /** A second opinion: the plain mean that `engine` got from its own loop. */
  engineNs: positive.optional(),
  /** It has fewer than six rounds and yet a true interval, since its variance is pooled with that of its strategy's other cells. */
  pooled: z.literal(true).optional(),
  converged: z.boolean(),
  /** Its rounds fall into two groups, around these times. */
  peaks: z.tuple([positive, positive]).optional(),
  rounds: z.array(observation).min(1),
});

const failedCell = cellId.extend({
  status: z.enum(["wrong", "unsupported", "error", "timeout"]),
  message: z.string(),
  ...withMemory,
});

const environment = z.object({
  date: z.iso.datetime({ offset: true }),
  version: z.string(),
  cpu: z.string(),
  cores: z.int(),
  os: z.string(),
  runtimes: z.array(z.object({ name: z.string(), kind: z.string(), version: z.string(), flags: z.array(z.string()) })),
  engines: z.array(z.object({ name: z.string(), version: z.string() })),
  pinned: z.boolean(),
  commit: z.string().nullable(),
  dirty: z.boolean(),
  seed: z.int(),
  width: z.int(),
  precision: positive,
  /** Absent before version 0.5, whose times are at the machine's average speed during the run. */
  timesAt: z.literal("quiet").optional(),
  /** Present when `--rounds` fixed their number. */
  rounds: z.int().positive().optional(),
  /** How many times as slow the machine was in its slowest twentieth of the run as in its fastest. */
  speedVariation: positive.optional(),
  seconds: z.number(),
});

const traitResult = z.object({
  question: z.string(),
  strategy: z.string(),
  trait: z.string(),
  /** `limit` is a failure that the strategy declares. */
  status: z.enum(["pass", "limit", "fail", "unsupported"]),
  /** Why it has no verdict. */
  reason: z.string().optional(),
  failure: z
    .object({
      input: z.string(),
      expected: z.string(),
      actual: z.string(),
      program: z.string().optional(),
      /** Absent for a wrong answer that one program shows every time. `state` is left by earlier programs. */
      kind: z.enum(["state", "chance", "printing", "rejection", "hang", "crash"]).optional().catch(undefined),
    })
    .optional(),
  /** A hazard that the question's rule does not forbid. */
  note: z.string().optional(),
});

/** Worst first. `unknown` lacks a figure, and has shown no growth. */
export const MEMORY_VERDICTS = [
  "leaks",
  "heavier",
  "undecided",
  "leak gone",
  "leaks less",
  "lighter",
  "unknown",
  "unchanged",
] as const;

/** The kinds of object that pile up, the outermost and then the largest, and the path to what holds them. */
const leak = z.object({ kinds: z.array(z.string()), holder: z.string() });

const memoryChange = z.object({
  verdict: z.enum(MEMORY_VERDICTS),
  accepted: z.literal(true).optional(),
  before: memory.optional(),
  after: memory.optional(),
  /** Why a figure is absent. */
  note: z.string().optional(),
  leak: leak.optional(),
});

const comparison = cellId.extend({
  verdict: z.enum(["failed", "slower", "undecided", "faster", "new", "removed", "unchanged"]),
  accepted: z.boolean(),
  /** It was added to time a changed line that no planned cell runs. */
  extra: z.literal(true).optional(),
  /** It is undecided because the sides could not be compared. The note says why, and what to do. */
  notCompared: z.literal(true).optional(),
  /** It has one version of a changed benchmark on both sides' libraries. */
  crossed: z.literal(true).optional(),
  /** It is undecided because a slowdown may be hidden from it. The note says why, and what to do. */
  suspected: z.literal(true).optional(),
  /** Changed lines that it ran and did not time, since the compiler may have folded them away or only first calls ran them. */
  missed: z.object({ why: z.enum(["folded", "once"]), lines: z.array(z.string()) }).optional(),
  /** It is unsupported on both sides. */
  neverRan: z.literal(true).optional(),
  /** For a cell that has failed: whether it fails at the base too. Absent if that is not known. */
  failedBefore: z.boolean().optional(),
  note: z.string().optional(),
  /** The working tree's time over the base's. */
  ratio: interval.optional(),
  before: interval.optional(),
  after: interval.optional(),
  /** How much the whole start-up, or the import, may rise beyond the threshold before it counts. */
  floorNs: positive.optional(),
  /** What the two sides loaded differently. */
  changedFiles: z.array(z.string()).optional(),
  /** Those of `changedFiles` that it was not seen to load, but may. */
  unseenFiles: z.array(z.string()).optional(),
  bytes: z.object({ before: z.number().nonnegative(), after: z.number().nonnegative() }).optional(),
  /** It has a verdict of its own, beside that of the time. */
  memory: memoryChange.optional(),
  baseRounds: z.array(observation),
});

const budgetResult = z.object({
  rule: z.string(),
  verdict: z.enum(["broken", "undecided", "held"]),
  measured: z.string(),
  cells: z.array(timedCell),
});

/** In a gate, the times are what each function gained. A start-up's are for the whole of it. */
const profile = cellId.extend({
  /** The .cpuprofile, from the results' folder. */
  file: z.string().optional(),
  functions: z.array(z.object({ name: z.string(), place: z.string(), ns: z.number(), ownNs: z.number() })),
  /** Why it names no function. */
  missing: z.string().optional(),
});

/** Each line is `file:line`, with " (deleted)" after one that only the base has. */
const changedLines = z.object({
  timed: z.array(z.string()),
  /** Some of the line's changed code was timed, and some was not. */
  partlyTimed: z.array(z.string()).optional(),
  untimed: z.array(z.string()),
  /** For each line of the last two: the first of its changed code that was not timed. */
  untimedCode: z.record(z.string(), z.string()).optional(),
  /** Changed source files that no cell loads. */
  unloaded: z.array(z.string()),
  /** Before version 0.8: a cell loads build output, which may be older than those. */
  loadsBuild: z.literal(true).optional(),
  /** Before version 0.6: runtimes that could not tell which lines they ran. */
  withoutCoverage: z.array(z.string()).optional(),
});

/** Something that the gate meant to compare and could not, other than a cell. */
const omission = z.object({ what: z.string(), reason: z.string() });

/** A folder has an empty `commit`. */
const revision = z.object({ ref: z.string(), commit: z.string() });

const gate = z.object({
  base: revision,
  /** Absent for the working tree. */
  head: revision.optional(),
  threshold: positive,
  memoryThreshold: positive.optional(),
  outcome: z.enum(["failed", "undecided", "passed"]),
  /** That of the command. Before version 0.8 there is none, and there are no `rules`. */
  exitCode: z.int().optional(),
  /** The options that turn the verdicts into the outcome and the exit code, for `merge`. */
  rules: z.object({ accept: z.array(z.string()), strict: z.boolean(), failOnUntimed: z.boolean() }).optional(),
  comparisons: z.array(comparison),
  budgets: z.array(budgetResult),
  lines: changedLines.optional(),
  omissions: z.array(omission).optional(),
  /** Of the changed files of the cells that fail the gate. */
  diffs: z.array(z.object({ path: z.string(), diff: z.string() })).optional(),
  /** Traits that a changed strategy fails and its base did not. */
  brokenTraits: z.array(traitResult.extend({ accepted: z.boolean().optional() })),
});

const named = z.object({ name: z.string(), summary: z.string() });

export const resultsSchema = z.object({
  format: z.literal(FORMAT),
  environment,
  /** The shell command that repeats the run. */
  command: z.string(),
  /** The run was interrupted, or shards are missing. */
  partial: z.boolean(),
  /** `plan` is the same in all shards of one run. */
  shard: z.object({ index: z.int().positive(), count: z.int().positive(), plan: z.string() }).optional(),
  /** After a merge: where each shard ran. */
  shardEnvironments: z.array(environment).optional(),
  warnings: z.array(z.string()),
  questions: z.array(
    named.extend({
      traits: z.array(named.extend({ downside: z.string().optional() })),
      /** It stands for a group of another library's tasks. */
      hasTasks: z.literal(true).optional(),
    }),
  ),
  strategies: z.array(
    named.extend({
      question: z.string(),
      limits: z.array(z.string()),
      caches: z.boolean(),
      isOwn: z.literal(true).optional(),
      source: z.string(),
    }),
  ),
  scenarios: z.array(
    named.extend({
      question: z.string(),
      coldVersionOf: z.string().optional(),
      /** For a scenario of `--classes`. */
      classesFound: z.int().positive().optional(),
    }),
  ),
  cells: z.array(z.discriminatedUnion("status", [timedCell, failedCell])),
  /** The harness's own cost: each scenario timed with a lookup that does nothing. */
  floors: z.array(timedCell),
  traits: z.array(traitResult),
  profiles: z.array(profile).optional(),
  gate: gate.optional(),
});

export type Interval = z.infer<typeof interval>;
export type CellId = z.infer<typeof cellId>;
export type Observation = z.infer<typeof observation>;
export type TimedCell = z.infer<typeof timedCell>;
export type FailedCell = z.infer<typeof failedCell>;
export type Cell = TimedCell | FailedCell;
export type Environment = z.infer<typeof environment>;
export type TraitResult = z.infer<typeof traitResult>;
export type Comparison = z.infer<typeof comparison>;
export type Memory = z.infer<typeof memory>;
export type MemoryChange = z.infer<typeof memoryChange>;
export type Leak = z.infer<typeof leak>;
export type BudgetResult = z.infer<typeof budgetResult>;
export type Profile = z.infer<typeof profile>;
export type ChangedLines = z.infer<typeof changedLines>;
export type Omission = z.infer<typeof omission>;
export type Gate = z.infer<typeof gate>;
export type Results = z.infer<typeof resultsSchema>;
export type GateResults = Results & { gate: Gate };
