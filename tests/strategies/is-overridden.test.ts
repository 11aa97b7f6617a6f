import fc from "fast-check";
import { expect, test } from "vitest";
import { isOverridden, OVERRIDES } from "../../questions/is-overridden/rule.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, define, toggle, twice } from "./random-classes.ts";

const setup = { base: Object.prototype };

holdToReference(isOverridden, (claims) =>
  fc
    .tuple(classTrees(fc.constantFrom("none", "none", "own", "alias")), fc.array(fc.nat(), { minLength: 4 }))
    .map(([tree, picks]) => {
      const classes = buildClasses(tree);
      for (const [index, { contents }] of tree.entries()) {
        if (contents === "none") continue;
        const { prototype } = classes[index];
        define(prototype, "toString", contents === "alias" && claims("aliases") ? setup.base.toString : () => "");
        if (!claims("unmarked")) prototype[OVERRIDES] = "toString";
      }
      const queries = picks.flatMap((pick) => ["toString", "valueOf"].map((name) => [new (at(classes, pick))(), name]));
      const changes = claims("mutation") ? [() => toggle(classes[0].prototype, "toString")] : [];
      return { setup, ...twice(queries, changes) };
    }),
);

test("an override counts wherever it sits below the base", () => {
  const ask = isOverridden.reference(setup);
  expect(ask(new (class extends Date {})(), "toString")).toBe(true);
  expect(ask(new (class extends Map {})(), "toString")).toBe(false);
});
