import fc from "fast-check";
import { expect, test } from "vitest";
import { findHandler } from "../../questions/find-handler/rule.ts";
import { holdToReference } from "./hold-to-reference.ts";
import { at, buildClasses, classTrees, twice } from "./random-classes.ts";

holdToReference(findHandler, (claims) =>
  fc.tuple(classTrees(fc.boolean()), fc.array(fc.nat())).map(([tree, picks]) => {
    const lies = (wanted) => (wanted && claims("has-instance") ? "static [Symbol.hasInstance]() { return true; }" : "");
    const classes = buildClasses(tree, lies);
    const handlers = picks.map((pick) => ({ type: at([Object, ...classes], pick) }));
    const messages = [{}, Object.create(null), ...classes.map((type) => new type())];
    const changes = claims("mutation") ? [() => Object.setPrototypeOf(classes[0].prototype, null)] : [];
    const queries = messages.map((message) => [message]);
    return { setup: { handlers }, ...twice(queries, changes) };
  }),
);

test("the most specific handler wins, whatever the order of registration", () => {
  const handlers = [Object, RangeError, Error].map((type) => ({ type }));
  const find = findHandler.reference({ handlers });
  expect(find(new RangeError())).toBe(handlers[1]);
  expect(find(new TypeError())).toBe(handlers[2]);
});
