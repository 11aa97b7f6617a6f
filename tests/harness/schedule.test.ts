import { expect, test } from "vitest";
import { needsOfRivals, rivalsOf } from "../../harness/timing/run-needs.ts";
import { runRounds } from "../../harness/timing/schedule.ts";
import { SpareWorkers } from "../../harness/timing/spare-workers.ts";
import { seededRandom } from "../../lookup/random.ts";

function measurement(strategy, depth = 1, classCount = undefined) {
  const cell = {
    question: { name: "q" },
    scenario: { name: classCount ? "start-up" : "s", startUp: Boolean(classCount) },
    runtime: { name: "node", kind: "node" },
    strategy: { name: strategy },
    depth,
    classCount,
    engine: "mitata",
  };
  return { cell, program: { strategy }, origin: { imports: [] }, rounds: [] };
}

/** Every worker takes one scripted second. `script` gives a time or a failure. Returns the heats. */
async function schedule(measurements, script, { rounds = undefined, heatsAtOnce = 1, ...deadlines } = {}) {
  const heats = [];
  await runRounds(rivalsOf(measurements), {
    assess: (groups) => needsOfRivals(groups, { precision: 5, maxTime: deadlines.maxTime }),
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
  ["a cell that never settles is given up", {}, 24],
  ["--max-time goes on with it", { maxTime: 40 }, 40],
  ["--max-time ends any round", { maxTime: 3 }, 3],
  ["--max-time spares the first round", { maxTime: 0 }, 1],
  ["--rounds is exact", { rounds: 9 }, 9],
])("%s", async (_, options, expected) => {
  const measurements = [measurement("a")];
  await schedule(measurements, restless, options);
  expect(roundCounts(measurements)).toEqual([expected]);
});

test.each([
  [3, 15],
  [2, 10],
])("with %i cells unsettled at the usual time, each gets %i rounds", async (count, expected) => {
  const measurements = Array.from({ length: count }, (_, index) => measurement(`s${index}`));
  await schedule(measurements, restless, { usualSeconds: 10 * count, extraSeconds: 5 * count });
  expect(roundCounts(measurements)).toEqual(new Array(count).fill(expected));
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
  expect(heats.flat()).toHaveLength(120 * 4);
  const heatsOf = ({ rounds }) => rounds.map(({ heat }) => heat);
  for (const [index, each] of measurements.entries())
    expect(heatsOf(each)).toEqual(heatsOf(measurements[index - (index % 6)]));
});

test("heats run side by side, each in a slot of its own, and wait when memory is short", async () => {
  const cells = [1, 2, 3].flatMap((depth) =>
    Array.from({ length: depth === 1 ? 16 : 5 }, (_, index) => measurement(`s${index}`, depth)),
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
  expect(peaks).toEqual({ heats: 2, workers: 16 });
  expect(new Set(roundCounts(cells))).toEqual(new Set([6]));
});

const atDepths = (strategy, count) => Array.from({ length: count }, (_, index) => measurement(strategy, index + 1));

test("a run stops when it has settled, after four rounds where a strategy has cells enough to pool", async () => {
  const [many, few] = [atDepths("a", 6), atDepths("a", 5)];
  for (const measurements of [many, few]) await schedule(measurements, () => 100);
  expect([new Set(roundCounts(many)), new Set(roundCounts(few))]).toEqual([new Set([4]), new Set([6])]);
});

test("a cell's steady rounds do not settle it when its strategy's other cells scatter", async () => {
  const measurements = atDepths("a", 6);
  await schedule(measurements, (each) => (each === measurements[0] ? 100 : restless(each)));
  expect(measurements[0].rounds.length).toBeGreaterThan(6);
});

test("start-ups get their rounds at the largest count, and at the others only if they look steep", async () => {
  const measurements = ["even", "steep"].flatMap((name) => [100, 2000].map((count) => measurement(name, 4, count)));
  await schedule(measurements, ({ cell }) => (cell.strategy.name === "steep" ? cell.classCount : 100));
  expect(roundCounts(measurements)).toEqual([2, 6, 6, 6]);
});

test("a start-up settles at twice the precision", async () => {
  const measurements = [measurement("a", 4, 2000), measurement("a")];
  await schedule(measurements, ({ rounds }) => (rounds.length % 2 ? 100 : 114));
  expect(roundCounts(measurements)).toEqual([6, expect.toSatisfy((rounds) => rounds > 10)]);
});

test("a slot times all of a strategy's cells before any of them again, so that one process can serve them", async () => {
  const measurements = [...atDepths("a", 4), ...[1, 2, 3].map((depth) => measurement("a", depth, 2000))];
  const warm = (await schedule(measurements, () => 100, { rounds: 3 })).map(([{ cell }]) =>
    cell.classCount ? "s" : "w",
  );
  expect(warm.join("").replaceAll("wwww", "")).toBe("s".repeat(9));
});

test("no second round starts before the survey has said how long it must be", async () => {
  const surveyed = { ...measurement("a"), surveyNs: 1e9 };
  const known = [];
  const runHeat = async ([{ rounds }]) => {
    known.push(rounds.length);
    await new Promise(setImmediate);
    return [{ timing: { ns: 100 } }];
  };
  await schedule([surveyed], undefined, { heatsAtOnce: 2, runHeat, rounds: 3 });
  expect(known).toEqual([0, 1, 1]);
});

test("a spare worker serves its strategy's other cells, and never one of its own again or another strategy's", () => {
  const [first, second] = atDepths("a", 2);
  const spares = new SpareWorkers();
  const spare = { worker: { stop: () => stopped++ }, timed: [first] };
  let stopped = 0;
  spares.add(spare);
  expect(spares.takeFor([first, measurement("b", 2), measurement("a", 4, 100)], 1).size).toBe(0);
  expect([...spares.takeFor([second], 0)]).toEqual([[second, spare]]);
  expect(stopped).toBe(0);
  spares.add(spare);
  spares.takeFor([first], 0);
  expect(stopped).toBe(1);
});

test.each([
  [100, 2],
  [20, 6],
])("beside lookups of %i ns, a floor of 10 ns gets %i rounds", async (ns, expected) => {
  const floor = measurement("empty");
  floor.cell.strategy = undefined;
  await schedule([...atDepths("a", 6), floor], (each) => (each === floor ? 10 : ns));
  expect(floor.rounds).toHaveLength(expected);
});
