import { expect, test } from "vitest";
import { groupBy } from "../../input/collections.ts";
import { strategies } from "../../strategies/index.ts";
import {
  allBut,
  failedIn,
  generatedLimitsOf,
  limitsSeen,
  only,
  questionNamed,
  replayText,
  verdictsOn,
} from "../support/try-traits.ts";

test.each(strategies)("$question $name fails just the generated traits that are its limits", async (strategy) => {
  const limits = generatedLimitsOf(strategy);
  const verdicts = await verdictsOn(strategy, 50, allBut(...limits));
  expect(Object.keys(verdicts).length + limits.length).toBeGreaterThan(10);
  expect(failedIn(verdicts)).toEqual([]);
  expect(await limitsSeen(strategy)).toEqual(limits);
});

const withLimits = strategies.filter((strategy) => generatedLimitsOf(strategy).length > 0);

test.each(groupBy(withLimits, ({ question }) => question).map(([first]) => first))(
  "the program that shows a limit of $question $name replays, and passes once that is mended",
  async (strategy) => {
    const [limit] = generatedLimitsOf(strategy);
    const { saved } = (await verdictsOn(strategy, 50, only(limit)))[limit];
    const { reference } = await questionNamed(strategy.question);
    const mended = {
      question: strategy.question,
      create:
        (setup) =>
        (...query) =>
          reference(setup)(...query),
    };
    expect(await replayText(saved, strategy)).toBeDefined();
    expect(await replayText(saved, mended)).toBeUndefined();
  },
);
