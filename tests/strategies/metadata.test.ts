import fc from "fast-check";
import { expect, test } from "vitest";
import { registrationsOf } from "../../lookup/registrations.ts";
import { mergedMetadata } from "../../questions/merged-metadata/rule.ts";
import { nearestMetadata } from "../../questions/nearest-metadata/rule.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, twice } from "./random-classes.ts";

function workloads(claims) {
  const keys = ["a", "b", "toString", "__proto__", ...(claims("symbols") ? [Symbol("a")] : [])];
  const entries = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...keys), fc.constantFrom(0, 1, 2, null, undefined)));
  return fc.tuple(classTrees(fc.boolean()), entries, entries).map(([tree, early, late]) => {
    const classes = buildClasses(tree);
    const registrationOf = ([index, key, value]) => ({ target: at(classes, index), key, value });
    if (claims("frozen-classes") && classes.length > 1 && tree[0].contents) Object.freeze(classes[0]);
    const setup = registrationsOf(early.map(registrationOf));
    const changes = [
      () => late.map(registrationOf).forEach(setup.register),
      ...(claims("mutation") ? [() => Object.setPrototypeOf(classes.at(-1), Function.prototype)] : []),
    ];
    return {
      setup,
      ...twice(
        classes.flatMap((type) => keys.map((key) => [type, key])),
        changes,
      ),
    };
  });
}

holdToReference(nearestMetadata, workloads);
holdToReference(mergedMetadata, workloads);

test("the subclass wins, and its parent does not see it", () => {
  class A {}
  class B extends A {}
  const setup = registrationsOf([
    { target: B, key: "k", value: "b" },
    { target: A, key: "k", value: "a" },
    { target: A, key: "j", value: "j" },
  ]);
  expect([A, B, Date].map((type) => nearestMetadata.reference(setup)(type, "k"))).toEqual(["a", "b", undefined]);
  const merged = mergedMetadata.reference(setup)(B);
  expect(
    [{ k: "b", j: "j" }, { k: "a", j: "j" }, { k: "b" }].map((answer) => mergedMetadata.same(merged, answer)),
  ).toEqual([true, false, false]);
});
