import { expect, test } from "vitest";
import { strategies } from "../../strategies/index.ts";
import { failedIn, verdictsOn } from "../support/try-traits.ts";

test.each(strategies)("$question $name fails just the generated traits that are its limits", async (strategy) => {
  const verdicts = await verdictsOn(strategy, 100);
  expect(Object.keys(verdicts).length).toBeGreaterThan(10);
  const failed = failedIn(verdicts);
  // No answer shows whether a class is kept alive.
  expect(failed.toSorted()).toEqual((strategy.limits ?? []).filter((trait) => trait !== "collectable").sort());
});
