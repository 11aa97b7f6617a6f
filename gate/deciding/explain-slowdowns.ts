// Profiles both sides of each slower strategy's worst cell, and names the functions that got slower.

import { type FunctionShare, timesOf } from "../../harness/inspecting/profiles.ts";
import { neededNsOf } from "../../harness/timing/round-job.ts";
import type { Timer } from "../../harness/timing/timer.ts";
import { groupBy } from "../../input/collections.ts";
import { timesOfSides } from "../../results/analysis/sides.ts";
import { keyOf, wholeNs } from "../../results/cells.ts";
import type { Comparison, Profile } from "../../results/schema.ts";
import type { Sides } from "../base/side.ts";
import { commonPath } from "../changes/compare-loads.ts";
import type { Pair } from "../changes/pair.ts";
import { matchFunctions } from "./match-functions.ts";

const MOST_STRATEGIES = 3;
const MOST_FUNCTIONS = 5;
const LEAST_SHARE_OF_GAIN = 0.15;
// A profile of a cost that comes rarely must hold it several times.
const ROUNDS_IN_PROFILE = 3;
// On a busy machine, V8 now and then gives all the samples of a process's hot function to its caller.
const TRIES = 3;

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
    return namesakes.map((share) => {
      const match = matches.get(share);
      const was = match ? timesOf(match, base.ns) : { ns: 0, ownNs: 0 };
      const is = timesOf(share, head.ns);
      const place = `${commonPath(sides.head, share.file)}:${share.line}`;
      return { name: share.name, place, ns: is.ns - was.ns, ownNs: is.ownNs - was.ownNs };
    });
  });
}

async function explain(
  sides: Sides,
  timer: Timer,
  pair: Pair,
  worst: Comparison,
  triesLeft = TRIES - 1,
): Promise<Pick<Profile, "functions" | "missing">> {
  const { base: baseCell, head: headCell } = pair as Required<Pair>;
  const settings = {
    isImport: worst.part !== undefined,
    leastNs: ROUNDS_IN_PROFILE * Math.max(neededNsOf(baseCell), neededNsOf(headCell)),
    mayInline: false,
  };
  const [ofBase, ofHead] = await Promise.all([timer.profile(baseCell, settings), timer.profile(headCell, settings)]);
  if ("missing" in ofBase) return { functions: [], missing: ofBase.missing };
  if ("missing" in ofHead) return { functions: [], missing: ofHead.missing };
  const { before = 0, after = 0 } = timesOfSides(worst);
  const base = { functions: ofBase.functions, ns: wholeNs(worst, before) };
  const head = { functions: ofHead.functions, ns: wholeNs(worst, after) };
  const functions = gainsOf(sides, base, head)
    .filter(({ ns }) => ns >= LEAST_SHARE_OF_GAIN * (head.ns - base.ns))
    .sort((a, b) => b.ownNs - a.ownNs)
    .slice(0, MOST_FUNCTIONS);
  if (functions.length > 0) return { functions };
  if (triesLeft > 0) return explain(sides, timer, pair, worst, triesLeft - 1);
  return {
    functions,
    missing:
      "no function of yours took much longer in its samples. The time may go to waiting, to garbage, to loading code, or to a cost that is too rare to sample",
  };
}

export async function explainSlowdowns(
  sides: Sides,
  timer: Timer,
  pairs: Pair[],
  comparisons: Comparison[],
): Promise<Profile[]> {
  const slower = comparisons.filter(({ verdict, accepted }) => verdict === "slower" && !accepted);
  const profiles: Profile[] = [];
  for (const [worst] of groupBy(slower, ({ question, strategy }) => `${question}\n${strategy}`)) {
    const pair = pairs.find(({ id }) => keyOf(id) === keyOf(worst, "part")) as Pair;
    const explained =
      profiles.length < MOST_STRATEGIES
        ? await explain(pair.crossedSides ?? sides, timer, pair, worst)
        : {
            functions: [],
            missing: `only the worst ${MOST_STRATEGIES} get one. To choose others, add --filter`,
          };
    profiles.push({ ...pair.id, part: worst.part, ...explained });
  }
  return profiles;
}
