import { expect, test, vi } from "vitest";
import { describeMismatch } from "../../adapters/lookups/worker/checking/compare-answers.ts";
import { ownQuestions } from "../../adapters/lookups/worker/plugins.ts";
import { describeValue, NO_NAMES } from "../../harness/worker/describe-value.ts";
import { registrationsOf } from "../../lookup/registrations.ts";
import { mergedMetadata } from "../../questions/merged-metadata/rule.ts";
import { nearestMetadata } from "../../questions/nearest-metadata/rule.ts";

class A {}
class B extends A {}

function wordsFor(question, expected, actual, { setup, query = [B] } = {}) {
  const outcomes = { expected: { value: expected }, actual: { value: actual } };
  return describeMismatch(question, outcomes, { query, setup, nameOf: NO_NAMES });
}

test.each([
  [B.prototype, "B.prototype"],
  [new B(), "an instance of B"],
  [[A, -0, 1n, "a"], '[A, -0, 1n, "a"]'],
  [new Map([[Symbol("m"), { id: 1 }]]), "Map { Symbol(m) => { id: 1 } }"],
  [Object.defineProperty(new Function("return () => 2")(), "name", { value: "Symbol(m)" }), "() => 2"],
  [Object.create(null), "{} with no prototype"],
  [new TypeError("no"), "TypeError: no"],
])("%o is described as %s", (value, words) => expect(describeValue(value)).toBe(words));

test("describing runs no getter, and survives a revoked Proxy", () => {
  const get = vi.fn();
  expect(describeValue(Object.defineProperty({}, "m", { get }))).toBe("{ m: an accessor }");
  expect(get).not.toHaveBeenCalled();
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(describeValue(proxy)).toContain("throws");
});

test("two values that look alike are told apart by where they come from", () => {
  const [ofA, ofB] = [{ key: "pipe" }, { key: "pipe" }];
  const setup = registrationsOf([
    { target: A, key: "k", value: ofA },
    { target: B, key: "k", value: ofB },
  ]);
  expect(wordsFor(nearestMetadata, ofB, ofA, { setup })).toEqual({
    expected: '{ key: "pipe" } (which B registered)',
    actual: '{ key: "pipe" } (which A registered)',
  });
  expect(wordsFor(mergedMetadata, new Map([["k", ofB]]), new Map([["k", ofA]]), { setup }).actual).toContain(
    'under "k" it has { key: "pipe" } (which A registered) in place of { key: "pipe" } (which B registered)',
  );
  const handlers = [{ type: A }, { type: A }];
  expect(wordsFor({}, handlers[0], handlers[1], { setup: { handlers } }).actual).toBe(
    "{ type: A } (setup.handlers[1])",
  );
});

test("only the author of a question is advised to give it a same function", () => {
  const question = {};
  expect(wordsFor(question, [1], [1]).actual).toBe("[1] (another one, which only looks the same)");
  ownQuestions.add(question);
  expect(wordsFor(question, [1], [1]).actual).toContain("give the question a `same` function");
});

test("of two large answers, the entry that differs is named", () => {
  const large = (last) => new Map([...Array.from({ length: 500 }, (_, index) => [index, index]), ["last", last]]);
  expect(wordsFor(mergedMetadata, large(1), large(2)).actual).toContain('under "last" it has 2 in place of 1');
  expect(wordsFor(mergedMetadata, ["a", "b"], ["a"]).actual).toBe('["a"]: it lacks "b"');
});
