import { expect, test } from "vitest";
import { perClass } from "../../lookup/per-class.ts";

test("a prototype that has none of its own is not taken for one of its instances", () => {
  const prototype = Object.create(null);
  const describe = perClass((first) => (first === prototype ? "the prototype" : "an instance"));
  expect([Object.create(prototype), prototype].map(describe)).toEqual(["an instance", "the prototype"]);
});
