// Profiles both sides of each slower strategy's worst cell, and names the functions that gained time.

import { sum } from "simple-statistics";
import type { Measurement } from "../../harness/measurement.ts";
import type { FunctionShare } from "../../harness/profiles.ts";
import { profileCell } from "../../harness/profiles.ts";
import { groupBy } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { Comparison, Profile } from "../../results/schema.ts";
import type { Side } from "../base/side.ts";
import { commonPath } from "../changes/compare-loads.ts";
import type { Sides } from "../changes/match-sides.ts";
import type { Pair } from "../changes/pair.ts";

const [MOST_STRATEGIES, MOST_FUNCTIONS] = [3, 5];
const LEAST_SHARE_OF_GAIN = 0.15;

type Gain = Profile["functions"][number];

/** By file and name, since a change moves the lines. Of several with one name, the costliest gives the line. */
function timesOf(side: Side, shares: FunctionShare[], ns: number): Map<string, Gain> {
  const keyed = groupBy(shares, ({ file, name }) => `${commonPath(side, file)} ${name}`);
  return new Map(
    keyed.map((same) => {
      const [{ name, file, line }] = same;
      const [whole, own] = [Math.max(...same.map((each) => each.whole)), sum(same.map((each) => each.own))];
      const path = commonPath(side, file);
      return [`${path} ${name}`, { name, place: `${path}:${line}`, ns: whole * ns, ownNs: own * ns }];
    }),
  );
}

export async function explainSlowdowns(sides: Sides, pairs: Pair[], comparisons: Comparison[]): Promise<Profile[]> {
  const slower = comparisons.filter(({ verdict, accepted }) => verdict === "slower" && !accepted);
  const profiles: Profile[] = [];
  for (const [worst] of groupBy(slower, ({ question, strategy }) => `${question}\n${strategy}`).slice(
    0,
    MOST_STRATEGIES,
  )) {
    const pair = pairs.find(({ id }) => keyOf(id) === keyOf(worst, "part")) as Pair;
    const [baseNs = 0, headNs = 0] = [worst.before, worst.after].map(
      (time) => (time?.estimate ?? 0) * (worst.part ? 1 : (worst.classCount ?? 1)),
    );
    const [base, head] = await Promise.all(
      [pair.base, pair.head].map((side) =>
        profileCell(sides.base.today.session, side as Measurement, worst.part !== undefined),
      ),
    );
    if (!base || !head) continue;
    const before = timesOf(sides.base, base.functions, baseNs);
    const functions = [...timesOf(sides.head, head.functions, headNs)]
      .map(([key, now]) => ({
        ...now,
        ns: now.ns - (before.get(key)?.ns ?? 0),
        ownNs: now.ownNs - (before.get(key)?.ownNs ?? 0),
      }))
      .filter(({ ns }) => ns >= LEAST_SHARE_OF_GAIN * (headNs - baseNs))
      .sort((a, b) => b.ownNs - a.ownNs);
    profiles.push({ ...pair.id, part: worst.part, functions: functions.slice(0, MOST_FUNCTIONS) });
  }
  return profiles;
}
