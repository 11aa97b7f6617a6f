import { expect, test } from "vitest";
import { matchesOf } from "../../harness/measure.ts";
import { HEAT_SIZE, runRounds } from "../../harness/schedule.ts";
import { seededRandom } from "../../lookup/random.ts";

function contender(strategy, depth = 1) {
  const [question, scenario, runtime] = ["q", "s", "node"].map((name) => ({ name }));
  return { cell: { question, scenario, runtime, strategy: { name: strategy }, depth, engine: "mitata" }, rounds: [] };
}

/** Every worker takes one scripted second. `script` gives a time or a failure. Returns the heats. */
async function schedule(contenders, script, { rounds = undefined, ...deadlines } = {}) {
  const heats = [];
  await runRounds(matchesOf(contenders, { precision: 5, rounds }), {
    runHeat: async (members) => {
      heats.push(members);
      return members.map(script).map((ns) => (ns.status ? { failure: ns } : { timing: { ns } }));
    },
    random: seededRandom(1),
    now: () => heats.flat().length,
    softDeadline: Number.POSITIVE_INFINITY,
    hardDeadline: Number.POSITIVE_INFINITY,
    onProgress: () => {},
    ...deadlines,
  });
  return heats;
}

const restless = ({ rounds }) => (rounds.length % 2 ? 100 : 150);
const roundCounts = (contenders) => contenders.map(({ rounds }) => rounds.length);

test("extra rounds go only to the cells that need them, and to their rivals", async () => {
  const contenders = [contender("steady"), contender("shaky", 2), contender("steady", 2)];
  await schedule(contenders, (each) => (each === contenders[1] && each.rounds.length === 0 ? 150 : 100));
  const [alone, shaky, rival] = roundCounts(contenders);
  expect(alone).toBe(6);
  expect(shaky).toBeGreaterThan(6);
  expect(rival).toBe(shaky);
});

test.each([
  ["the usual time ends the extra rounds", { softDeadline: 20 }, 20],
  ["the usual time spares the first six rounds", { softDeadline: 1 }, 6],
  ["--max-time ends any round", { hardDeadline: 3 }, 3],
  ["--max-time spares the first round", { hardDeadline: 0 }, 1],
  ["--rounds is exact", { rounds: 9 }, 9],
])("%s", async (_, options, expected) => {
  const contenders = [contender("a")];
  await schedule(contenders, restless, options);
  expect(roundCounts(contenders)).toEqual([expected]);
});

test("a cell that fails leaves the others to finish", async () => {
  const contenders = [contender("a"), contender("b")];
  const heats = await schedule(contenders, (each) => (each === contenders[0] ? { status: "error" } : 100));
  expect(roundCounts(contenders)).toEqual([0, 6]);
  expect(heats.flat()).toHaveLength(7);
});

test("however many cells there are, few workers live at once, and rivals share every heat", async () => {
  const contenders = Array.from({ length: 600 }, (_, index) => contender(`s${index % 6}`, 1 + Math.floor(index / 6)));
  const heats = await schedule(contenders, () => 100);
  expect(Math.max(...heats.map(({ length }) => length))).toBeLessThanOrEqual(HEAT_SIZE);
  expect(heats.flat()).toHaveLength(600 * 6);
  const heatsOf = ({ rounds }) => rounds.map(({ heat }) => heat);
  for (const [index, each] of contenders.entries())
    expect(heatsOf(each)).toEqual(heatsOf(contenders[index - (index % 6)]));
});
