// A cell whose garbage outlives our small young generation gets the one that plain Node would grow to.

import type { HeatResult, RunHeat } from "./heat.ts";

const asksForRoom = (result: HeatResult | undefined): boolean =>
  result !== undefined && "timing" in result && result.timing.hasCostlySurvivors === true;

/** Repeats the whole heat, so that its rounds stay paired. The two sides of a gate must be treated alike. */
export function makingRoomForSurvivors(runHeat: RunHeat, isGate: boolean): RunHeat {
  return async (members, slot) => {
    const first = await runHeat(members, slot);
    if (!first.some(asksForRoom)) return first;
    for (const [index, member] of members.entries())
      if (isGate || asksForRoom(first[index])) member.hasGrownYoungGeneration = true;
    const second = await runHeat(members, slot);
    return first.map((result, index) => ("failure" in result ? result : (second[index] as HeatResult)));
  };
}
