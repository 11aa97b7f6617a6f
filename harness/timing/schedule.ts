// Decides who is timed next, and for how many rounds. It takes its clock and its heats from outside.

import { zip } from "../../input/collections.ts";
import type { Random } from "../../lookup/random.ts";
import type { Measurement } from "../planning/measurement.ts";
import type { Progress } from "../session/session.ts";
import { type RunHeat, WORKERS_PER_HEAT } from "./heat.ts";
import { awaitsSurvey } from "./round-length.ts";
import { processKeyOf } from "./spare-workers.ts";

export const MOST_ROUNDS = 200;
// A group stays whole up to this size, while other heats wait for room.
const LARGEST_HEAT = 16;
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
  /** The cells that its next round is for, if not all. */
  unsettled?: Measurement[];
  /** It may go on for `extraSeconds` beyond the usual time. */
  wantsExtraTime?: boolean;
}

/** Times are in seconds since the command began. */
export interface Limits {
  usualSeconds: number;
  extraSeconds?: number;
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

function secondsAllowed({ wantsExtraTime }: Need, { maxTime, usualSeconds, extraSeconds = 0 }: Limits): number {
  return maxTime ?? usualSeconds + (wantsExtraTime ? extraSeconds : 0);
}

/**
 * The stopping rule. Every group gets one round. It gets more until it is settled or the usual time is up, and while
 * unsettled at least the rounds that it is owed. `maxTime` replaces the usual time, and cuts owed rounds too.
 * `rounds` asks for exactly that many, settled or not.
 */
export function getsAnotherRound(had: number, need: Need, endsAt: number, limits: Limits): boolean {
  if (had === 0) return true;
  if (had >= MOST_ROUNDS || endsAt > (limits.maxTime ?? Number.POSITIVE_INFINITY)) return false;
  if (limits.rounds !== undefined) return had < limits.rounds;
  return !need.isSettled && (had < need.owed || endsAt <= secondsAllowed(need, limits));
}

interface Standing {
  group: Group;
  need: Need;
  /** The processes that its cells may share with other groups'. */
  processKeys: string[];
  /** Its rounds: those that have started, those that have ended, and those that `need` knows of. */
  started: number;
  ended: number;
  assessed: number;
}

function membersOf({ group, need }: Standing, { rounds }: Limits): Measurement[] {
  const members = rounds === undefined ? (need.unsettled ?? group) : group;
  return members.filter(({ failure }) => failure === undefined);
}

function workersOwedTo({ group, need, ended }: Standing, { rounds }: Limits): number {
  if (need.isSettled && rounds === undefined) return 0;
  return group.length * Math.max(0, (rounds ?? need.owed) - ended);
}

/**
 * Owed rounds come first. Among them, or among the others, a slot goes on with a group that its idle workers can time,
 * and else with the one that is furthest behind. `relay` are the groups that those workers have timed.
 */
function drawGroup(wanting: Standing[], relay: Standing[], { random, maxTime }: Schedule): Standing | undefined {
  const inOrder = random.shuffled(wanting).sort((a, b) => a.started - b.started);
  // A time limit spares first rounds, so they must not be left until after it.
  if (maxTime !== undefined && inOrder[0]?.started === 0) return inOrder[0];
  const owed = inOrder.filter(({ started, need }) => started < need.owed);
  const candidates = owed.length > 0 ? owed : inOrder;
  return candidates.find((standing) => continuesRelay(standing, relay)) ?? candidates[0];
}

function continuesRelay(standing: Standing, relay: Standing[]): boolean {
  return !relay.includes(standing) && standing.processKeys.some((key) => relay[0]?.processKeys.includes(key));
}

/** Only a group too large for any heat is split, in a new way each round. */
function splitToFit(members: Measurement[], random: Random): Measurement[][] {
  const parts = Math.ceil(members.length / LARGEST_HEAT);
  const shuffled = random.shuffled(members);
  return Array.from({ length: parts }, (_, part) => shuffled.filter((_, index) => index % parts === part));
}

/** Adds observations, or a failure, to the cells as each heat ends, so that an interruption loses only those under way. */
export async function runRounds(groups: Group[], schedule: Schedule): Promise<void> {
  const { assess, runHeat, heatsAtOnce, random, now, maxTime, rounds, onProgress } = schedule;
  const standings = zip(groups, assess(groups)).map(([group, need]): Standing => {
    const processKeys = group.flatMap((member) => processKeyOf(member) ?? []);
    return { group, need, processKeys, started: 0, ended: 0, assessed: 0 };
  });
  const running = new Map<number, { workers: number; ends: Promise<void> }>();
  const relays = Array.from({ length: heatsAtOnce }, (): Standing[] => []);
  const start = now();
  let heats = 0;
  let workersDone = 0;
  const endOf = (workers: number): number => now() + (workers * (now() - start)) / Math.max(1, workersDone);

  const wantsRound = (standing: Standing): boolean => {
    const { need, started, assessed } = standing;
    const size = membersOf(standing, schedule).length;
    const unheardRounds = started - assessed;
    // The rounds that it is owed may well settle it, so it waits to hear of them all.
    const mostUnheard = started === need.owed ? 0 : heatsAtOnce - 1;
    const isAhead = rounds === undefined && unheardRounds > mostUnheard;
    // Its survey says how long the next round must be.
    if (started > 0 && standing.group.some(awaitsSurvey)) return false;
    return size > 0 && !isAhead && getsAnotherRound(started, need, endOf(size * heatsAtOnce), schedule);
  };
  const reassess = (): void => {
    for (const [standing, need] of zip(standings, assess(groups))) {
      standing.need = need;
      standing.assessed = standing.ended;
    }
  };
  const reportProgress = (round: number): void => {
    const owed = standings.reduce((sum, standing) => sum + workersOwedTo(standing, schedule), 0);
    const allowed = rounds === undefined ? standings.map(({ need }) => secondsAllowed(need, schedule)) : [];
    const planned = Math.max(endOf(owed), ...allowed);
    const end = Math.max(now(), Math.min(planned, maxTime ?? planned));
    onProgress({ round, fraction: (now() - start) / (end - start), secondsLeft: end - now() });
  };
  const time = async (standing: Standing, parts: Measurement[][], slot: number): Promise<void> => {
    for (const members of parts) {
      for (const [member, result] of zip(members, await runHeat(members, slot))) {
        if ("failure" in result) member.failure = result.failure;
        else member.rounds.push({ heat: heats, ...result.timing });
      }
      heats++;
      workersDone += members.length;
    }
    standing.ended++;
    running.delete(slot);
    reportProgress(standing.ended);
  };
  /** Says whether it did. */
  const startHeat = (): boolean => {
    const slot = relays.findIndex((_, index) => !running.has(index));
    const relay = relays[slot];
    const standing = relay && drawGroup(standings.filter(wantsRound), relay, schedule);
    if (relay === undefined || standing === undefined) return false;
    const parts = splitToFit(membersOf(standing, schedule), random);
    const workers = parts[0]?.length ?? 0;
    const alive = [...running.values()].reduce((sum, each) => sum + each.workers, workers);
    if (running.size > 0 && alive > WORKERS_PER_HEAT * heatsAtOnce) return false;
    relays[slot] = continuesRelay(standing, relay) ? [...relay, standing] : [standing];
    standing.started++;
    running.set(slot, { workers, ends: time(standing, parts, slot) });
    return true;
  };

  for (;;) {
    const unheard = standings.filter(({ ended, assessed }) => ended > assessed).length;
    if (unheard > 0 && (unheard >= ASSESSED_AFTER * groups.length || !standings.some(wantsRound))) reassess();
    if (startHeat()) continue;
    if (running.size === 0) return;
    await Promise.race([...running.values()].map(({ ends }) => ends));
  }
}
