// The two reasons to run a heat once more. All of it is repeated, so that its rounds stay paired.

import { zip } from "../../input/collections.ts";
import { isBrowser } from "../launching/runtimes.ts";
import type { Measurement } from "../planning/measurement.ts";
import type { HeatResult, RunHeat } from "./heat.ts";

type Reason = (member: Measurement, result: HeatResult) => boolean;

/** Any other failure of the first try stands. `prepare` is given the cells that have the reason. */
function repeating(
  runHeat: RunHeat,
  reason: Reason,
  prepare?: (asking: Measurement[], all: Measurement[]) => void,
): RunHeat {
  return async (members, slot) => {
    const first = zip(members, await runHeat(members, slot));
    const asking = first.filter(([member, result]) => reason(member, result)).map(([member]) => member);
    if (asking.length === 0) return first.map(([, result]) => result);
    prepare?.(asking, members);
    const second = await runHeat(members, slot);
    return zip(first, second).map(([[member, earlier], later]) =>
      "failure" in earlier && !asking.includes(member) ? earlier : later,
    );
  };
}

/** A browser may lose a page through no fault of its cell. A cell that is at fault loses the next one too. */
export function retryingLostPages(runHeat: RunHeat): RunHeat {
  return repeating(runHeat, ({ cell }, result) => {
    if (!isBrowser(cell.runtime) || !("failure" in result)) return false;
    return result.failure.status === "timeout" || result.failure.page !== undefined;
  });
}

/** A cell whose garbage outlives our small young generation gets the one that plain Node would grow to. */
export function makingRoomForSurvivors(runHeat: RunHeat, isGate: boolean): RunHeat {
  return repeating(
    runHeat,
    (_, result) => "timing" in result && result.timing.hasCostlySurvivors === true,
    (asking, all) => {
      // The two sides of a gate must be treated alike.
      for (const member of isGate ? all : asking) member.hasGrownYoungGeneration = true;
    },
  );
}
