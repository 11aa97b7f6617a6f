import { ownValue, prototypeChain, type Type } from "../../lookup/chain.ts";
import type { FindDeclaringClass } from "../../lookup/questions/declaring-class.ts";
import type { Random } from "../../lookup/random.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import { signatureOf } from "../../lookup/signatures.ts";
import { times } from "../generate-classes.ts";

type Query = Parameters<FindDeclaringClass>;

const QUERIES = 1024;
const MISS_SHARE = 0.1;
const ON_EVERY_FUNCTION = new Set(["length", "name", "prototype", "arguments", "caller"]);

/** The chain without what every object or every function inherits. */
function classLevels(start: object): object[] {
  return prototypeChain(start).filter((owner) => owner !== Object.prototype && owner !== Function.prototype);
}

function declaredNames(owner: object): string[] {
  return Object.getOwnPropertyNames(owner).filter((name) =>
    typeof owner === "function" ? !ON_EVERY_FUNCTION.has(name) : name !== "constructor",
  );
}

function memberQueries(start: object): Query[] {
  return [...new Set(classLevels(start).flatMap(declaredNames))].map((name) => [start, name]);
}

function signatureQueries(start: object): Query[] {
  return classLevels(start).flatMap((owner) =>
    declaredNames(owner).flatMap((name): Query[] => {
      const member = ownValue(owner, name);
      const params = typeof member === "function" ? signatureOf(owner, name, member) : undefined;
      return params === undefined ? [] : [[start, name, params]];
    }),
  );
}

function hasAccessor(owner: object): boolean {
  return declaredNames(owner).some((name) => !("value" in (Object.getOwnPropertyDescriptor(owner, name) ?? {})));
}

/** A miss asks one class for another's member, as a check for an optional hook does. */
function sample(hits: Query[], random: Random): Query[] {
  return times(QUERIES, () => {
    const hit = random.pick(hits);
    if (random.fraction() >= MISS_SHARE) return hit;
    const [start, , params] = hit;
    const [, borrowed] = random.pick(hits);
    return [start, borrowed in start ? "declaredByNoClass" : borrowed, params];
  });
}

function census(classes: Type[]): string {
  const deepest = classes.reduce((most, type) => Math.max(most, classLevels(type.prototype).length), 0);
  return `${classes.length} ${classes.length === 1 ? "class" : "classes"}, up to ${deepest} deep`;
}

/** Lookups of the classes' real members, and a second scenario by signature where any are declared. */
export function realClassScenarios(name: string, origin: string, classes: Type[]): Scenario[] {
  const starts = classes.flatMap((type) => [type.prototype, type]);
  const members = starts.flatMap(memberQueries);
  const hits = members.length > 0 ? members : classes.map((type): Query => [type.prototype, "toString"]);
  const overloads = starts.flatMap(signatureQueries);
  const statics = (queries: Query[]): string[] =>
    queries.some(([start]) => typeof start === "function") ? ["statics"] : [];
  const byName: Scenario = {
    name,
    summary: `Real members of ${origin}, with some misses: ${census(classes)}.`,
    depthless: true,
    needs: [...statics(hits), ...(starts.flatMap(classLevels).some(hasAccessor) ? ["accessors"] : [])],
    build: ({ random }) => ({ queries: sample(hits, random) }),
  };
  const bySignature: Scenario = {
    name: `${name}:signatures`,
    summary: `The methods of ${origin} that declare parameter types, looked up by those types.`,
    depthless: true,
    needs: [...statics(overloads), "signatures"],
    build: ({ random }) => ({ queries: sample(overloads, random) }),
  };
  return overloads.length > 0 ? [byName, bySignature] : [byName];
}
