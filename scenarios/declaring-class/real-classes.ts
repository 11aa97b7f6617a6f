import { ownValue, type Type } from "../../lookup/chain.ts";
import type { Random } from "../../lookup/random.ts";
import { signatureOf } from "../../lookup/signatures.ts";
import type { FindDeclaringClass } from "../../questions/declaring-class/rule.ts";
import { times } from "../generate-classes.ts";
import type { RealClasses } from "../real-classes/census.ts";
import { census, classLevels, declaredNames, hasAccessor } from "../real-classes/census.ts";
import { onClassesOfModule, type RealScenario } from "../real-classes/from-module.ts";

type Query = Parameters<FindDeclaringClass>;

const QUERIES = 1024;
const MISS_SHARE = 0.1;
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

const startsOf = (classes: Type[]): object[] => classes.flatMap((type) => [type.prototype, type]);

const staticsIn = (queries: Query[]): string[] =>
  queries.some(([start]) => typeof start === "function") ? ["statics"] : [];

/** Lookups of the classes' real members. */
export function scenarioByName({ name, origin, classes }: RealClasses): RealScenario<FindDeclaringClass> {
  const starts = startsOf(classes);
  const members = starts.flatMap(memberQueries);
  const hits = members.length > 0 ? members : classes.map((type): Query => [type.prototype, "toString"]);
  return {
    name,
    summary: `Real members of ${origin}, with some misses: ${census(classes)}.`,
    depthless: true,
    needs: [...staticsIn(hits), ...(starts.flatMap(classLevels).some(hasAccessor) ? ["accessors"] : [])],
    eachClassOnce: () =>
      classes.map(({ prototype }, index) => {
        const own = memberQueries(prototype);
        return own[index % own.length] ?? [prototype, "toString"];
      }),
    build: ({ random }) => ({ queries: sample(hits, random) }),
  };
}

/** That, and a second scenario by signature where any are declared. */
export function realClassScenarios(real: RealClasses): RealScenario<FindDeclaringClass>[] {
  const overloads = startsOf(real.classes).flatMap(signatureQueries);
  const bySignature: RealScenario<FindDeclaringClass> = {
    name: `${real.name}:signatures`,
    summary: `The methods of ${real.origin} that declare parameter types, looked up by those types.`,
    depthless: true,
    needs: [...staticsIn(overloads), "signatures"],
    build: ({ random }) => ({ queries: sample(overloads, random) }),
  };
  return [scenarioByName(real), ...(overloads.length > 0 ? [bySignature] : [])];
}

export default onClassesOfModule(realClassScenarios);
