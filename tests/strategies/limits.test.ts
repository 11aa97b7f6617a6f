import { expect, test } from "vitest";
import { strategies } from "../../strategies/index.ts";
import { failedIn, verdictsOn } from "../support/try-traits.ts";

test.each(strategies)("$question $name fails no generated trait but its limits", async (strategy) => {
  const verdicts = await verdictsOn(strategy, 100);
  expect(Object.keys(verdicts).length).toBeGreaterThan(10);
  const failed = failedIn(verdicts);
  expect(failed.filter((trait) => !strategy.limits?.includes(trait))).toEqual([]);
  // No answer shows whether a class is kept alive.
  if (strategy.limits?.some((trait) => trait !== "collectable")) expect(failed).not.toEqual([]);
});
