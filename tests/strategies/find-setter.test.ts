import fc from "fast-check";
import { expect, test } from "vitest";
import { findSetter } from "../../questions/find-setter/rule.ts";
import { classWithSetters } from "../../questions/find-setter/setter-class.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, toggle, twice } from "./random-classes.ts";

const setterLists = fc.array(fc.dictionary(fc.constantFrom("setA", "setB", "setC", "setD"), fc.nat()), {
  minLength: 1,
  maxLength: 3,
});

holdToReference(findSetter, (claims) =>
  fc.tuple(classTrees(fc.constant("")), setterLists).map(([tree, levels]) => {
    const classes = buildClasses(tree);
    const types = [Object, String, ...classes];
    const targets = [];
    for (const setters of levels) {
      const typed = Object.entries(setters).map(([name, type]) => [name, at(types, type)]);
      targets.push(classWithSetters(Object.fromEntries(typed), targets.at(-1)));
    }
    const values = [null, undefined, "text", 7, Object.create(null), ...classes.map((type) => new type())];
    const queries = targets.flatMap(({ prototype }) => values.map((value) => [prototype, value]));
    return twice(queries, claims("mutation") ? [() => toggle(targets[0].prototype, "setA")] : []);
  }),
);

test("the closest type wins, not the first declared", () => {
  const { prototype } = classWithSetters({ setAnything: Object, setError: Error });
  const find = findSetter.reference();
  expect(find(prototype, new RangeError())).toBe("setError");
  expect(find(prototype, null)).toBe("setAnything");
});
