// Decides who is timed with whom, and for how many rounds. It takes its clock and its heats from outside.

import type { Random } from "../lookup/random.ts";
import type { RunHeat } from "./heat.ts";
import type { Measurement } from "./measurement.ts";
import type { Progress } from "./session.ts";

export const MOST_ROUNDS = 200;

/** Cells that are compared with each other, and so are timed together. */
export type Group = Measurement[];

/** What a group's rounds have shown so far. */
export interface Need {
  /** Its comparison is known well enough. */
  isSettled: boolean;
  /** How many rounds it is owed while it is not, even after the usual time. */
  owed: number;
}

/** Times are in seconds since the command began. */
export interface Limits {
  usualSeconds: number;
  maxTime?: number;
  rounds?: number;
}

export interface Schedule extends Limits {
  /** Gives each group's need, in order. */
  assess: (groups: Group[]) => Need[];
  runHeat: RunHeat;
  /** The most workers in one heat. It bounds the memory of a run, however many cells it has. */
  heatSize: number;
  random: Random;
  now: () => number;
  onProgress: (progress: Progress) => void;
}

/**
 * The stopping rule. Every group gets one round. It gets more until it is settled or the usual time is up, and while
 * unsettled at least the rounds that it is owed. `maxTime` replaces the usual time, and cuts owed rounds too.
 * `rounds` asks for exactly that many, settled or not.
 */
export function getsAnotherRound(had: number, { isSettled, owed }: Need, endsAt: number, limits: Limits): boolean {
  if (had === 0) return true;
  if (had >= MOST_ROUNDS || endsAt > (limits.maxTime ?? Number.POSITIVE_INFINITY)) return false;
  if (limits.rounds !== undefined) return had < limits.rounds;
  return !isSettled && (had < owed || endsAt <= (limits.maxTime ?? limits.usualSeconds));
}

const living = (group: Group): Group => group.filter(({ failure }) => failure === undefined);

/** As few heats as will do, of even size. */
function drawHeats(groups: Group[], { heatSize, random }: Schedule): Group[][] {
  const sizeOf = (heat: Group[]): number => heat.flatMap(living).length;
  const heats: Group[][] = Array.from({ length: Math.ceil(sizeOf(groups) / heatSize) }, () => []);
  for (const group of random.shuffled(groups)) {
    const emptiest = heats.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
    if (emptiest.length === 0 || sizeOf([...emptiest, group]) <= heatSize) emptiest.push(group);
    else heats.push([group]);
  }
  return heats.filter((heat) => heat.length > 0);
}

/** Only a group too large for any heat is split, in a new way each round. */
function splitToFit(members: Measurement[], { heatSize, random }: Schedule): Measurement[][] {
  const parts = Math.ceil(members.length / heatSize);
  const shuffled = random.shuffled(members);
  return Array.from({ length: parts }, (_, part) => shuffled.filter((_, index) => index % parts === part));
}

/** Adds observations, or a failure, to the cells as each heat ends, so that an interruption loses one heat. */
export async function runRounds(groups: Group[], schedule: Schedule): Promise<void> {
  const { assess, runHeat, now, usualSeconds, maxTime, rounds, onProgress } = schedule;
  const start = now();
  let [heats, workers] = [0, 0];
  const endOf = (more: number): number => now() + (more * (now() - start)) / Math.max(1, workers);

  for (let had = 0; ; had++) {
    const needs = new Map(assess(groups).map((need, index) => [groups[index] as Group, need]));
    const goesOn = (group: Group, endsAt: number): boolean =>
      living(group).length > 0 && getsAnotherRound(had, needs.get(group) as Need, endsAt, schedule);
    const before = workers;
    const wanted = groups.filter((group) => goesOn(group, now()));
    let owedWorkers = wanted.reduce(
      (sum, group) => sum + living(group).length * Math.max(1, (rounds ?? needs.get(group)?.owed ?? 0) - had),
      0,
    );
    for (const heat of drawHeats(wanted, schedule)) {
      const endsAt = endOf(heat.flatMap(living).length);
      for (const members of splitToFit(heat.filter((group) => goesOn(group, endsAt)).flatMap(living), schedule)) {
        for (const [index, result] of (await runHeat(members)).entries()) {
          const member = members[index] as Measurement;
          if ("failure" in result) member.failure = result.failure;
          else member.rounds.push({ heat: heats, ...result.timing });
        }
        heats++;
        workers += members.length;
        owedWorkers -= members.length;
        const planned = Math.max(endOf(owedWorkers), rounds === undefined ? (maxTime ?? usualSeconds) : 0);
        const end = Math.max(now(), Math.min(planned, maxTime ?? planned));
        onProgress({ round: had + 1, fraction: (now() - start) / (end - start), secondsLeft: end - now() });
      }
    }
    if (workers === before) return;
  }
}
