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
const since = z.unknown().optional();
const depthsByScenario = z.record(z.string(), z.array(z.int().positive())).optional();
const question = name.default(DEFAULT_QUESTION);

const traitWords = z.object({ name, summary, downside: z.string().optional().catch(undefined) });

// Other keys are the plugin's own business, but a near miss of ours is caught below.
const SHAPES = {
  strategy: z.object({
    name,
    question,
    summary,
    since,
    needsBrowser,
    limits: z.array(z.string()).default([]),
    caches: z.boolean().default(false),
    create: fn,
  }),
  scenario: z.object({
    name,
    question,
    summary,
    since,
    needsBrowser,
    needs: z.array(z.string()).default([]),
    depthless: z.boolean().default(false),
    usesClasses: z.boolean().default(false),
    startUp: z.boolean().catch(false),
    classCount: z.int().positive().optional().catch(undefined),
    classesFound: z.int().positive().optional().catch(undefined),
    coldVersionOf: z.string().optional(),
    build: fn,
  }),
  question: z.object({
    name,
    summary,
    since,
    needsBrowser,
    reference: fn,
    same: fn.optional(),
    programs: z
      .object({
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
      .array(traitWords.extend({ cases: z.array(z.object({ input: z.string(), build: fn })).min(1) }))
      .default([]),
    defaults: depthsByScenario,
    rivals: z.array(z.string()).optional().catch(undefined),
    gateDefaults: depthsByScenario,
  }),
};

// A plugin may have had a key of its own that is much like one of these, before they were ours.
const LATER_KEYS = ["startUp", "classCount", "classesFound", "rivals", "programs"];

const EXAMPLES: Record<Role, string> = {
  strategy: '{ name: "my-walk", create: () => (start, name, params) => owner }',
  scenario: '{ name: "my-classes", build: ({ depth }) => ({ queries }) }',
  question: '{ name: "my-question", reference: () => (...query) => answer }',
};

export type Plugin<Kind extends Role> = z.output<(typeof SHAPES)[Kind]> &
  Omit<Described, "description" | "loadsOnlyInBrowser">;

/** A trait that is written by hand takes the place of a generated one with its name. */
function allTraits(recipe: Pick<Recipe, "traits">, written: TraitWords[]): TraitWords[] {
  return [...traitsOf(recipe).filter(({ name }) => !written.some((trait) => trait.name === name)), ...written];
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
    const shape = SHAPES[role];
    for (const key of Object.keys(item)) {
      const meant = key in shape.shape ? undefined : nearMiss(key, Object.keys(shape.shape));
      if (meant !== undefined && !(meant in item) && !LATER_KEYS.includes(meant))
        refuse(`it has the key "${key}", where "${meant}" was probably meant`);
    }
    const { data, error } = shape.safeParse(item, { reportInput: true });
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
