import { expect, test } from "vitest";
import { judgeContenders } from "../../harness/gate/budgets.ts";
import { compareDuel } from "../../harness/gate/duels.ts";
import { gateMatches } from "../../harness/gate/matches.ts";
import { runRounds } from "../../harness/schedule.ts";
import { seededRandom } from "../../lookup/random.ts";

const [question, scenario, runtime, strategy] = ["q", "s", "node", "a"].map((name) => ({ name }));
const side = (nsInRound) => ({ cell: { question, scenario, runtime, strategy }, rounds: [], nsInRound });
const duel = (nsInRound) => ({ head: side(nsInRound), base: side(() => 100), isIdentical: false });
const steadyDuels = (count) => Array.from({ length: count }, () => duel(() => 100));

/** Every worker takes one scripted second, and the usual time is up after the first. */
async function gate(duels, { trials = [], hardDeadline = Number.POSITIVE_INFINITY } = {}) {
  const tests = duels.length + trials.length;
  let seconds = 0;
  await runRounds(gateMatches(duels, trials, { tests, threshold: 5 }), {
    runHeat: async (members) => {
      seconds += members.length;
      return members.map(({ nsInRound, rounds }) => ({ timing: { ns: nsInRound(rounds.length), bytes: 80 } }));
    },
    random: seededRandom(1),
    now: () => seconds,
    softDeadline: 1,
    hardDeadline,
    onProgress: () => {},
  });
  return duels.map((each) => ({ ...compareDuel(each, 5, tests), rounds: each.head.rounds.length }));
}

test.each([
  [2, 6],
  [15, 9],
  [100, 12],
])("when all %i cells are slower, the gate outlasts the usual time for %i rounds", async (cells, rounds) => {
  const verdicts = await gate(Array.from({ length: cells }, () => duel(() => 160)));
  expect(verdicts).toMatchObject(new Array(cells).fill({ verdict: "slower", rounds }));
});

test("a stray round does not hide a slowdown", async () => {
  const [slowed] = await gate([duel((round) => (round === 2 ? 90 : 110)), ...steadyDuels(14)]);
  expect(slowed.verdict).toBe("slower");
});

test("only cells that look slower outlast the usual time, and not for ever", async () => {
  const [noisy, suspect] = await gate([
    duel((round) => (round % 2 ? 90 : 110)),
    duel((round) => (round % 2 ? 100 : 130)),
    ...steadyDuels(13),
  ]);
  expect(noisy).toMatchObject({ verdict: "undecided", rounds: 6 });
  expect(suspect).toMatchObject({ verdict: "undecided", rounds: 18 });
});

test("a budget that looks broken outlasts the usual time", async () => {
  const trial = { budget: { budget: { maxBytes: 0 }, isUnchanged: true }, sides: [side(() => 100)] };
  await gate(steadyDuels(14), { trials: [trial] });
  expect(judgeContenders(trial.budget, trial.sides, 15).verdict).toBe("broken");
});

test("a slowdown that --max-time cut short says how many rounds it lacked", async () => {
  const [slowed] = await gate([duel(() => 160), ...steadyDuels(14)], { hardDeadline: 6 * 30 + 2 });
  expect(slowed).toMatchObject({ verdict: "undecided", note: expect.stringContaining("7 of the 9 rounds") });
});
