// Plays given programs in a worker that has played no others, to see whether a fault comes back.

import { platform } from "../../../../harness/worker/platform.ts";
import type { Program, Step } from "../../../../lookup/programs/program.ts";
import type { CheckReply, Fault, PlayedAgain, PlayJob } from "../../protocol.ts";
import type { Plugins } from "../plugins.ts";
import type { AccidentWatch } from "./accidents.ts";
import { BrokenProgram, play } from "./play.ts";

/** The programs as far as they ran, to the first fault. */
async function playRound(
  plugins: Plugins,
  { programs, announces }: PlayJob,
  watch: AccidentWatch,
): Promise<{ played: Program[]; fault?: Fault; lookups: number }> {
  const played: Program[] = [];
  let lookups = 0;
  for (const [index, program] of programs.entries()) {
    const announce = announces
      ? (step?: Step): void => platform.reply({ type: "playing", index, step } satisfies CheckReply)
      : undefined;
    announce?.();
    const result = play(plugins, program, { printsAgain: watch.printsAgain, announce });
    played.push(result.program);
    lookups += result.lookups;
    const fault = result.fault ?? (await watch.strayError());
    if (fault) return { played, fault, lookups };
  }
  return { played, lookups };
}

async function playRounds(plugins: Plugins, job: PlayJob, watch: AccidentWatch): Promise<PlayedAgain> {
  let programs: Program[] | undefined;
  let first: PlayedAgain["first"];
  const faultsAt: string[] = [];
  for (let round = 1; round <= job.rounds && faultsAt.length < job.mostFaults; round++) {
    const { played, fault, lookups } = await playRound(plugins, job, watch);
    programs ??= played;
    if (fault === undefined) continue;
    first ??= { fault, round };
    faultsAt.push(`${round}.${lookups}`);
  }
  const late = first ? undefined : await watch.lateError();
  if (late) first = { fault: late, round: job.rounds };
  return { programs: programs ?? [], first, pattern: faultsAt.join() };
}

export function playAgain(plugins: Plugins, job: PlayJob, watch: AccidentWatch): Promise<PlayedAgain> {
  // Shrinking may have taken away something that the question's own source needs.
  return playRounds(plugins, job, watch).catch((error: unknown) =>
    error instanceof BrokenProgram ? { programs: [], pattern: "" } : Promise.reject(error),
  );
}
