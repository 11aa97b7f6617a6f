import { prototypeChain } from "../../lookup/chain.ts";
import type { Recipe } from "../../lookup/programs/recipe.ts";
import { OF_ANY_CHAIN, OF_ANY_MEMBER } from "../../lookup/programs/traits.ts";
import { copyingMethod } from "./class-body.ts";
import type { CopiesItsFields, Fields, ReadFields } from "./rule.ts";

/** Whether the classes' own methods would copy just the keys that the instance has. */
function isMarked(instance: Fields): boolean {
  const record: Fields = Object.create(null);
  try {
    (instance as Fields & CopiesItsFields).copyFieldsTo(record);
  } catch {
    return false;
  }
  const keys = Reflect.ownKeys({ ...instance });
  return keys.length === Reflect.ownKeys(record).length && keys.every((key) => key in record);
}

export const programs: Recipe<Parameters<ReadFields>, void> = {
  traits: ["unmarked", "inherited", ...OF_ANY_MEMBER, ...OF_ANY_CHAIN, "polluted-prototype"],
  holds: "fields",
  subject: "instance",
  answersAreNew: true,
  body: ({ fields, isRoot, isMarked }) => (isMarked ? copyingMethod(fields, isRoot) : ""),
  ask: ({ subject }) => [subject],
  needs: ([instance]) => [!isMarked(instance) && "unmarked", prototypeChain(instance).length > 3 && "inherited"],
};
