import * as z from "zod";
import { explainIssue } from "../input/explain-issue.ts";
import { InputError } from "../input/input-error.ts";
import { nearMiss } from "../input/nearest-name.ts";
import { DEFAULT_QUESTION } from "../lookup/default-question.ts";
import type { Recipe, TraitWords } from "../lookup/programs/recipe.ts";
import { GENERATED_TRAITS, traitsOf } from "../lookup/programs/traits.ts";
import { isBuiltIn } from "./built-in-files.ts";
import type { Described } from "./description.ts";
import { ASYNC_FUNCTION_MARK, FUNCTION_MARK } from "./description.ts";
import type { Role } from "./plugin-ref.ts";

const fn = z.literal(FUNCTION_MARK, {
  error: ({ input }) => (input === ASYNC_FUNCTION_MARK ? "must not be async" : "must be a function"),
});
const name = z
  .string()
  .min(1, "must not be empty")
  .regex(/^\P{Cc}*$/u, "must be one line of text");
const summary = z.string().default("");
const needsBrowser = z.boolean().default(false);
const depthsByScenario = z.record(z.string(), z.array(z.int().positive())).optional();
const question = name.default(DEFAULT_QUESTION);

const traitWords = z.strictObject({ name, summary, downside: z.string().optional() });

/** Keys of `programs` that only a worker reads. lookup/programs/recipe.ts says what they hold. */
const RECIPE_KEYS = [
  ...["subject", "holds", "setup", "needs", "asks", "keys", "values", "body", "marker"],
  ...["errorsAreAnswers", "answersAreNew"],
];

// An unknown key is an error, since a slip would otherwise change what is timed or checked without a word.
const SHAPES = {
  strategy: z.strictObject({
    name,
    question,
    summary,
    needsBrowser,
    limits: z.array(z.string()).default([]),
    caches: z.boolean().default(false),
    create: fn,
    // From `defineOperation`, which has checked it.
    around: z.unknown().optional(),
  }),
  scenario: z.strictObject({
    name,
    question,
    summary,
    needsBrowser,
    needs: z.array(z.string()).default([]),
    depthless: z.boolean().default(false),
    usesClasses: z.boolean().default(false),
    startUp: z.boolean().default(false),
    classCount: z.int().positive().optional(),
    classesFound: z.int().positive().optional(),
    coldVersionOf: z.string().optional(),
    build: fn,
  }),
  question: z.strictObject({
    name,
    summary,
    needsBrowser,
    reference: fn,
    same: fn.optional(),
    programs: z
      .strictObject({
        ...Object.fromEntries(RECIPE_KEYS.map((key) => [key, z.unknown().optional()])),
        ask: fn,
        traits: z.array(
          z.union(
            [z.enum(GENERATED_TRAITS), traitWords],
            `must each be one of ${GENERATED_TRAITS.join(", ")}, or have a name`,
          ),
        ),
      })
      .optional(),
    traits: z
      .array(traitWords.extend({ cases: z.array(z.strictObject({ input: z.string(), build: fn })).min(1) }))
      .default([]),
    defaults: depthsByScenario,
    rivals: z.array(z.string()).optional(),
    gateDefaults: depthsByScenario,
  }),
};

const EXAMPLES: Record<Role, string> = {
  strategy: '{ name: "my-walk", create: () => (start, name, params) => owner }',
  scenario: '{ name: "my-classes", build: ({ depth }) => ({ queries }) }',
  question: '{ name: "my-question", reference: () => (...query) => answer }',
};

export type Plugin<Kind extends Role> = z.output<(typeof SHAPES)[Kind]> &
  Omit<Described, "description" | "loadsOnlyInBrowser"> & {
    /** For a strategy that stands for another library's task. */
    task?: TaskFacts;
    /** For the question that stands for a group of those. */
    hasTasks?: boolean;
  };

export interface TaskFacts {
  /** No other task of its file comes before it. */
  isFirst: boolean;
  /** From a few calls, after those of the file's earlier tasks. */
  ns?: number;
  /** The keys of the earlier tasks that write to a variable which it reads. */
  needs?: string[];
  /** The CPU time that its file took to get there. */
  loadSeconds?: number;
  fault?: { status: "error" | "unsupported"; message: string };
  /** How often each task of its file was called then, by key. */
  calls: Record<string, number>;
}

/** A trait that is written by hand takes the place of a generated one with its name. */
function allTraits(recipe: Pick<Recipe, "traits">, written: TraitWords[]): TraitWords[] {
  return [...traitsOf(recipe).filter(({ name }) => !written.some((trait) => trait.name === name)), ...written];
}

function knownKeysAt(role: Role, path: PropertyKey[]): string[] {
  if (path.length === 0) return Object.keys(SHAPES[role].shape);
  if (path.at(-1) === "programs") return ["traits", "ask", ...RECIPE_KEYS];
  return path.includes("cases") ? ["input", "build"] : [...Object.keys(traitWords.shape), "cases"];
}

function explainUnknownKey(role: Role, path: PropertyKey[], key: string): string {
  const known = knownKeysAt(role, path);
  const meant = nearMiss(key, known);
  const has = `it has the key "${[...path, key].join(".")}"`;
  return meant ? `${has}, where "${meant}" was probably meant` : `${has}. Remove it: the keys are ${known.join(", ")}`;
}

/** The plugins that a file exports, singly or as a list. */
export function validatePlugins<Kind extends Role>(
  role: Kind,
  { description, loadsOnlyInBrowser, ...source }: Described,
): Plugin<Kind>[] {
  const { ref, label } = source;
  const refuse = (cause: string): never => {
    throw new InputError(`${label}: ${cause}. A ${role} looks like: export default ${EXAMPLES[role]}`);
  };
  if (description === undefined) refuse("it has no default export");
  const items: unknown[] = [description].flat();
  if (items.length === 0) refuse("it exports an empty list");
  return items.map((item) => {
    if (typeof item !== "object" || item === null) return refuse("its default export is not a plain object");
    const { data, error } = SHAPES[role].safeParse(item, { reportInput: true });
    const unknown = error?.issues.find((issue) => issue.code === "unrecognized_keys");
    if (unknown) return refuse(explainUnknownKey(role, unknown.path, unknown.keys[0] as string));
    if (error) return refuse(explainIssue(error));
    return {
      ...data,
      ...source,
      ...("programs" in data && data.programs && { traits: allTraits(data.programs, data.traits) }),
      needsBrowser: data.needsBrowser || loadsOnlyInBrowser,
      ref: {
        ...ref,
        name: data.name,
        ...("question" in data ? { question: data.question } : { isOwn: !isBuiltIn(ref.file) }),
      },
    } as unknown as Plugin<Kind>;
  });
}
