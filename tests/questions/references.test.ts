// The right values, written by hand. The generated programs hold every strategy to these references.
import "reflect-metadata";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { registrationsOf } from "../../lookup/registrations.ts";
import { declareSignature } from "../../lookup/signatures.ts";
import { declaringClass } from "../../questions/declaring-class/rule.ts";
import { findDescriptor } from "../../questions/find-descriptor/rule.ts";
import { findHandler } from "../../questions/find-handler/rule.ts";
import { findSetter } from "../../questions/find-setter/rule.ts";
import { hasMethod } from "../../questions/has-method/rule.ts";
import { isOverridden } from "../../questions/is-overridden/rule.ts";
import { listMethods } from "../../questions/list-methods/rule.ts";
import { mergedMetadata } from "../../questions/merged-metadata/rule.ts";
import { nearestMetadata } from "../../questions/nearest-metadata/rule.ts";
import { readFields } from "../../questions/read-fields/rule.ts";
import { resolveRoute } from "../../questions/resolve-route/rule.ts";
import { classWithSetters } from "../../scenarios/find-setter/setter-class.ts";
import { controllerWith } from "../../scenarios/resolve-route/controllers.ts";

const [symbol, lookAlike] = [Symbol("m"), Symbol("m")];
class A {
  id = 1;
  static s() {}
  f(_text) {}
  g(_text) {}
  hidden() {}
  toString() {}
  [symbol]() {}
}
class B extends A {
  name = "n";
  f() {}
  g(_count) {}
  get hidden() {
    throw new Error("it ran");
  }
}
declareSignature(A.prototype.g, [String]);
Reflect.defineMetadata("design:paramtypes", [Number], B.prototype, "g");
const bare = Object.assign(Object.create(null), { m() {} });
const Foreign = runInNewContext("(class { async m() {} })");

describe("declaring-class", () => {
  test.each([
    ["the nearest owner", [new B(), "f"], B.prototype],
    ["a getter's owner, without running it", [new B(), "hidden"], B.prototype],
    ["Object.prototype for __proto__", [B.prototype, "__proto__"], Object.prototype],
    ["a symbol's owner", [B.prototype, symbol], A.prototype],
    ["null for a symbol that only looks alike", [B.prototype, lookAlike], null],
    ["the class for a static", [B, "s"], A],
    ["null for a static asked of a prototype", [B.prototype, "s"], null],
    ["an owner with no prototype", [Object.create(bare), "m"], bare],
    ["the owner behind a Proxy that denies it", [new Proxy(new B(), { has: () => false }), "f"], B.prototype],
    ["another realm's Object.prototype", [new Foreign(), "valueOf"], Object.getPrototypeOf(Foreign.prototype)],
    ["past f() for f(String), by arity", [B.prototype, "f", [String]], A.prototype],
    ["past a getter for a signature", [B.prototype, "hidden", []], A.prototype],
    ["the owner of declared types", [B.prototype, "g", [String]], A.prototype],
    ["the owner of design:paramtypes", [B.prototype, "g", [Number]], B.prototype],
    ["null for types that nobody declares", [B.prototype, "g", [Date]], null],
  ])("gives %s", (_, query, owner) => {
    expect(declaringClass.reference()(...query)).toBe(owner);
  });
});

test("the list has inherited methods and a class's own toString, and nothing that is hidden", () => {
  expect(listMethods.reference()(B.prototype)).toEqual(["f", "g", "toString", symbol]);
  expect(listMethods.reference()(Object.create(bare))).toEqual(["m"]);
});

test("the list leaves out another realm's Object.prototype", () => {
  expect(listMethods.reference()(Foreign.prototype)).toEqual(["m"]);
});

test("a list with a name twice is not the same", () => {
  expect(["ba", "aa", "aba"].map((list) => listMethods.same(["a", "b"], [...list]))).toEqual([true, false, false]);
});

test("the descriptor is the nearest one", () => {
  const find = findDescriptor.reference();
  expect(find(new B(), "hidden")).toEqual(Object.getOwnPropertyDescriptor(B.prototype, "hidden"));
  expect(find(new B(), "absent")).toBeUndefined();
});

test("the subclass's entry wins, even a falsy one, and its parent does not see it", () => {
  const setup = registrationsOf([
    { target: B, key: "k", value: 0 },
    { target: A, key: "k", value: "first" },
    { target: A, key: "k", value: "a" },
    { target: A, key: "j", value: "j" },
  ]);
  expect([A, B, Date].map((type) => nearestMetadata.reference(setup)(type, "k"))).toEqual(["a", 0, undefined]);
  const merged = mergedMetadata.reference(setup)(B);
  const answers = [{ k: 0, j: "j" }, { k: "a", j: "j" }, { k: 0 }];
  expect(answers.map((answer) => mergedMetadata.same(merged, answer))).toEqual([true, false, false]);
});

test("an override counts wherever it sits below the base, even with the base's own function", () => {
  const ask = isOverridden.reference({ base: Object.prototype });
  expect(ask(new (class extends Date {})(), "toString")).toBe(true);
  expect(ask(new (class extends Map {})(), "toString")).toBe(false);
  expect(ask({ toString: Object.prototype.toString }, "toString")).toBe(true);
});

test("an error from inside the method is not taken for its absence", () => {
  const call = hasMethod.reference();
  expect(call({ hook: 7 }, "hook", "absent")).toBe("absent");
  expect(call(bare, "m", "absent")).toBeUndefined();
  expect(() => call({ hook: () => null.length }, "hook", "absent")).toThrow(TypeError);
});

test("the most specific handler wins, and of two for one class the first", () => {
  const handlers = [Object, RangeError, Error, RangeError].map((type) => ({ type }));
  const find = findHandler.reference({ handlers });
  const messages = [new RangeError(), new TypeError(), { constructor: Error }, bare];
  expect(messages.map((message) => handlers.indexOf(find(message)))).toEqual([1, 2, 0, -1]);
});

test("the closest type wins, not the first declared", () => {
  const { prototype } = classWithSetters({ setAnything: Object, setError: Error, setText: String });
  const names = [new RangeError(), null, "", bare].map((value) => findSetter.reference()(prototype, value));
  expect(names).toEqual(["setError", "setAnything", "setText", null]);
});

test("names match in any case, and inherited names are arguments", () => {
  const article = controllerWith();
  const resolve = resolveRoute.reference({ root: controllerWith({ news: controllerWith({ article }) }) });
  expect(resolve("/NEWS//Article/1105").by).toBe(article);
  expect(resolve("/NEWS/Article/Ab/").args).toEqual(["Ab"]);
  expect(resolve("/constructor/__proto__").args).toEqual(["constructor", "__proto__"]);
});

test("the record has the enumerable fields of every class, and no methods", () => {
  const instance = Object.defineProperty(Object.assign(new B(), { [symbol]: 2 }), "secret", { value: 1 });
  expect(readFields.reference()(instance)).toStrictEqual({ id: 1, name: "n", [symbol]: 2 });
});
