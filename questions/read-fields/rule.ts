import { type MemberName, ownValue } from "../../lookup/chain.ts";
import type { Question } from "../../lookup/question.ts";

export type Fields = Record<MemberName, unknown>;

/** A new plain object with the instance's own enumerable properties, whichever class declared them. */
export type ReadFields = (instance: Fields) => Fields;

/** A class may have this method, which calls its parent's and then copies the fields that it declares. */
export interface CopiesItsFields {
  copyFieldsTo: (record: Fields) => void;
}

export const readFields: Question<ReadFields, void> = {
  name: "read-fields",
  summary: "Copy every field of a subclass instance, inherited ones too, into a record.",
  reference: () => (instance) =>
    Object.fromEntries(
      Reflect.ownKeys(instance)
        .filter((key) => Object.getOwnPropertyDescriptor(instance, key)?.enumerable)
        .map((key) => [key, instance[key]]),
    ),
  same: (expected, actual) =>
    Object.getPrototypeOf(actual) === Object.prototype &&
    Reflect.ownKeys(actual).length === Reflect.ownKeys(expected).length &&
    Reflect.ownKeys(expected).every(
      (key) => Object.hasOwn(actual, key) && Object.is(ownValue(actual, key), ownValue(expected, key)),
    ),
};
