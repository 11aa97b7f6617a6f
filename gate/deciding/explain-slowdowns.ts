// Profiles both sides of each slower strategy's worst cell, and names the functions that gained time.

import type { Measurement } from "../../harness/planning/measurement.ts";
import { type FunctionShare, profileCell } from "../../harness/timing/profiles.ts";
import { neededNsOf } from "../../harness/timing/round-length.ts";
import { groupBy } from "../../input/collections.ts";
import { keyOf } from "../../results/cells.ts";
import type { Comparison, Profile } from "../../results/schema.ts";
import { commonPath } from "../changes/compare-loads.ts";
import type { Sides } from "../changes/match-sides.ts";
import type { Pair } from "../changes/pair.ts";
import { matchFunctions } from "./match-functions.ts";

const MOST_STRATEGIES = 3;
const MOST_FUNCTIONS = 5;
const LEAST_SHARE_OF_GAIN = 0.15;
// A profile of a cost that comes rarely must hold it several times.
const ROUNDS_IN_PROFILE = 3;

interface Sampled {
  functions: FunctionShare[];
  /** The cell's whole time. */
  ns: number;
}

function gainsOf(sides: Sides, base: Sampled, head: Sampled): Profile["functions"] {
  const nameOn =
    (side: keyof Sides) =>
    (share: FunctionShare): string =>
      `${commonPath(sides[side], share.file)} ${share.name}`;
  const before = new Map(groupBy(base.functions, nameOn("base")).map((same) => [nameOn("base")(same[0]), same]));
  return groupBy(head.functions, nameOn("head")).flatMap((namesakes) => {
    const matches = matchFunctions(before.get(nameOn("head")(namesakes[0])) ?? [], namesakes);
    return namesakes.map((share) => ({
      name: share.name,
      place: `${commonPath(sides.head, share.file)}:${share.line}`,
      ns: share.whole * head.ns - (matches.get(share)?.whole ?? 0) * base.ns,
      ownNs: share.own * head.ns - (matches.get(share)?.own ?? 0) * base.ns,
    }));
  });
}

async function explain(sides: Sides, pair: Pair, worst: Comparison): Promise<Pick<Profile, "functions" | "missing">> {
  const measured = [pair.base, pair.head] as Measurement[];
  const settings = {
    isImport: worst.part !== undefined,
    leastNs: ROUNDS_IN_PROFILE * Math.max(...measured.map(neededNsOf)),
    mayInline: false,
  };
  const times = [worst.before, worst.after].map(
    (time) => (time?.estimate ?? 0) * (worst.part ? 1 : (worst.classCount ?? 1)),
  );
  const profiles = await Promise.all(measured.map((side) => profileCell(sides.base.today.session, side, settings)));
  const sampled: Sampled[] = [];
  for (const [index, profile] of profiles.entries()) {
    if ("missing" in profile) return { functions: [], missing: profile.missing };
    sampled.push({ functions: profile.functions, ns: times[index] as number });
  }
  const [base, head] = sampled as [Sampled, Sampled];
  const functions = gainsOf(sides, base, head)
    .filter(({ ns }) => ns >= LEAST_SHARE_OF_GAIN * (head.ns - base.ns))
    .sort((a, b) => b.ownNs - a.ownNs)
    .slice(0, MOST_FUNCTIONS);
  if (functions.length > 0) return { functions };
  return {
    functions,
    missing:
      "no function of yours gained much in its samples. The time may go to waiting, to garbage, to loading code, or to a cost that is too rare to sample",
  };
}

export async function explainSlowdowns(sides: Sides, pairs: Pair[], comparisons: Comparison[]): Promise<Profile[]> {
  const slower = comparisons.filter(({ verdict, accepted }) => verdict === "slower" && !accepted);
  const profiles: Profile[] = [];
  for (const [worst] of groupBy(slower, ({ question, strategy }) => `${question}\n${strategy}`)) {
    const pair = pairs.find(({ id }) => keyOf(id) === keyOf(worst, "part")) as Pair;
    const explained =
      profiles.length < MOST_STRATEGIES
        ? await explain(sides, pair, worst)
        : {
            functions: [],
            missing: `only the worst ${MOST_STRATEGIES} strategies get one. Gate it alone, with --strategy`,
          };
    profiles.push({ ...pair.id, part: worst.part, ...explained });
  }
  return profiles;
}
