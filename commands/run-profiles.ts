// What `run --profile` adds: a .cpuprofile for each cell, and its costliest functions in the results.

import { join, relative, sep } from "node:path";
import type { Measurement } from "../harness/benchmark.ts";
import { timesOf } from "../harness/inspecting/profiles.ts";
import { unlessInterrupted } from "../harness/session/session.ts";
import { distinct } from "../input/collections.ts";
import { cellName, isTimed, keyOf, wholeNs } from "../results/cells.ts";
import type { Cell, Profile } from "../results/schema.ts";
import { writeText } from "../results/write.ts";
import type { Project } from "./project.ts";

const MOST_FUNCTIONS = 5;
const LEAST_SHARE = 0.02;
const AS_TIMED = { isImport: false, leastNs: 0, mayInline: true };

export async function writeProfiles(
  { session, timer, options }: Project,
  measurements: Measurement[],
  cells: Cell[],
): Promise<{ profiles: Profile[]; warnings: string[] }> {
  const timed = new Map(cells.filter(isTimed).map((cell) => [keyOf(cell), cell]));
  const profiles: Profile[] = [];
  const lacking: string[] = [];
  for (const measurement of measurements) {
    const { id } = measurement.benchmark;
    const ns = wholeNs(id, timed.get(keyOf(id))?.nsPerOp.estimate ?? 0);
    if (ns === 0 || session.signal.aborted) continue;
    const profiled = await unlessInterrupted(session, timer.profile(measurement, AS_TIMED));
    if (profiled === undefined) continue;
    if ("missing" in profiled) {
      lacking.push(`Some benchmarks of ${id.strategy} have no profile, since ${profiled.missing}.`);
      continue;
    }
    const file = `profiles/${profiles.length + 1}-${cellName(id)
      .replace(/[^\w=]+/g, "-")
      .slice(0, 120)}.cpuprofile`;
    writeText(join(options.out, file), JSON.stringify(profiled.profile));
    const functions = profiled.functions.filter(({ own }) => own >= LEAST_SHARE).slice(0, MOST_FUNCTIONS);
    profiles.push({
      ...id,
      file,
      functions: functions.map((share) => ({
        name: share.name,
        place: `${relative(session.cwd, share.file).replaceAll(sep, "/")}:${share.line}`,
        ...timesOf(share, ns),
      })),
    });
  }
  return {
    profiles,
    warnings: distinct(lacking),
  };
}
