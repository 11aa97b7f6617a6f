// Two long answers may be cut short before they differ, so this names the entry.

import { describeValue } from "../../../../harness/worker/describe-value.ts";
import { ownValue } from "../../../../lookup/chain.ts";
import { type Occasion, tellApart } from "./tell-apart.ts";

function entriesOf(value: unknown): Map<unknown, unknown> | undefined {
  if (value instanceof Map) return value;
  if (Array.isArray(value) || value instanceof Set) return new Map([...value].map((item) => [item, true]));
  if (
    typeof value !== "object" ||
    value === null ||
    (Object.hasOwn(value, "constructor") && typeof ownValue(value, "constructor") === "function")
  )
    return undefined;
  const isRecord = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isRecord ? new Map(Reflect.ownKeys(value).map((key) => [key, ownValue(value, key)])) : undefined;
}

/** Words about the actual answer, if both are lists, maps or records. */
export function nameDifference(expected: unknown, actual: unknown, occasion: Occasion): string | undefined {
  const describe = (value: unknown): string => describeValue(value, occasion.nameOf);
  const wanted = entriesOf(expected);
  const given = entriesOf(actual);
  if (wanted === undefined || given === undefined) return undefined;
  for (const [key, value] of wanted) {
    if (!given.has(key)) return `it lacks ${describe(key)}`;
    const other = given.get(key);
    if (Object.is(value, other) || (Array.isArray(value) && describe(value) === describe(other))) continue;
    const { right, wrong } = tellApart(value, other, occasion);
    return `under ${describe(key)} it has ${wrong} in place of ${right}`;
  }
  for (const key of given.keys()) if (!wanted.has(key)) return `it should not have ${describe(key)}`;
  if (!Array.isArray(actual)) return undefined;
  const repeat = actual.findIndex((item, index) => actual.indexOf(item) < index);
  return repeat < 0 ? undefined : `it has ${describe(actual[repeat])} twice`;
}
