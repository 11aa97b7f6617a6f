import { expect, test } from "vitest";
import { needsOfRivals, rivalsOf } from "../../adapters/rivals.ts";
import { toCells } from "../../harness/timing/measure.ts";
import { pairedRatios } from "../../results/analysis/ratio.ts";
import { summarize } from "../../results/statistics/summarize.ts";
import { measureScripted, scripted } from "../support/scripted-measure.ts";
import { cell, roundsOf } from "../support/scripted-results.ts";

const rounds = (times, probes) => roundsOf(times).map((round, index) => ({ ...round, probeNs: probes[index] }));
const six = (value) => new Array(6).fill(value);
const quiet = rounds(six(100), six(6000));
const timeBeside = (own) =>
  summarize(
    [own, quiet].map((each, index) => ({ ...cell(`s${index}`, 1), rounds: each })),
    5,
  )[0].nsPerOp.estimate;

test("code that slows the probe in every heat reads no faster for it", () => {
  expect(timeBeside(rounds(six(2400), six(9000)))).toBeCloseTo(2400);
});

test("a slow spell in half of its heats is still taken out", () => {
  expect(timeBeside(rounds([200, 300, 200, 300, 200, 300], [6000, 9000, 6000, 9000, 6000, 9000]))).toBeCloseTo(200);
});

test("such code does not hide its slowdown from a gate, on either side", () => {
  const biased = rounds(six(130), six(7800));
  expect(pairedRatios(biased, quiet)).toEqual(six(expect.closeTo(1.3)));
  expect(pairedRatios(quiet, biased)).toEqual(six(expect.closeTo(1 / 1.3)));
});

test("the floor joins the later heats of code that slows its probe, until that has settled", async () => {
  const own = scripted(() => ({ ns: 2400, probeNs: 9000 }));
  const floor = scripted(() => ({ ns: 10, probeNs: 6000 }), { strategy: "(empty)" }, { definition: { modules: [] } });
  const assess = (all) => needsOfRivals(all, 5);
  const { groups } = await measureScripted(rivalsOf([own, floor]), { assess, seconds: 100 });
  expect(groups[0].map((each) => each.rounds.length)).toEqual([10, 6]);
  expect(toCells(groups[0], 5).get(groups[0][0])).toMatchObject({
    converged: true,
    nsPerOp: { estimate: expect.closeTo(2400) },
  });
});

test("a gap between the probes of two sides counts only if they have not run at the same time", () => {
  const [disturbed] = rounds([100], [9000]);
  expect(pairedRatios([disturbed], quiet)[0]).toBeLessThan(0.7);
  expect(pairedRatios([{ ...disturbed, matched: true }], quiet)).toEqual([1]);
});
