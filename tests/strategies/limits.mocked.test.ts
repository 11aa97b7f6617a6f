import { expect, test } from "vitest";
import { strategies } from "../../strategies/index.ts";
import { failedIn, questionNamed, replayText, verdictsOn } from "../support/try-traits.ts";

test.each(strategies)(
  "$question $name fails just the generated traits that are its limits, on programs that replay",
  async (strategy) => {
    const verdicts = await verdictsOn(strategy, 50);
    expect(Object.keys(verdicts).length).toBeGreaterThan(10);
    const failed = failedIn(verdicts);
    // No answer shows whether a class is kept alive.
    expect(failed.toSorted()).toEqual((strategy.limits ?? []).filter((trait) => trait !== "collectable").sort());
    const { reference } = await questionNamed(strategy.question);
    const mended = {
      question: strategy.question,
      create:
        (setup) =>
        (...query) =>
          reference(setup)(...query),
    };
    for (const trait of failed) {
      expect(await replayText(verdicts[trait].saved, strategy)).toBeDefined();
      expect(await replayText(verdicts[trait].saved, mended)).toBeUndefined();
    }
  },
);
