import fc from "fast-check";
import { expect, test } from "vitest";
import { findDescriptor } from "../../questions/find-descriptor/rule.ts";
import { listMethods } from "../../questions/list-methods/rule.ts";
import { addWatchedGetter } from "../../questions/watched-getter.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, define, toggle, twice } from "./random-classes.ts";

const NAMES = ["m", "n", "toString", "__proto__", "constructor", "0", Symbol("m")];
const members = fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom("method", "method", "getter", "value")), {
  maxLength: 5,
});

/** Prototypes and instances of a random tree, and what tells whether a getter ran. */
const populated = classTrees(members).map((tree) => {
  const classes = buildClasses(tree);
  const getters = [];
  for (const [index, { contents }] of tree.entries()) {
    for (const [name, kind] of contents) {
      if (kind === "getter") getters.push(addWatchedGetter(classes[index].prototype, name));
      else define(classes[index].prototype, name, kind === "method" ? () => {} : 7);
    }
  }
  const starts = classes.flatMap((type) => [type.prototype, new type(), Object.freeze(new type())]);
  return { root: classes[0].prototype, starts, sideEffect: () => getters.map((ran) => ran()).find(Boolean) };
});

holdToReference(listMethods, (claims) =>
  populated.map(({ root, starts, sideEffect }) => ({
    ...twice(
      starts.map((start) => [start]),
      claims("mutation") ? [() => toggle(root, "m")] : [],
    ),
    sideEffect,
  })),
);

holdToReference(findDescriptor, (claims) =>
  fc
    .tuple(populated, fc.array(fc.tuple(fc.nat(), fc.constantFrom(...NAMES)), { minLength: 8 }))
    .map(([{ root, starts, sideEffect }, asked]) => {
      const changes = [
        ...(claims("mutation") ? [() => toggle(root, "m")] : []),
        ...(claims("replacement") ? [() => Object.hasOwn(root, "n") && define(root, "n", () => "spy")] : []),
      ];
      return {
        ...twice(
          asked.map(([start, name]) => [at(starts, start), name]),
          changes,
        ),
        sideEffect,
      };
    }),
);

class Base {
  inherited() {}
  hidden() {}
  toString() {}
}
class Leaf extends Base {
  get hidden() {
    throw new Error("it ran");
  }
}

test("the list has inherited methods and a class's own toString, and nothing that is hidden", () => {
  expect(listMethods.reference()(Leaf.prototype)).toEqual(["inherited", "toString"]);
});

test("a list with a name twice is not the same", () => {
  expect(
    [
      ["b", "a"],
      ["a", "a"],
      ["a", "b", "a"],
    ].map((list) => listMethods.same(["a", "b"], list)),
  ).toEqual([true, false, false]);
});

test("the descriptor is the nearest one", () => {
  const find = findDescriptor.reference();
  expect(find(new Leaf(), "hidden")).toEqual(Object.getOwnPropertyDescriptor(Leaf.prototype, "hidden"));
  expect(find(new Leaf(), "absent")).toBeUndefined();
});
