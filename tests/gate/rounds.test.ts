import { expect, test } from "vitest";
import { judgeTrial } from "../../gate/deciding/budgets.ts";
import { comparePair, importPairs } from "../../gate/deciding/judge-pair.ts";
import { gateGroups } from "../../gate/deciding/time-pairs.ts";
import { runRounds } from "../../harness/timing/schedule.ts";
import { seededRandom } from "../../lookup/random.ts";

const [question, scenario, runtime, strategy] = ["q", "s", "node", "a"].map((name) => ({ name }));
const side = (nsInRound) => ({ cell: { question, scenario, runtime, strategy }, rounds: [], nsInRound });
const pair = (nsInRound) => ({
  id: { question: "q", scenario: "s", strategy: "a", depth: 1, engine: "mitata", runtime: "node" },
  head: side(nsInRound),
  base: side(() => 100),
  differences: [{}],
});
const steadyPairs = (count) => Array.from({ length: count }, () => pair(() => 100));

/** Every worker takes one scripted second, and the usual time is up after the first. */
async function gate(pairs, { trials = [], maxTime = undefined, accept = [], usualSeconds = 1, extraSeconds = 0 } = {}) {
  const tests = pairs.length + trials.length;
  let seconds = 0;
  const { groups, assess } = gateGroups(pairs, trials, { tests, threshold: 5, accept, maxTime });
  await runRounds(groups, {
    assess,
    heatsAtOnce: 1,
    runHeat: async (members) => {
      seconds += members.length;
      return members.map(({ nsInRound, importNs, rounds }) => ({
        timing: { ns: nsInRound(rounds.length), importNs, bytes: 80 },
      }));
    },
    random: seededRandom(1),
    now: () => seconds,
    usualSeconds,
    extraSeconds,
    maxTime,
    onProgress: () => {},
  });
  return pairs.map((each) => ({ ...comparePair(each, 5, tests, new Map()), rounds: each.head.rounds.length }));
}

test.each([2, 100])("when all %i cells are slower, the gate outlasts the usual time to say so", async (cells) => {
  const verdicts = await gate(Array.from({ length: cells }, () => pair(() => 160)));
  expect(verdicts).toMatchObject(new Array(cells).fill({ verdict: "slower", rounds: 6 }));
});

test("a stray round does not hide a slowdown", async () => {
  const [slowed] = await gate([pair((round) => (round === 2 ? 90 : 110)), ...steadyPairs(14)]);
  expect(slowed.verdict).toBe("slower");
});

test("only cells that look slower outlast the usual time, and not for ever", async () => {
  const [noisy, suspect] = await gate([
    pair((round) => (round % 2 ? 90 : 110)),
    pair((round) => (round % 2 ? 100 : 130)),
    ...steadyPairs(13),
  ]);
  expect(noisy).toMatchObject({ verdict: "undecided", rounds: 6 });
  expect(suspect).toMatchObject({ verdict: "undecided", rounds: 18 });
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
      { usualSeconds: 400, ...settings },
    );
    expect([slowed, noisy, suspect].map(({ verdict }) => verdict)).toEqual(["slower", "undecided", "slower"]);
    expect(noisy.rounds > 2 * slowed.rounds).toBe(getsMore);
  },
);

test("an undecided cell with few rounds gets extra time, unless the gate has failed", async () => {
  const noisy = () => pair((round) => (round % 2 ? 93 : 107));
  expect(await gate([noisy()])).toMatchObject([{ verdict: "undecided" }]);
  expect(await gate([noisy()], { extraSeconds: 400 })).toMatchObject([{ verdict: "unchanged" }]);
  expect(await gate([noisy(), pair(() => 160)], { extraSeconds: 400 })).toMatchObject([{ rounds: 6 }, { rounds: 6 }]);
});

test("a cell that looks faster gets the rounds to show it", async () => {
  const [faster, steady] = await gate([pair((round) => (round % 2 ? 84 : 94)), ...steadyPairs(1)], {
    usualSeconds: 400,
  });
  expect(faster.verdict).toBe("faster");
  expect(faster.rounds).toBeGreaterThan(steady.rounds);
});

test("a budget that looks broken outlasts the usual time", async () => {
  const trial = { budget: { maxBytes: 0 }, isUnchanged: true, sides: [side(() => 100)] };
  await gate(steadyPairs(14), { trials: [trial] });
  expect(judgeTrial(trial, 15).verdict).toBe("broken");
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
  const timed = ([ns, importNs]) => ({ ...side(() => ns), importNs });
  const started = { ...pair(), base: timed(before), head: timed(after) };
  started.id.classCount = 1000;
  expect((await gate([started, ...importPairs([started])])).map(({ verdict, rounds }) => [verdict, rounds])).toEqual(
    verdicts.map((verdict) => [verdict, 6]),
  );
});
