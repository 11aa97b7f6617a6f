import { expect, test } from "vitest";
import { judgeTrial } from "../../gate/deciding/budgets.ts";
import { comparePair, withImportPairs } from "../../gate/deciding/judge-pair.ts";
import { gateGroups } from "../../gate/deciding/time-pairs.ts";
import { measureScripted, scripted } from "../support/scripted-measure.ts";

const side = (script) => ({ ...scripted(script), cell: {} });
const pair = (script) => {
  const head = side(script);
  return { id: { ...head.benchmark.id }, cell: { question: {} }, head, base: side(() => 100), differences: [{}] };
};
const steadyPairs = (count) => Array.from({ length: count }, () => pair(() => 100));

/** Every worker takes one scripted second. Gives each pair's comparison, and then each budget's verdict. */
async function gate(pairs, { trials = [], maxTime = undefined, accept = [], seconds = maxTime ?? 2000 } = {}) {
  const tests = pairs.length + trials.length;
  const { groups, assess } = gateGroups(pairs, trials, { tests, threshold: 5, accept, maxTime });
  const timed = await measureScripted(groups, { assess, seconds, isPaired: true, limits: { maxTime } });
  const latest = ({ benchmark }) => timed.groups.flat().find((each) => each.benchmark === benchmark);
  return [
    ...pairs.map((each) => {
      const [head, base] = [each.head, each.base].map(latest);
      return { ...comparePair({ ...each, head, base }, 5, tests, new Map()), rounds: head.rounds.length };
    }),
    ...trials.map((trial) => judgeTrial({ ...trial, sides: trial.sides.map(latest) }, tests)),
  ];
}

test.each([2, 100])("when all %i cells are slower, the minimum of rounds says so", async (cells) => {
  const verdicts = await gate(Array.from({ length: cells }, () => pair(() => 160)));
  expect(verdicts).toMatchObject(new Array(cells).fill({ verdict: "slower", rounds: 6 }));
});

test("an outlier does not hide a slowdown", async () => {
  const [slowed] = await gate([pair((round) => (round === 2 ? 90 : 110)), ...steadyPairs(14)]);
  expect(slowed.verdict).toBe("slower");
});

test("when time is short, it goes to the cells that look slower", async () => {
  const [noisy, suspect] = await gate(
    [pair((round) => (round % 2 ? 90 : 110)), pair((round) => (round % 2 ? 100 : 130)), ...steadyPairs(13)],
    { seconds: 2 * (15 * 6 + 12) },
  );
  expect(noisy).toMatchObject({ verdict: "undecided", rounds: 6 });
  expect(suspect).toMatchObject({ verdict: "undecided", rounds: 18 });
});

test("once the gate has failed, a cell on the threshold does not use up the budget", async () => {
  const [, borderline] = await gate([pair(() => 160), pair((round) => (round % 2 ? 101 : 111))]);
  expect(borderline).toMatchObject({ verdict: "undecided", rounds: 18 });
});

test.each([
  ["has failed", {}, false],
  ["accepts its slowdown", { accept: ["a"] }, true],
  ["has failed, with --max-time", { maxTime: 400 }, true],
])(
  "a gate that %s: a noisy cell gets more than the fewest rounds only where they matter",
  async (_, settings, getsMore) => {
    const [slowed, noisy, suspect] = await gate(
      [pair(() => 160), pair((round) => (round % 2 ? 98 : 112)), pair((round) => (round === 2 ? 90 : 110))],
      { seconds: 400, ...settings },
    );
    expect([slowed, noisy, suspect].map(({ verdict }) => verdict)).toEqual(["slower", "undecided", "slower"]);
    expect(noisy.rounds > 2 * slowed.rounds).toBe(getsMore);
  },
);

test("an undecided cell gets rounds while the budget lasts, unless the gate has failed", async () => {
  const noisy = () => pair((round) => (round % 2 ? 93 : 107));
  expect(await gate([noisy()], { seconds: 12 })).toMatchObject([{ verdict: "undecided" }]);
  expect(await gate([noisy()])).toMatchObject([{ verdict: "unchanged" }]);
  expect(await gate([noisy(), pair(() => 160)])).toMatchObject([{ rounds: 6 }, { rounds: 6 }]);
});

test("a cell that looks faster gets the rounds to show it", async () => {
  const [faster, steady] = await gate([pair((round) => (round % 2 ? 84 : 94)), ...steadyPairs(1)], {
    seconds: 400,
  });
  expect(faster.verdict).toBe("faster");
  expect(faster.rounds).toBeGreaterThan(steady.rounds);
});

test("a budget that looks broken gets the rounds to show it", async () => {
  const trial = { budget: { maxBytes: 0 }, isUnchanged: true, sides: [side(() => ({ ns: 100, bytes: 80 }))] };
  expect((await gate(steadyPairs(14), { trials: [trial] })).at(-1).verdict).toBe("broken");
});

test("no slowdown is large enough to fail on too few rounds", async () => {
  const [slowed] = await gate([pair(() => 1600)], { maxTime: 10 });
  expect(slowed).toMatchObject({ verdict: "undecided", rounds: 5 });
});

test.each([
  ["three times a start-up of half a millisecond", [500, 1e6], [1500, 1e6], ["unchanged", "unchanged"]],
  ["one more small import", [500, 1e6], [500, 3e6], ["unchanged", "unchanged"]],
  ["a start-up that is 3 ms longer", [500, 1e6], [3500, 1e6], ["slower", "unchanged"]],
  ["a cost that moves into the import and grows", [9000, 1e6], [500, 20e6], ["faster", "slower"]],
])("the floors on %s", async (_, before, after, verdicts) => {
  const timed = ([ns, importNs]) => side(() => ({ ns, importNs }));
  const started = { ...pair(), base: timed(before), head: timed(after) };
  started.id.classCount = 1000;
  expect((await gate(withImportPairs([started]))).map(({ verdict, rounds }) => [verdict, rounds])).toEqual(
    verdicts.map((verdict) => [verdict, 6]),
  );
});

test("a large slowdown is certain before the others' first rounds, which are then brief and few", async () => {
  const pairs = [...steadyPairs(40), ...Array.from({ length: 20 }, () => pair(() => 1000))];
  const surveyed = ({ benchmark, ...rest }) => ({ ...rest, benchmark: { ...benchmark, isCalibrated: false } });
  for (const each of pairs) Object.assign(each, { head: surveyed(each.head), base: surveyed(each.base) });
  let heats = 0;
  let certainAt = 0;
  const onFailing = () => {
    certainAt ||= heats;
  };
  const { groups, assess } = gateGroups(pairs, [], { tests: pairs.length, threshold: 5 }, onFailing);
  const timed = await measureScripted(groups, {
    assess,
    seconds: 2000,
    isPaired: true,
    duringHeat: () => heats++,
    certainSince: () => 2 * certainAt || undefined,
  });
  expect(certainAt).toBeLessThan(30);
  expect(timed.groups.every(([head]) => head.rounds.length > 0)).toBe(true);
  expect(heats).toBeLessThan(90);
  const surveys = timed.heats.map(({ entrants: [{ job }] }) => job).filter(({ isSurvey }) => isSurvey);
  expect([surveys[0].roundNs, surveys.at(-1).roundNs]).toEqual([250e6, 100e6]);
});

test.each([
  ["the same calls", 1.2, true],
  ["their own, if one is far slower", 10, false],
])("after their survey, the sides of a pair make %s", async (_, times, isMatched) => {
  const survey = (ns, warmUpCalls) => () => ({ ns, paceNs: ns, neededNs: 200e6, warmUpCalls });
  const groups = [[side(survey(1000 * times, 50)), side(survey(1000, 70))]];
  const { heats } = await measureScripted(groups, { isPaired: true, limits: { rounds: 2 } });
  const [head, base] = groups[0].map(
    ({ benchmark }) => heats[1].entrants.find(({ member }) => member.benchmark === benchmark).job,
  );
  expect([head.paceNs, base.paceNs]).toEqual([1000 * times, isMatched ? 1000 * times : 1000]);
  expect([head.matchedWarmUpCalls, base.matchedWarmUpCalls]).toEqual(isMatched ? [70, 70] : [undefined, undefined]);
  expect(head.leadInNs).toBe(base.leadInNs);
});
