// Words for two values that are described alike, and yet are not the same.

import { describeValue, type NameOf } from "../../../../harness/worker/describe-value.ts";
import { ownValue, prototypeChain } from "../../../../lookup/chain.ts";

/** What a lookup was asked, and so where its answer may come from. */
export interface Occasion {
  query: unknown[];
  setup: unknown;
  nameOf: NameOf;
}

const DEEPEST_IN_SETUP = 3;
const ORDINALS = ["first", "second", "third", "fourth"];

const isObject = (value: unknown): value is object => Object(value) === value;

function pathTo(owner: string, key: PropertyKey, nameOf: NameOf): string {
  if (typeof key === "string" && /^\d+$/.test(key)) return `${owner}[${key}]`;
  return typeof key === "string" && /^\w+$/.test(key) ? `${owner}.${key}` : `${owner}[${describeValue(key, nameOf)}]`;
}

function placeInSetup(value: unknown, owner: unknown, path: string, nameOf: NameOf, depth = 0): string | undefined {
  if (owner === value) return path;
  if (typeof owner !== "object" || owner === null || depth === DEEPEST_IN_SETUP) return undefined;
  const registrant = ownValue(owner, "value") === value && ownValue(owner, "target");
  if (registrant) return `which ${describeValue(registrant, nameOf)} registered`;
  for (const key of Reflect.ownKeys(owner)) {
    const place = placeInSetup(value, ownValue(owner, key), pathTo(path, key, nameOf), nameOf, depth + 1);
    if (place) return place;
  }
  return undefined;
}

function placeInChain(value: unknown, start: unknown, nameOf: NameOf): string | undefined {
  const chain = isObject(start) ? prototypeChain(start) : [];
  for (const [height, link] of chain.entries()) {
    if (link === value) return `${height} above the first argument`;
    const key = Reflect.ownKeys(link).find((each) => ownValue(link, each) === value);
    if (key !== undefined) return pathTo(describeValue(link, nameOf), key, nameOf);
  }
  return undefined;
}

export function asArgument(value: unknown, query: unknown[]): string | undefined {
  return isObject(value) && query.includes(value) ? `the ${ORDINALS[query.indexOf(value)]} argument` : undefined;
}

function placeOf(value: unknown, { query, setup, nameOf }: Occasion): string | undefined {
  try {
    return (
      asArgument(value, query) ?? placeInSetup(value, setup, "setup", nameOf) ?? placeInChain(value, query[0], nameOf)
    );
  } catch {
    // A Proxy may refuse to be looked at.
    return undefined;
  }
}

/** Two descriptions that differ, unless the values are the same. */
export function tellApart(expected: unknown, actual: unknown, occasion: Occasion): { right: string; wrong: string } {
  const right = describeValue(expected, occasion.nameOf);
  const wrong = describeValue(actual, occasion.nameOf);
  if (right !== wrong || Object.is(expected, actual)) return { right, wrong };
  const rightPlace = placeOf(expected, occasion);
  const wrongPlace = placeOf(actual, occasion);
  const hasOwnPlace = wrongPlace !== undefined && wrongPlace !== rightPlace;
  return {
    right: rightPlace ? `${right} (${rightPlace})` : right,
    wrong: `${wrong} (${hasOwnPlace ? wrongPlace : "another one, which only looks the same"})`,
  };
}
