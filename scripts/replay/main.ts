// Prints how the statistics do on recordings: those named, or else the ones in the repository.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { mean } from "simple-statistics";
import { percent } from "../calibrate/finding.ts";
import { readRecording, SAMPLES } from "./recording.ts";
import type { GateReplay, RunTally } from "./replay.ts";
import { replayGates, replayRuns } from "./replay.ts";

const named = process.argv.slice(2);
const recordings = (named.length > 0 ? named : readdirSync(SAMPLES).map((file) => join(SAMPLES, file))).map(
  readRecording,
);

const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const withAll = <Item>(each: Item[][]): Item[][] => [...each, each.flat()];

row("what", ...recordings.map(({ condition, version }) => `${version}, ${condition}`), "all");
row(...new Array(recordings.length + 2).fill("---"));

const runs = await Promise.all(recordings.map((recording) => replayRuns(recording, recordings)));
const ofRuns = (key: keyof RunTally): number[] => withAll(runs.map((run) => run[key])).map(mean);
row("intervals of times that cover the long-run value", ...ofRuns("times").map(percent));
row("intervals of ratios that do", ...ofRuns("ratios").map(percent));
row("warm cells that settle", ...ofRuns("settled").map(percent));
row("start-ups that do", ...ofRuns("startUpsSettled").map(percent));
row("rounds a cell", ...ofRuns("rounds").map((rounds) => rounds.toFixed(1)));

/** Prints, and gives, the share of gates with that verdict. */
async function gates(what: string, wanted: string, settings: GateReplay): Promise<number> {
  const outcomes = withAll(await Promise.all(recordings.map((recording) => replayGates(recording, settings))));
  const counts = outcomes.map((all) => ({ all, hits: all.filter(({ verdict }) => verdict === wanted).length }));
  row(
    what,
    ...counts.map(
      ({ all, hits }) =>
        `${percent(hits / all.length)} (${hits} of ${all.length}, ${mean(all.map(({ rounds }) => rounds)).toFixed(0)} rounds)`,
    ),
  );
  return counts.map(({ all, hits }) => hits / all.length).at(-1) as number;
}

const falseAlarms = await gates("false alarms", "slower", { kind: "twins", threshold: 5 });
await gates("false alarms at --threshold 1", "slower", { kind: "twins", threshold: 1 });
await gates("equal code that passes", "unchanged", { kind: "twins", threshold: 5 });
await gates("alarms on a change right at the threshold", "slower", { kind: "twins", threshold: 5, factor: 1.05 });
await gates("catches of 10% more work", "slower", { kind: "planted", threshold: 5 });

const coverage = Math.min(...(["times", "ratios"] as const).map((key) => ofRuns(key).at(-1) as number));
if (coverage < 0.93 || falseAlarms > 0.001) {
  console.error("MISSED: coverage must be at least 93%, and false alarms at most 1 in 1,000.");
  process.exitCode = 1;
}
