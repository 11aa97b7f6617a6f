// Scripted times in place of timed workers, for tests of what is planned, decided or printed.
import { readFileSync } from "node:fs";

/** Hundreds of times a lookup's work, for a real timer too. */
export const BURN = "new Error().stack";

/** What a side was seen to load says what it would cost. */
export function byLoadedCode({ trace }) {
  return trace?.modules.some((file) => readFileSync(file, "utf8").includes(BURN)) ? 10_000 : 100;
}

/** `script` gives a measurement's nanoseconds, or a whole timing, or a failure. The timer keeps its heats, and what it asked engines. */
export function scriptedTimer(script = byLoadedCode, footprintOf = () => ({ heldBytes: 0, leakedBytes: 0 })) {
  const resultOf = ({ member, job }) => {
    const given = script(member, job);
    if (given.status) return { failure: given };
    const ofStartUp = job.task === "start-up" && { importNs: 1e6, laterNs: 50 };
    const timing = typeof given === "number" ? { ns: given } : given;
    return { timing: { lookups: 1000, bytes: 0, steady: true, ...ofStartUp, ...timing } };
  };
  const heats = [];
  const asked = [];
  return {
    heats,
    cpus: () => [0, 1],
    runHeat: async (heat) => {
      heats.push(heat);
      return heat.entrants.map(resultOf);
    },
    release: () => {},
    asked,
    askEngine: async (member, options) => {
      asked.push(options);
      return 1.25 * resultOf({ member, job: {} }).timing.ns;
    },
    footprint: async (member) => footprintOf(member),
    profile: async () => ({ missing: "its times are scripted" }),
  };
}

/** Real times for all but the empty calls, which show the harness's own cost. */
export function withScriptedFloors(real) {
  const isFloor = ({ member }) => member.benchmark.definition.subject === undefined;
  const runHeat = async (heat) => {
    const timed = await real.runHeat({ ...heat, entrants: heat.entrants.filter((entrant) => !isFloor(entrant)) });
    const floors = await scriptedTimer(() => 1).runHeat(heat);
    return heat.entrants.map((entrant, index) => (isFloor(entrant) ? floors[index] : timed.shift()));
  };
  return { ...real, runHeat };
}
