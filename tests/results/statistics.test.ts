import { readdirSync } from "node:fs";
import { join } from "node:path";
import { mean, probit } from "simple-statistics";
import { expect, test } from "vitest";
import { seededRandom } from "../../lookup/random.ts";
import { notesOf } from "../../reports/text/warnings.ts";
import { ratioOf } from "../../results/analysis/ratio.ts";
import { gateInterval, MINIMUM_ROUNDS, percentError, plainInterval } from "../../results/statistics/interval.ts";
import { summarize } from "../../results/statistics/summarize.ts";
import { coverageUnder, NOISES } from "../../scripts/calibrate/coverage.ts";
import { readRecording, SAMPLES } from "../../scripts/replay/recording.ts";
import { replayGates, replayRuns } from "../../scripts/replay/replay.ts";
import { cell, roundsOf, scriptedResults } from "../support/scripted-results.ts";

test.each(Object.keys(NOISES))("intervals cover the truth in whole runs with %s noise", async (name) => {
  const { times, ratios } = await coverageUnder(NOISES[name], 40);
  expect(Math.min(times, ratios)).toBeGreaterThanOrEqual(0.93);
});

test("the simulation notices an estimator that is off", async () => {
  expect((await coverageUnder((fraction) => 1.2 * NOISES.skewed(fraction), 5)).times).toBeLessThan(0.5);
});

const hasConverged = (times) => cell("a", times).converged;
const probed = (strategy, speeds, sensitivity) => ({
  strategy,
  rounds: roundsOf(speeds.map((speed) => 100 * speed ** sensitivity)).map((round, index) => ({
    ...round,
    probeNs: speeds[index],
  })),
});

test("each strategy is brought to the quiet speed, by as much as the machine's speed affects it", () => {
  const speeds = [1, 2, 1, 2, 2, 1, 2, 2];
  const cells = summarize(
    [probed("asleep", speeds, 0), probed("hardly", speeds, 0.3), probed("fully", speeds, 1.2)],
    5,
  );
  expect(cells).toMatchObject(new Array(3).fill({ converged: true, nsPerOp: { estimate: expect.closeTo(100, 0) } }));
});

test("a cell with a call too long for the probe has its plain mean, and so has its ratio to another", () => {
  const timed = (strategy, round) => ({
    strategy,
    rounds: roundsOf(new Array(6).fill(0)).map((each) => ({ ...each, ...round })),
  });
  const [long, short] = summarize(
    [timed("long", { ns: 30e6, meanNs: 30e6 }), timed("short", { ns: 10e6, meanNs: 15e6, probeNs: 1 })],
    5,
  );
  expect([long, short].map(({ nsPerOp }) => Math.round(nsPerOp.estimate))).toEqual([30e6, 10e6]);
  expect(ratioOf(long, short).estimate).toBeCloseTo(2);
});

test("a cell that met only an unusual speed has not converged, however alike its rounds", () => {
  const alone = probed("odd", new Array(6).fill(2), 0.3);
  const rounds = alone.rounds.map((round) => ({ ...round, heat: 100 + round.heat }));
  const [odd] = summarize([{ ...alone, rounds }, probed("usual", new Array(30).fill(1), 1)], 5);
  expect(odd.converged).toBe(false);
});

const afterWaiting = (waited, round = { probeNs: 1 }) => {
  const rounds = roundsOf(new Array(6).fill(100)).map((each) => ({ ...each, ...round, waited }));
  return summarize(
    [
      { strategy: "a", rounds },
      { strategy: "b", classCount: 2000, rounds },
    ],
    5,
  );
};

test("on a crowded machine an interval reaches lower, most of all a start-up's, and ratios stay as they are", () => {
  const [idle, crowded] = [afterWaiting(0.15), afterWaiting(0.35)];
  const lowered = idle.map(({ nsPerOp }, index) => nsPerOp.low / crowded[index].nsPerOp.low);
  expect(lowered).toEqual([expect.closeTo(1.02), expect.closeTo(1.2)]);
  expect(crowded.map(({ nsPerOp }) => nsPerOp.high)).toEqual(idle.map(({ nsPerOp }) => nsPerOp.high));
  expect(ratioOf(...crowded)).toEqual(ratioOf(...idle));
});

test("the report says when the machine was crowded, but not for long calls that we overlap ourselves", () => {
  const notesFor = (cells) => notesOf(scriptedResults(cells)).join(" ");
  expect(notesFor(afterWaiting(0.35))).toContain("may read 2% higher than on an idle machine, and a start-up 20%.");
  expect(notesFor(afterWaiting(0.15))).not.toContain("competing");
  expect(notesFor(afterWaiting(0.5, {}))).not.toContain("competing");
});

test("rounds in two groups are flagged, and a single outlier is not", () => {
  expect(cell("a", [11, 41, 12, 11, 53, 12, 42]).peaks).toEqual([11.5, 42].map((ns) => expect.closeTo(ns, 1)));
  expect(cell("a", [11, 41, 12, 11, 12, 12]).peaks).toBeUndefined();
});

const normalFrom = (random) => probit(0.0001 + 0.9998 * random.fraction());

test("a gate's interval holds at every one of sixty looks together", () => {
  const random = seededRandom(3);
  const everMisses = () => {
    const values = [];
    return Array.from({ length: 60 }).some(() => {
      values.push(Math.exp(0.05 * normalFrom(random)));
      const { low, high } = gateInterval(values);
      return values.length >= MINIMUM_ROUNDS && (low > 1 || high < 1);
    });
  };
  expect(Array.from({ length: 600 }, everMisses).filter(Boolean).length).toBeLessThanOrEqual(36);
});

test.each([0.02, 0.05, 0.08, 0.12])(
  "a run's interval holds when it stops once it is narrow, with a standard deviation of %d",
  (deviation) => {
    const random = seededRandom(5);
    const covers = () => {
      const logs = [];
      while (logs.length < MINIMUM_ROUNDS || percentError(plainInterval(logs)) > 5)
        logs.push(deviation * normalFrom(random));
      const { low, high } = plainInterval(logs);
      return Number(low <= 1 && 1 <= high);
    };
    expect(mean(Array.from({ length: 1000 }, covers))).toBeGreaterThanOrEqual(0.93);
  },
);

test("on the recorded rounds, intervals cover the long-run value and twins raise no alarm", async () => {
  const recordings = readdirSync(SAMPLES).map((file) => readRecording(join(SAMPLES, file)));
  const runs = await Promise.all(recordings.map((recording) => replayRuns(recording, recordings, 8)));
  expect(mean(runs.flatMap(({ times }) => times))).toBeGreaterThanOrEqual(0.93);
  const gates = await replayGates(recordings[0], { kind: "twins", threshold: 5, stride: 10 });
  expect(new Set(gates.map(({ verdict }) => verdict))).not.toContain("slower");
  const slowed = await replayGates(recordings[0], { kind: "twins", threshold: 5, factor: 1.5, stride: 10 });
  expect(new Set(slowed.map(({ verdict }) => verdict))).toEqual(new Set(["slower"]));
});

test("one round gives a wide range, never a precise number", () => {
  expect(Object.values(gateInterval([100])).map(Math.round)).toEqual([100, 50, 200]);
  expect(hasConverged([100, 100, 100])).toBe(false);
});

test("one process that was far off is set aside, and two of six are not", () => {
  expect(cell("a", [100, 135, 101, 99, 100, 100])).toMatchObject({
    converged: true,
    nsPerOp: { estimate: expect.closeTo(100, 1) },
  });
  expect(hasConverged([100, 135, 101, 99, 136, 100])).toBe(false);
});
