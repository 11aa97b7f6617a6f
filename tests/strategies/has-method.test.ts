import fc from "fast-check";
import { expect, test } from "vitest";
import { hasMethod, IMPLEMENTS } from "../../questions/has-method/rule.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, define, toggle, twice } from "./random-classes.ts";

const HOOKS = {
  none: "",
  returns: "hook() { return this; }",
  silent: "hook() {}",
  throws: "hook() { throw new TypeError('hook is not a function'); }",
};

holdToReference(hasMethod, (claims) =>
  fc
    .tuple(classTrees(fc.constantFrom(...Object.keys(HOOKS))), fc.array(fc.nat(), { minLength: 4 }), fc.boolean())
    .map(([tree, picks, hasField]) => {
      const classes = buildClasses(tree, (kind) => HOOKS[kind]);
      for (const { prototype } of classes) {
        if (!claims("unmarked") && Object.hasOwn(prototype, "hook")) prototype[IMPLEMENTS] = "hook";
      }
      const targets = picks.map((pick) => new (at(classes, pick))());
      if (hasField && claims("fields") && claims("unmarked")) define(targets[1], "hook", picks[0] % 2 ? 7 : () => 7);
      const changes = claims("mutation") ? [() => toggle(classes[0].prototype, "hook")] : [];
      return twice(
        targets.map((target) => [target, "hook", "absent"]),
        changes,
      );
    }),
);

test("an error from inside the method is not taken for its absence", () => {
  const call = hasMethod.reference();
  expect(call({ hook: 7 }, "hook", "absent")).toBe("absent");
  expect(() => call({ hook: () => null.length }, "hook", "absent")).toThrow(TypeError);
});
