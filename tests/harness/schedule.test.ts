import { expect, test } from "vitest";
import { needsOfRivals, rivalsOf } from "../../harness/measure.ts";
import { runRounds } from "../../harness/schedule.ts";
import { seededRandom } from "../../lookup/random.ts";

function measurement(strategy, depth = 1) {
  const [question, scenario, runtime] = ["q", "s", "node"].map((name) => ({ name }));
  return { cell: { question, scenario, runtime, strategy: { name: strategy }, depth, engine: "mitata" }, rounds: [] };
}

/** Every worker takes one scripted second. `script` gives a time or a failure. Returns the heats. */
async function schedule(measurements, script, { rounds = undefined, heatsAtOnce = 1, ...deadlines } = {}) {
  const heats = [];
  await runRounds(rivalsOf(measurements), {
    assess: (groups) => needsOfRivals(groups, 5),
    rounds,
    heatsAtOnce,
    runHeat: async (members) => {
      heats.push(members);
      return members.map(script).map((ns) => (ns.status ? { failure: ns } : { timing: { ns } }));
    },
    random: seededRandom(1),
    now: () => heats.flat().length,
    usualSeconds: Number.POSITIVE_INFINITY,
    onProgress: () => {},
    ...deadlines,
  });
  return heats;
}

const restless = ({ rounds }) => (rounds.length % 2 ? 100 : 140);
const roundCounts = (measurements) => measurements.map(({ rounds }) => rounds.length);

test("extra rounds go only to the cells that need them", async () => {
  const measurements = [measurement("steady"), measurement("shaky", 2), measurement("steady", 2)];
  await schedule(measurements, (each) => (each === measurements[1] && each.rounds.length === 0 ? 114 : 100));
  const [alone, shaky, rival] = roundCounts(measurements);
  expect(alone).toBe(6);
  expect(shaky).toBeGreaterThan(6);
  expect(rival).toBe(6);
});

test.each([
  ["the usual time ends the extra rounds", { usualSeconds: 20 }, 20],
  ["the usual time spares the first six rounds", { usualSeconds: 1 }, 6],
  ["--max-time ends any round", { maxTime: 3 }, 3],
  ["--max-time spares the first round", { maxTime: 0 }, 1],
  ["--rounds is exact", { rounds: 9 }, 9],
])("%s", async (_, options, expected) => {
  const measurements = [measurement("a")];
  await schedule(measurements, restless, options);
  expect(roundCounts(measurements)).toEqual([expected]);
});

test("a cell that fails leaves the others to finish", async () => {
  const measurements = [measurement("a"), measurement("b")];
  const heats = await schedule(measurements, (each) => (each === measurements[0] ? { status: "error" } : 100));
  expect(roundCounts(measurements)).toEqual([0, 6]);
  expect(heats.flat()).toHaveLength(7);
});

test("however many cells there are, few workers live at once, and rivals share every heat", async () => {
  const measurements = Array.from({ length: 120 }, (_, index) =>
    measurement(`s${index % 6}`, 1 + Math.floor(index / 6)),
  );
  const heats = await schedule(measurements, () => 100, { heatsAtOnce: 2 });
  expect(Math.max(...heats.map(({ length }) => length))).toBeLessThanOrEqual(8);
  expect(heats.flat()).toHaveLength(120 * 6);
  const heatsOf = ({ rounds }) => rounds.map(({ heat }) => heat);
  for (const [index, each] of measurements.entries())
    expect(heatsOf(each)).toEqual(heatsOf(measurements[index - (index % 6)]));
});

test("heats run side by side, each in a slot of its own, and wait when memory is short", async () => {
  const cells = [1, 2, 3].flatMap((depth) =>
    Array.from({ length: depth === 1 ? 15 : 5 }, (_, index) => measurement(`s${index}`, depth)),
  );
  const alive = new Map();
  const peaks = { heats: 0, workers: 0 };
  const runHeat = async (members, slot) => {
    expect(alive.has(slot)).toBe(false);
    alive.set(slot, members.length);
    peaks.heats = Math.max(peaks.heats, alive.size);
    peaks.workers = Math.max(
      peaks.workers,
      [...alive.values()].reduce((a, b) => a + b),
    );
    await new Promise(setImmediate);
    alive.delete(slot);
    return members.map(() => ({ timing: { ns: 100 } }));
  };
  await schedule(cells, undefined, { heatsAtOnce: 2, runHeat });
  expect(peaks).toEqual({ heats: 2, workers: 15 });
  expect(new Set(roundCounts(cells))).toEqual(new Set([6]));
});
