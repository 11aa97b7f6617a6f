import "reflect-metadata";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { declareSignature } from "../../lookup/signatures.ts";
import { declaringClass } from "../../questions/declaring-class/rule.ts";
import { addWatchedGetter } from "../../questions/watched-getter.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, define, toggle, twice } from "./random-classes.ts";

const names = fc.constantFrom("m", "n", "toString", "__proto__", "constructor", "0", Symbol("m"), Symbol("m"));
const signatures = fc.array(fc.constantFrom(String, Number), { maxLength: 2 });
const members = fc.record({
  name: names,
  kind: fc.constantFrom("typed", "untyped", "getter", "undefined"),
  types: signatures,
  isStatic: fc.boolean(),
});
const questions = fc.record({ start: fc.nat(), name: names, params: fc.option(signatures, { nil: undefined }) });

holdToReference(declaringClass, (claims) =>
  fc
    .tuple(classTrees(fc.array(members, { maxLength: 5 })), fc.array(questions, { minLength: 8, maxLength: 24 }))
    .map(([tree, asked]) => {
      const classes = buildClasses(tree);
      const getters = [];
      for (const [index, { contents }] of tree.entries()) {
        for (const { name, kind, types, isStatic } of contents) {
          const owner = isStatic ? classes[index] : classes[index].prototype;
          const method = new Function(...types.map((_, place) => `p${place}`), "");
          if (kind === "typed") declareSignature(method, types);
          if (kind === "getter") getters.push(addWatchedGetter(owner, name));
          else define(owner, name, kind === "undefined" ? undefined : method);
        }
      }
      const traps = claims("proxies") ? { has: () => false } : {};
      const starts = classes.flatMap((type) => [type.prototype, type, new type(), new Proxy(new type(), traps)]);
      const queries = asked.map(({ start, name, params }) => [at(starts, start), name, params]);
      const changes = claims("mutation")
        ? queries.slice(0, 3).map(
            ([start, name]) =>
              () =>
                toggle(start, name),
          )
        : [];
      return { ...twice(queries, changes), sideEffect: () => getters.map((ran) => ran()).find(Boolean) };
    }),
);

describe("the reference answer", () => {
  const lookup = declaringClass.reference();
  class A {
    static s() {}
    f(_text) {}
    g(_text) {}
  }
  class B extends A {
    f() {}
    g(_count) {}
  }
  declareSignature(A.prototype.g, [String]);
  Reflect.defineMetadata("design:paramtypes", [Number], B.prototype, "g");

  test.each([
    ["the nearest owner", [new B(), "f"], B.prototype],
    ["Object.prototype for toString", [B.prototype, "toString"], Object.prototype],
    ["the class for a static", [B, "s"], A],
    ["null for a static asked of a prototype", [B.prototype, "s"], null],
    ["past f() for f(String), by arity", [B.prototype, "f", [String]], A.prototype],
    ["the owner of declared types", [B.prototype, "g", [String]], A.prototype],
    ["the owner of design:paramtypes", [B.prototype, "g", [Number]], B.prototype],
    ["null for types that nobody declares", [B.prototype, "g", [Date]], null],
  ])("gives %s", (_, query, owner) => {
    expect(lookup(...query)).toBe(owner);
  });
});
