import { expect, test } from "vitest";
import { survivingBytes } from "../../harness/worker/process/heap.ts";

const use = (young, old) => ({ young, old });

test.each([
  ["garbage that dies young", [{ before: use(4000, 100), after: use(0, 100) }], use(900, 100), 0],
  ["garbage that stays young", [{ before: use(4e6, 100), after: use(700_000, 100) }], use(900, 100), 700_000],
  ["room that is only set aside", [{ before: use(4e6, 100), after: use(32_904, 100) }], use(900, 100), 0],
  ["garbage that is made old by a collection", [{ before: use(4000, 100), after: use(0, 600) }], use(0, 600), 500],
  ["garbage that is born old", [], use(0, 400), 300],
  ["old garbage that a full collection frees", [{ before: use(0, 900), after: use(0, 50) }], use(0, 150), 900],
])("the survivors of %s", (_, collections, last, bytes) => {
  expect(survivingBytes(use(0, 100), collections, last)).toBe(bytes);
});
