import { expect, test } from "vitest";
import { makingRoomForSurvivors } from "../../harness/timing/repeat-heats.ts";
import { survivingBytes } from "../../harness/worker/process/survivors.ts";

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

const cramped = { timing: { ns: 3, hasCostlySurvivors: true } };
const wrong = { failure: { status: "wrong" } };
const [early, late] = [{ timing: { ns: 1 } }, { timing: { ns: 2 } }];

test.each([
  ["a heat without survivors is not repeated", false, [early, early], [early, early], [undefined, undefined]],
  ["a run gives room to the cell that needs it", false, [cramped, early], [late, late], [true, undefined]],
  ["a gate gives it to both sides", true, [early, cramped], [late, late], [true, true]],
  ["a failure of the first try stands", false, [cramped, wrong], [late, wrong], [true, undefined]],
])("%s", async (_, isGate, first, results, grown) => {
  const tries = [first, [late, late]];
  const members = [{}, {}];
  expect(await makingRoomForSurvivors(async () => tries.shift(), isGate)(members, 0)).toEqual(results);
  expect(members.map(({ hasGrownYoungGeneration }) => hasGrownYoungGeneration)).toEqual(grown);
});
