// Decides who is timed with whom, and for how many rounds. It takes its clock and its heats from outside.

import type { Random } from "../lookup/random.ts";
import type { RunHeat } from "./heat.ts";
import type { Measurement } from "./measurement.ts";
import type { Progress } from "./session.ts";

export const MOST_ROUNDS = 200;
/** Workers alive, for each heat that may run at once. It bounds the memory of a run, however many cells it has. */
export const WORKERS_PER_HEAT = 8;
// A group stays whole up to this size, while other heats wait for room.
const LARGEST_HEAT = 2 * WORKERS_PER_HEAT;
// Assessing takes all the cells, so a large run does it after this share of its groups have had a round.
const ASSESSED_AFTER = 1 / 8;

/** Cells that are compared with each other, and so are timed together. */
export type Group = Measurement[];

/** What a group's rounds have shown so far. */
export interface Need {
  /** Its comparison is known well enough. */
  isSettled: boolean;
  /** How many rounds it is owed while it is not, even after the usual time. */
  owed: number;
  /** The cells that rounds beyond those are for, if not all. */
  unsettled?: Measurement[];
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
  heatsAtOnce: number;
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

interface Standing {
  group: Group;
  need: Need;
  /** Its rounds: those that have started, those that have ended, and those that `need` knows of. */
  started: number;
  ended: number;
  assessed: number;
}

function membersOf({ group, need, started }: Standing, { rounds }: Limits): Measurement[] {
  const members = rounds === undefined && started >= need.owed ? (need.unsettled ?? group) : group;
  return members.filter(({ failure }) => failure === undefined);
}

/** The groups that are furthest behind, as many as fit. They are spread over the heats that can start now. */
function drawHeat(wanting: Standing[], freeSlots: number, schedule: Schedule): Standing[] {
  const sizeOf = (standings: Standing[]): number =>
    standings.flatMap((standing) => membersOf(standing, schedule)).length;
  const room = Math.min(WORKERS_PER_HEAT, Math.ceil(sizeOf(wanting) / freeSlots));
  const heat: Standing[] = [];
  let size = 0;
  for (const standing of schedule.random.shuffled(wanting).sort((a, b) => a.started - b.started)) {
    if (size > 0 && size + sizeOf([standing]) > room) continue;
    heat.push(standing);
    size += sizeOf([standing]);
  }
  return heat;
}

/** Only a group too large for any heat is split, in a new way each round. */
function splitToFit(members: Measurement[], random: Random): Measurement[][] {
  const parts = Math.ceil(members.length / LARGEST_HEAT);
  const shuffled = random.shuffled(members);
  return Array.from({ length: parts }, (_, part) => shuffled.filter((_, index) => index % parts === part));
}

/** Adds observations, or a failure, to the cells as each heat ends, so that an interruption loses only those under way. */
export async function runRounds(groups: Group[], schedule: Schedule): Promise<void> {
  const { assess, runHeat, heatsAtOnce, random, now, usualSeconds, maxTime, rounds, onProgress } = schedule;
  const standings = assess(groups).map(
    (need, index): Standing => ({ group: groups[index] as Group, need, started: 0, ended: 0, assessed: 0 }),
  );
  const running = new Map<number, { workers: number; ends: Promise<void> }>();
  const start = now();
  let [heats, workersDone] = [0, 0];
  const endOf = (workers: number): number => now() + (workers * (now() - start)) / Math.max(1, workersDone);

  const wantsRound = (standing: Standing): boolean => {
    const { need, started, assessed } = standing;
    const size = membersOf(standing, schedule).length;
    // The rounds that it is owed may well settle it, so it waits to hear of them.
    const isAhead = rounds === undefined && started - assessed >= (started === need.owed ? 1 : heatsAtOnce);
    return size > 0 && !isAhead && getsAnotherRound(started, need, endOf(size * heatsAtOnce), schedule);
  };
  const reassess = (): void => {
    for (const [index, need] of assess(groups).entries())
      Object.assign(standings[index] as Standing, { need, assessed: standings[index]?.ended });
  };
  const reportProgress = (round: number): void => {
    const owed = standings.map((each) =>
      each.need.isSettled && rounds === undefined
        ? 0
        : each.group.length * Math.max(0, (rounds ?? each.need.owed) - each.ended),
    );
    const planned = Math.max(endOf(owed.reduce((a, b) => a + b)), rounds === undefined ? (maxTime ?? usualSeconds) : 0);
    const end = Math.max(now(), Math.min(planned, maxTime ?? planned));
    onProgress({ round, fraction: (now() - start) / (end - start), secondsLeft: end - now() });
  };
  const time = async (heat: Standing[], parts: Measurement[][], slot: number): Promise<void> => {
    for (const members of parts) {
      const results = await runHeat(members, slot);
      for (const [index, result] of results.entries()) {
        const member = members[index] as Measurement;
        if ("failure" in result) member.failure = result.failure;
        else member.rounds.push({ heat: heats, ...result.timing });
      }
      heats++;
      workersDone += members.length;
    }
    for (const standing of heat) standing.ended++;
    running.delete(slot);
    reportProgress(heat[0]?.ended ?? 0);
  };

  for (;;) {
    const unheard = standings.filter(({ ended, assessed }) => ended > assessed).length;
    if (unheard > 0 && (unheard >= ASSESSED_AFTER * groups.length || !standings.some(wantsRound))) reassess();
    const heat =
      running.size < heatsAtOnce ? drawHeat(standings.filter(wantsRound), heatsAtOnce - running.size, schedule) : [];
    const parts = splitToFit(
      heat.flatMap((standing) => membersOf(standing, schedule)),
      random,
    );
    const workers = parts[0]?.length ?? 0;
    const alive = [...running.values()].reduce((sum, each) => sum + each.workers, workers);
    if (workers > 0 && (running.size === 0 || alive <= WORKERS_PER_HEAT * heatsAtOnce)) {
      const slot = Array.from({ length: heatsAtOnce }, (_, index) => index).find(
        (index) => !running.has(index),
      ) as number;
      for (const standing of heat) standing.started++;
      running.set(slot, { workers, ends: time(heat, parts, slot) });
    } else if (running.size > 0) await Promise.race([...running.values()].map(({ ends }) => ends));
    else return;
  }
}
