// Two long answers may be cut short before they differ, so this names the entry.
import { ownValue } from "../../lookup/chain.ts";
import { describeValue } from "./describe-value.ts";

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
export function nameDifference(expected: unknown, actual: unknown): string | undefined {
  const [wanted, given] = [entriesOf(expected), entriesOf(actual)];
  if (wanted === undefined || given === undefined) return undefined;
  for (const [key, value] of wanted) {
    if (!given.has(key)) return `it lacks ${describeValue(key)}`;
    const [right, wrong] = [describeValue(value), describeValue(given.get(key))];
    const isAlike = Object.is(value, given.get(key)) || (Array.isArray(value) && right === wrong);
    if (!isAlike)
      return `under ${describeValue(key)} it has ${wrong === right ? "another " : ""}${wrong} in place of ${right}`;
  }
  for (const key of given.keys()) if (!wanted.has(key)) return `it should not have ${describeValue(key)}`;
  const repeat = Array.isArray(actual) ? actual.findIndex((item, index) => actual.indexOf(item) < index) : -1;
  return repeat < 0 ? undefined : `it has ${describeValue((actual as unknown[])[repeat])} twice`;
}
