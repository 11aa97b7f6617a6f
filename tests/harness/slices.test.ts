// A scripted machine runs scripted lookups through the real slicer, estimator and survey.
import { expect, test } from "vitest";
import { createSlicer, finish } from "../../harness/worker/timed/slices.ts";
import { allowForSetUp, planTurns, slicesAtSpeedUp, withFewerPauses } from "../../harness/worker/timing/turn-plan.ts";
import { seededRandom } from "../../lookup/random.ts";
import { roundsWorthNeeded } from "../../results/statistics/evenness.ts";
import { quietTimeOf, wholeTimeOf } from "../../results/statistics/quiet-time.ts";

const USUAL = { count: 4, runUpNs: 0, sliceNs: 100_000, roundNs: 10_000_000 };
const PROBE_NS = 4000;

/**
 * A lookup takes 100 ns, and a slice `extraIn(slice)` more. The machine is `slownessAt(ms)` times as slow, and another
 * program takes `lostIn(step)` from each slice or probe.
 */
function round({ extraIn = () => 0, inProbe = () => 0, slownessAt = () => 1, lostIn = () => 0, leastNs = 0 }) {
  let [wall, own, slices, probes, steps] = [0, 0, 0, 0, 0];
  const spend = (ns) => {
    const spent = ns * slownessAt(own / 1e6);
    const lost = lostIn(steps++);
    own += spent;
    wall += spent + lost;
    return spent + lost;
  };
  const plan = planTurns(USUAL, 100, 1, leastNs);
  const clocks = { wallNs: () => wall, now: () => own, probe: () => spend(PROBE_NS + inProbe(probes++)) };
  const slicer = createSlicer({ run: (count) => spend(100 * count + extraIn(slices++)) }, clocks, plan);
  for (let turn = 0; turn < plan.turns; turn++) finish(slicer.takeTurn(plan.slicesPerTurn, plan.longestTurnNs));
  const meanNs = wholeTimeOf(slicer.turns()).ns;
  return { turns: slicer.turns(), meanNs, waited: slicer.waited(), inPausesNs: slicer.inPausesNs() };
}

const atQuietSpeed = ({ ns, probeNs }) => (ns * PROBE_NS) / probeNs;
const every = (period, ns) => (index) => (index % period === period - 1 ? ns : 0);

test("a round reads its quiet moments, and keeps its plain mean", () => {
  const { turns, meanNs } = round({ slownessAt: (ms) => (ms < 4 ? 1 : 2) });
  expect(quietTimeOf(turns).ns).toBeLessThan(112);
  expect(atQuietSpeed(quietTimeOf(turns))).toBeCloseTo(100, -0.5);
  expect(meanNs).toBeCloseTo(161, -0.5);
});

test("a round that meets no quiet moment says so by its probe", () => {
  expect(quietTimeOf(round({ slownessAt: () => 2 }).turns)).toEqual({ ns: 200, probeNs: 2 * PROBE_NS });
});

test.each([
  ["a small pause in every other slice", every(2, 20_000), 110],
  ["a collection in every tenth", every(10, 150_000), 115],
  ["one long burst", every(100, 5_000_000), 150],
  ["a slow phase", (slice) => (slice >= 60 ? 50_000 : 0), 120],
])("%s counts in full", (_, extraIn, ns) => {
  expect(quietTimeOf(round({ extraIn }).turns).ns).toBeCloseTo(ns);
});

test("a survey whose bursts make it eighty times as long is cut short, and reads the same", () => {
  const { turns, meanNs } = round({ extraIn: every(5, 40_000_000), leastNs: 1e9 });
  expect(turns.flatMap(({ slices }) => slices).length).toBeLessThan(1000);
  expect(meanNs / 8100).toBeCloseTo(1, 1);
});

test("bursts count in full on average, wherever the noise falls", () => {
  const random = seededRandom(1);
  const times = Array.from({ length: 300 }, () => {
    const [spells, phase] = [Array.from({ length: 40 }, () => 1 + random.below(2)), random.below(10)];
    const extraIn = (slice) => every(10, 300_000)(slice + phase);
    return atQuietSpeed(quietTimeOf(round({ extraIn, slownessAt: (ms) => spells[Math.floor(ms / 3)] }).turns));
  });
  expect(times.reduce((a, b) => a + b) / times.length / 130).toBeCloseTo(1, 1.3);
});

test.each([
  ["slices", 14],
  ["slices and probes", 7],
])("time that another program takes from %s is left out, and a burst beside it is not", (_, period) => {
  const { turns } = round({ extraIn: every(5, 100_000), lostIn: every(period, 3_000_000) });
  expect(wholeTimeOf(turns).ns).toBeCloseTo(120);
});

test.each([
  ["nothing is left out", 3000, 0, 100],
  ["work that the calls have left counts", 50_000, 0, 150],
  ["work that may be a set-up's is left out", 50_000, 100, 100],
])("a turn of the event loop that runs %s", async (_, turnNs, setUpNs, ns) => {
  let [wall, inCalls] = [0, 0];
  const spend = (spent) => {
    wall += spent;
    return spent;
  };
  const clocks = {
    wallNs: () => wall,
    now: () => wall,
    probe: () => spend(PROBE_NS),
    turnEventLoop: async () => spend(turnNs),
  };
  const plan = planTurns(USUAL, 100, 1);
  const run = (count) => {
    spend(setUpNs * count);
    inCalls += spend(100 * count);
  };
  const slicer = createSlicer(
    { run, timedNs: setUpNs ? () => inCalls : undefined, needsEventLoop: true },
    clocks,
    plan,
  );
  await finish(slicer.takeTurn(plan.slicesPerTurn));
  expect(wholeTimeOf(slicer.turns()).ns).toBeCloseTo(ns);
});

test("a collection that falls between two slices is told of, and a noisy spell or a loss there is not", () => {
  expect(round({ inProbe: (probe) => (probe === 30 ? 20e6 : 0) }).inPausesNs / 20e6).toBeCloseTo(1, 1.5);
  expect(round({ inProbe: (probe) => (probe > 0 ? 40_000 : 0), leastNs: 1e9 }).inPausesNs).toBe(0);
  expect(round({ slownessAt: (ms) => (ms < 1 ? 1 : 2.5), lostIn: every(7, 3_000_000) }).inPausesNs).toBe(0);
});

test("a round says for what share of it another program had the CPU, and a burst is no part of that", () => {
  expect(round({ extraIn: every(5, 100_000) }).waited).toBe(0);
  expect(round({ lostIn: every(20, 1_040_000) }).waited).toBeCloseTo(0.5, 1);
});

test.each([
  ["code that is slow until it is compiled", (slice) => (slice < 900 ? 200_000 : 0), 25],
  ["a burst every 0.6 s", every(6000, 100e6), 100],
  ["a cost that sets in after 0.4 s", (slice) => (slice > 4000 ? 80_000 : 0), 100],
])("a survey of a second, on %s", (_, extraIn, times) => {
  expect(roundsWorthNeeded(round({ extraIn, leastNs: 1e9 }).turns, 100)).toBeCloseTo(times, -1);
});

const surveyed = (script) => roundsWorthNeeded(round({ ...script, leastNs: 250e6 }).turns, 100);

test.each([
  ["an even cost", {}],
  ["frequent collections", { extraIn: every(10, 150_000) }],
  ["a noisy spell", { slownessAt: (ms) => (ms > 90 && ms < 260 ? 1.9 : 1) }],
])("a survey finds the usual round long enough for %s", (_, script) => {
  expect(surveyed(script)).toBe(1);
});

test.each([3, 4, 5, 6, 12, 25])("a survey of %i usual rounds with one burst in each asks for longer ones", (rounds) => {
  const { turns } = round({ extraIn: every(100, 10e6), leastNs: rounds * 10e6 });
  expect(roundsWorthNeeded(turns, 100)).toBeGreaterThanOrEqual(2);
});

test.each([
  ["a burst every 40 ms", { extraIn: every(400, 4e6) }, 2],
  ["a burst every 200 ms", { extraIn: every(2000, 20e6) }, 8],
  ["a slow phase", { extraIn: (slice) => (slice % 1000 >= 700 ? 40_000 : 0) }, 4],
  ["a cost that sets in late", { extraIn: (slice) => (slice > 1200 ? 30_000 : 0) }, 8],
  ["a cost that keeps growing", { extraIn: (slice) => 20 * slice }, 8],
  ["a warm-up that ends late", { extraIn: (slice) => (slice < 500 ? 50_000 : 0) }, 8],
  [
    "a cost that sets in with a noisy spell",
    { extraIn: (slice) => (slice > 1200 ? 40_000 : 0), slownessAt: (ms) => (ms > 125 ? 1.9 : 1) },
    8,
  ],
])("a survey asks for longer rounds after %s", (_, script, least) => {
  expect(surveyed(script)).toBeGreaterThanOrEqual(least);
});

test("a survey that was planned in a noisy moment makes up its lookups, within the memory set aside", () => {
  const plan = planTurns(USUAL, 200, 1, 250e6);
  expect([0.5, 2, 100].map((speedUp) => slicesAtSpeedUp(plan, speedUp) / plan.slicesPerTurn)).toEqual([1, 2, 4]);
});

test.each([
  ["no set-up", 100e3, 1, { stretch: 1, isShort: false }],
  ["a set-up as long as the call", 200e3, 1 / 2, { stretch: 2, isShort: false }],
  ["a set-up 60 times as long", 610e3, 1 / 61, { stretch: 4, isShort: true }],
  ["many calls beside their set-up", 5e3, 1 / 50, { stretch: 1, isShort: false }],
])("a survey allows for %s", (_, nsPerCall, timedShare, allowance) => {
  expect(allowForSetUp(250e6, nsPerCall, timedShare)).toEqual(allowance);
});

test.each([
  [25_000, 3, 33],
  [400_000, 3, 2],
  [5e6, 1, 1],
])("a call of %i ns that waits for events is made as often, in slices of about a millisecond", (ns, slices, calls) => {
  expect(withFewerPauses(planTurns(USUAL, ns, 1), ns)).toMatchObject({ slicesPerTurn: slices, callsPerSlice: calls });
});
