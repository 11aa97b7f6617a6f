import { expect, test } from "vitest";
import { needsOfRivals, rivalsOf } from "../../adapters/rivals.ts";
import { hasLostPage, processKeyOf, repeatingIf, SpareWorkers } from "../../harness/timing/heat.ts";
import { entrantsOf } from "../../harness/timing/round-job.ts";
import { measureScripted, scripted } from "../support/scripted-measure.ts";

const steady = () => 100;
const restless = (had) => (had % 2 ? 100 : 140);
const atDepths = (strategy, count, script = steady) =>
  Array.from({ length: count }, (_, index) => scripted(script, { strategy, depth: index + 1 }));
const startUp = (script, classCount, strategy = "a") =>
  scripted(script, { strategy, scenario: "start-up", classCount });

/** Also gives each measurement's number of rounds, in the order given. */
async function run(measurements, settings = {}) {
  const outcome = await measureScripted(rivalsOf(measurements), {
    assess: (groups) => needsOfRivals(groups, 5),
    ...settings,
  });
  const timed = measurements.map(({ benchmark }) => outcome.groups.flat().find((each) => each.benchmark === benchmark));
  return { ...outcome, timed, counts: timed.map(({ rounds }) => rounds.length) };
}

test("extra rounds go only to the cells that need them, and the run ends once all have settled", async () => {
  const shaky = scripted((had) => (had === 0 ? 114 : 100), { strategy: "shaky", depth: 2 });
  const { counts, seconds } = await run([...atDepths("steady", 2), shaky], { seconds: 1000 });
  expect(counts).toEqual([6, 6, expect.toSatisfy((rounds) => rounds > 6)]);
  expect(seconds).toBeLessThan(30);
});

test.each([
  ["the budget ends the extra rounds", { seconds: 20 }, 20],
  ["the budget ends the first six too", { seconds: 3 }, 3],
  ["the budget spares the first round", { seconds: 0 }, 1],
  ["a cell that never settles has a limit all the same", {}, 200],
  ["--rounds is exact", { limits: { rounds: 9 } }, 9],
  ["--max-time cuts --rounds short", { seconds: 4, limits: { rounds: 9, maxTime: 4 } }, 4],
])("%s", async (_, settings, expected) => {
  expect((await run([scripted(restless)], settings)).counts).toEqual([expected]);
});

test("a heat that time runs out in is dropped, so the budget holds however long a heat is", async () => {
  const rivals = ["a", "b", "c", "d", "e"].map((strategy) => scripted(restless, { strategy }));
  expect(await run(rivals, { seconds: 13 })).toMatchObject({ counts: [2, 2, 2, 2, 2], seconds: 13 });
});

test("the countdown only ever falls, and reaches zero with the budget", async () => {
  const { progress } = await run(atDepths("a", 3, restless), { seconds: 40 });
  expect(progress.map(({ secondsLeft }) => secondsLeft)).toEqual(Array.from({ length: 40 }, (_, heat) => 39 - heat));
});

test.each([
  ["gets its minimum beyond the budget", {}, 6],
  ["does not under --max-time", { maxTime: 2 }, 2],
])("a call that is itself too slow %s", async (_, limits, expected) => {
  expect((await run([scripted((had) => 1e7 * restless(had))], { seconds: 2, limits })).counts).toEqual([expected]);
});

test("every cell gets its minimum before any gets more", async () => {
  const measurements = [scripted(restless), startUp(steady, 2000), startUp(steady, 2000, "b")];
  expect((await run(measurements, { seconds: 18 })).counts).toEqual([6, 6, 6]);
});

test("no step changes the measurements that it is given", async () => {
  const given = Object.freeze({ ...scripted(steady), rounds: Object.freeze([]) });
  expect((await run([given])).counts).toEqual([6]);
});

test("Ctrl-C keeps the rounds that have ended", async () => {
  const interruption = new AbortController();
  const duringHeat = ({ entrants }) => {
    if (entrants[0].member.rounds.length < 3) return;
    interruption.abort();
    throw interruption.signal.reason;
  };
  const outcome = await run([scripted(steady)], { signal: interruption.signal, duringHeat });
  expect(outcome).toMatchObject({ counts: [3], partial: true });
});

test("a cell that fails leaves the others to finish", async () => {
  const { counts, seconds } = await run([scripted(() => ({ status: "error" })), scripted(steady, { strategy: "b" })]);
  expect([counts, seconds]).toEqual([[0, 6], 7]);
});

test("however many cells there are, few workers live at once, and rivals share every heat", async () => {
  const measurements = ["a", "b", "c", "d", "e", "f"].flatMap((strategy) => atDepths(strategy, 20));
  const { heats, timed, seconds } = await run(measurements, { slots: 2 });
  expect(Math.max(...heats.map(({ entrants }) => entrants.length))).toBe(6);
  expect(seconds).toBe(120 * 4);
  const heatsOf = ({ rounds }) => rounds.map(({ heat }) => heat);
  for (const [index, each] of timed.entries()) expect(heatsOf(each)).toEqual(heatsOf(timed[index % 20]));
  expect(new Set(timed.flatMap(heatsOf)).size).toBe(heats.length);
});

test("heats run side by side, each in a slot of its own, and a large group is split", async () => {
  const cells = [1, 2, 3].flatMap((depth) =>
    Array.from({ length: depth === 1 ? 16 : 5 }, (_, index) => scripted(steady, { strategy: `s${index}`, depth })),
  );
  const alive = new Map();
  const peaks = { heats: 0, workers: 0 };
  const duringHeat = async ({ entrants, slot }) => {
    expect(alive.has(slot)).toBe(false);
    alive.set(slot, entrants.length);
    peaks.heats = Math.max(peaks.heats, alive.size);
    peaks.workers = Math.max(
      peaks.workers,
      [...alive.values()].reduce((a, b) => a + b),
    );
    await new Promise(setImmediate);
    alive.delete(slot);
  };
  const { counts } = await run(cells, { slots: 2, duringHeat });
  expect(peaks).toEqual({ heats: 2, workers: 2 * 8 });
  expect(new Set(counts)).toEqual(new Set([6]));
});

test("the heats of one round of a single large group use every slot", async () => {
  const tasks = Array.from({ length: 40 }, (_, index) => scripted(steady, { strategy: `s${index}` }));
  const duringHeat = () => new Promise(setImmediate);
  const { heats, counts } = await run(tasks, { slots: 2, duringHeat, limits: { rounds: 1 } });
  expect(heats.map(({ slot }) => slot)).toEqual([0, 1, 0, 1]);
  expect(new Set(counts)).toEqual(new Set([1]));
});

test.each([
  [6, 4],
  [5, 6],
])("a strategy with %i steady cells settles after %i rounds", async (cells, rounds) => {
  expect(new Set((await run(atDepths("a", cells))).counts)).toEqual(new Set([rounds]));
});

test("a cell's steady rounds do not settle it when its strategy's other cells vary", async () => {
  const [, ...others] = atDepths("a", 6, restless);
  expect((await run([scripted(steady), ...others], { seconds: 100 })).counts[0]).toBeGreaterThan(6);
});

test("start-ups get their rounds at the largest count, and at the others only if they look steep", async () => {
  const even = [100, 2000].map((count) => startUp(steady, count, "even"));
  const steep = [100, 2000].map((count) => startUp(() => count, count, "steep"));
  expect((await run([...even, ...steep])).counts).toEqual([2, 6, 6, 6]);
});

test("a start-up settles at twice the precision", async () => {
  const wobbly = (had) => (had % 2 ? 100 : 114);
  const { counts } = await run([startUp(wobbly, 2000), scripted(wobbly)]);
  expect(counts).toEqual([6, expect.toSatisfy((rounds) => rounds > 10)]);
});

test("a slot times all of a strategy's cells before any of them again, so that one process can serve them", async () => {
  const startUps = [1, 2, 3].map((depth) => scripted(steady, { depth, scenario: "start-up", classCount: 2000 }));
  const { heats } = await run([...atDepths("a", 4), ...startUps], { limits: { rounds: 3 } });
  const kinds = heats.map(({ entrants: [{ job }] }) => (job.task === "time" ? "w" : "s"));
  expect(kinds.join("").replaceAll("wwww", "")).toBe("s".repeat(9));
});

test.each([
  [100, 2],
  [15, 6],
])("beside calls of %i ns, a floor of 10 ns gets %i rounds", async (ns, expected) => {
  const floor = scripted(() => 10, { strategy: "(empty)" }, { definition: {} });
  expect((await run([floor, ...atDepths("a", 6, () => ns)])).counts[0]).toBe(expected);
});

const jobsOf = ({ heats }) => heats.map(({ entrants }) => entrants.map(({ job }) => job));
const own = (script, id) => scripted(script, id, { isCalibrated: false });

test("no second round starts before the survey has said how long it must be", async () => {
  const uneven = own((had) => ({ ns: 100, neededNs: had === 0 ? 70e6 : undefined }));
  const duringHeat = () => new Promise(setImmediate);
  expect(jobsOf(await run([uneven], { slots: 2, duringHeat, limits: { rounds: 3 } })).flat()).toMatchObject([
    { isSurvey: true, roundNs: 250e6, leadInNs: 0 },
    ...new Array(2).fill({ isSurvey: false, roundNs: 70e6, leadInNs: expect.toSatisfy((ns) => ns > 17e6) }),
  ]);
});

test.each([
  [1, {}, 1],
  [2, {}, 0.5],
  [20, {}, 0.25],
  [1, { maxTime: 100 }, 0.25],
  [20, { surveyTime: 3 }, 3],
])("%i pairs under %j are each surveyed for %f s", async (count, limits, seconds) => {
  const groups = Array.from({ length: count }, (_, depth) => [own(steady, { depth }), own(steady, { depth })]);
  const settled = (all) => all.map(() => ({ members: [], minimumRounds: 1 }));
  const outcome = await measureScripted(groups, { assess: settled, isPaired: true, limits });
  expect(
    jobsOf(outcome)
      .flat()
      .map(({ roundNs }) => roundNs),
  ).toEqual(new Array(2 * count).fill(1e9 * seconds));
});

test.each([
  ["a run gives room only to the cell whose garbage lives on", false, [true, false]],
  ["a pair gives it to both sides", true, [true, true]],
])("%s, from a repeated survey on", async (_, isPaired, grown) => {
  const timingOf = (isCramped) => (_had, job) => ({
    ns: 100,
    hasCostlySurvivors: isCramped && !job.hasGrownYoungGeneration,
    grownYoungGeneration: job.hasGrownYoungGeneration || undefined,
  });
  const cells = [own(timingOf(true)), own(timingOf(false), { strategy: "b" })];
  const { heats, counts } = await run(cells, { isPaired, limits: { rounds: 2 } });
  const byName = ({ entrants }) =>
    entrants.toSorted((a, b) => a.member.benchmark.id.strategy.localeCompare(b.member.benchmark.id.strategy));
  const grownIn = heats.map((heat) => byName(heat).map(({ job }) => job.hasGrownYoungGeneration));
  expect([grownIn, counts]).toEqual([
    [[false, false], grown, grown],
    [2, 2],
  ]);
  const waitsForHeap = byName(heats[2]).map(({ job }) => job.heapGrowthNs > 0);
  expect(waitsForHeap).toEqual([!isPaired, false]);
});

test("a matched round that ends by collecting a grown young generation is never short", () => {
  const survey = { ns: 100, paceNs: 100, neededNs: 50e6, grownYoungGeneration: true };
  const sides = [own(steady), own(steady)].map((side) => ({ ...side, rounds: [survey] }));
  const entrants = entrantsOf(sides, { isPaired: true, isPinned: true, startsAt: 0 });
  expect(entrants.map(({ job }) => job.roundNs)).toEqual([100e6, 100e6]);
});

test.each([
  [[undefined, undefined], undefined],
  [[2, undefined], 2],
  [[2, "turn"], "turn"],
])("the sides of a pair that queue %j both wait for %j", async (queues, expected) => {
  const sides = queues.map((each) => ({ ...own(steady), behaviour: { queues: each } }));
  const jobs = jobsOf(await run(sides, { isPaired: true, limits: { rounds: 1 } })).flat();
  expect(jobs.map(({ behaviour }) => behaviour.queues)).toEqual([expected, expected]);
});

test("an engine is asked only about the warm cells that are wanted, and not beyond the budget", async () => {
  const cells = [scripted(steady), scripted(steady, { strategy: "b" }), startUp(steady, 2000)];
  const opinionsWithin = async (seconds) =>
    (await run(cells, { seconds, wantsSecondOpinion: ({ benchmark }) => benchmark.id.strategy === "a" })).timed.map(
      ({ engineNs }) => engineNs,
    );
  expect(await opinionsWithin(100)).toEqual([125, undefined, undefined]);
  expect(await opinionsWithin(3)).toEqual([undefined, undefined, undefined]);
});

test.each([
  [11, 5],
  [Number.POSITIVE_INFINITY, 20],
])("in a budget of %f s, an engine is stopped after %i s", async (seconds, mostSeconds) => {
  const { asked } = await run([scripted(steady)], { seconds, wantsSecondOpinion: () => true });
  expect(asked).toMatchObject([{ mostSeconds }]);
});

test("a spare worker serves its subject's other benchmarks, and never one of its own again or another subject's", () => {
  const entrant = (member) => ({ member, job: { mayStay: processKeyOf(member) !== undefined } });
  const [first, second] = atDepths("a", 2).map(entrant);
  const spares = new SpareWorkers();
  let stopped = 0;
  const spare = { worker: { stop: () => stopped++ }, key: processKeyOf(first.member), timed: [first.member.benchmark] };
  spares.add(spare);
  const strangers = [scripted(steady, { strategy: "b", depth: 2 }), startUp(steady, 100)].map(entrant);
  expect(spares.takeFor([first, ...strangers], 1).size).toBe(0);
  expect([...spares.takeFor([second], 0)]).toEqual([[second, spare]]);
  expect(stopped).toBe(0);
  spares.add(spare);
  spares.takeFor([first], 0);
  expect(stopped).toBe(1);
});

const lost = { failure: { status: "error", page: "lost" } };
const wrong = { failure: { status: "wrong", message: "it gave null" } };
const [early, late] = [{ timing: { ns: 1 } }, { timing: { ns: 2 } }];

test.each([
  ["a lost page has the heat repeated", "chromium", [lost, early], [late, late], [late, late]],
  ["a page that is lost twice fails", "chromium", [lost, early], [lost, late], [lost, late]],
  ["a wrong answer is not forgiven", "chromium", [lost, wrong], [late, late], [late, wrong]],
  ["a sound heat is not repeated", "firefox", [early, early], [late, late], [early, early]],
  ["a process gets no second try", "node", [lost, early], [late, late], [lost, early]],
])("%s", async (_, kind, first, second, expected) => {
  const hasReason = (result) => hasLostPage({ runtime: { kind } }, result);
  expect(await repeatingIf(hasReason, first, async () => second)).toEqual(expected);
});

test("a group that waits for events runs alone and unpinned, and the others keep their CPUs", async () => {
  const waiting = { ...scripted(() => 100, { strategy: "waits" }), behaviour: { waitsForEvents: true } };
  const groups = [[waiting], ...["a", "b", "c"].map((strategy) => [scripted(() => 100, { strategy })])];
  const underWay = new Set();
  const company = [];
  const duringHeat = async (heat) => {
    underWay.add(heat);
    await new Promise(setImmediate);
    company.push([...underWay].map(({ cpu }) => cpu));
    underWay.delete(heat);
  };
  await measureScripted(groups, { slots: 2, limits: { rounds: 4 }, duringHeat });
  expect(company.filter((cpus) => cpus.includes(undefined))).toEqual(new Array(4).fill([undefined]));
  expect(company.some((cpus) => cpus.length === 2)).toBe(true);
});
