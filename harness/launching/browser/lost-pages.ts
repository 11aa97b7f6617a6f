// A browser may lose a page through no fault of its cell. A cell that is at fault loses the next one too.

import type { Measurement } from "../../planning/measurement.ts";
import type { HeatResult, RunHeat } from "../../timing/heat.ts";
import { isBrowser } from "../runtimes.ts";

function lostItsPage({ cell }: Measurement, result: HeatResult): boolean {
  if (!isBrowser(cell.runtime) || !("failure" in result)) return false;
  return result.failure.status === "timeout" || result.failure.page !== undefined;
}

/** Repeats the whole heat once, so that its rounds stay paired. Any other failure of the first try stands. */
export function retryingLostPages(runHeat: RunHeat): RunHeat {
  return async (members, slot) => {
    const first = await runHeat(members, slot);
    const isLost = first.map((result, index) => lostItsPage(members[index] as Measurement, result));
    if (!isLost.includes(true)) return first;
    const second = await runHeat(members, slot);
    return first.map((result, index) =>
      "failure" in result && !isLost[index] ? result : (second[index] as HeatResult),
    );
  };
}
