// Decides who is timed next, and when to stop. It takes its clock and its heats from outside.

import { zip } from "../../input/collections.ts";
import type { Measurement } from "../benchmark.ts";
import { type HeatResult, processKeyOf, type Shuffler, WORKERS_PER_HEAT } from "./heat.ts";

/** It bounds the results file. */
export const MOST_ROUNDS = 200;
// Assessing takes all the benchmarks, so a large run does it after this share of its groups have had a round.
const ASSESSED_AFTER = 1 / 8;

/** What a group of benchmarks that are compared, and so are timed together, still needs. */
export interface Need {
  /** The indexes of those that want another round. A settled group has none. */
  members: number[];
  /** It cannot settle with fewer rounds, so these come before any other. */
  minimumRounds: number;
  /** Its next round comes before those of the groups that are only imprecise. */
  isUrgent?: boolean;
  /** It looks so bad that its rounds come even before the others' first. */
  isAlarming?: boolean;
}

export interface Schedule<Measured extends Measurement> {
  /** Gives each group's need, in order. */
  assess: (groups: Measured[][]) => Need[];
  /** The stopping rule: a group gets rounds until it is settled or this says so. */
  isOutOfTime: (members: Measured[]) => boolean;
  /** Heats that run at once have different slots. */
  runHeat: (members: Measured[], slot: number) => Promise<HeatResult[]>;
  slots: number;
  /** No other heat may run beside theirs. */
  needsMachine: (group: Measured[]) => boolean;
  random: Shuffler;
  /** Told of each heat, with the round that it was for its group. */
  onHeat: (round: number) => void;
}

interface Standing<Measured> {
  group: Measured[];
  need: Need;
  /** The processes that its members may share with other groups'. */
  processKeys: string[];
  /** Its rounds: those that have started, those that have ended, and those that `need` knows of. */
  started: number;
  ended: number;
  assessed: number;
}

/** One round of a group. Its heats may run side by side, so that a single large group keeps every slot busy. */
interface OpenRound<Measured> {
  standing: Standing<Measured>;
  /** The members of each heat that has not started. */
  waiting: number[][];
  unfinished: number;
}

function standingOf<Measured extends Measurement>([group, need]: [Measured[], Need]): Standing<Measured> {
  const had = Math.max(...group.map(({ rounds }) => rounds.length));
  const processKeys = group.flatMap((member) => processKeyOf(member) ?? []);
  return { group: [...group], need, processKeys, started: had, ended: had, assessed: had };
}

function membersOf<Measured extends Measurement>({ group }: Standing<Measured>, indexes: number[]): Measured[] {
  return indexes.map((index) => group[index] as Measured);
}

function wantingIn({ group, need }: Standing<Measurement>): number[] {
  return need.members.filter((index) => group[index]?.failure === undefined);
}

function wantsRound<Measured extends Measurement>(standing: Standing<Measured>, schedule: Schedule<Measured>): boolean {
  const { need, started, assessed } = standing;
  const members = membersOf(standing, wantingIn(standing));
  if (members.length === 0 || started >= MOST_ROUNDS || schedule.isOutOfTime(members)) return false;
  // The minimum may well settle it, so it waits to hear of that. Later it runs ahead only to keep every slot busy.
  return started < need.minimumRounds || (assessed >= need.minimumRounds && started - assessed < schedule.slots);
}

function priorityOf({ need, started }: Standing<unknown>): number {
  if (need.isAlarming) return 3;
  if (started < need.minimumRounds) return 2;
  return need.isUrgent ? 1 : 0;
}

/** A relay is the groups that a slot's idle workers have timed. */
function continuesRelay<Measured>(standing: Standing<Measured>, relay: Standing<Measured>[]): boolean {
  return !relay.includes(standing) && standing.processKeys.some((key) => relay[0]?.processKeys.includes(key));
}

/** Of the most pressing, one that the slot's idle workers can time, and else the one that is furthest behind. */
function mostNeeded<Measured>(
  wanting: Standing<Measured>[],
  relay: Standing<Measured>[],
): Standing<Measured> | undefined {
  const highest = Math.max(...wanting.map(priorityOf));
  const pressing = wanting.filter((each) => priorityOf(each) === highest).sort((a, b) => a.started - b.started);
  return pressing.find((standing) => continuesRelay(standing, relay)) ?? pressing[0];
}

/** A group that is too large for a heat is split, in a new way each round. */
function splitToFit(members: number[], random: Shuffler): number[][] {
  const parts = Math.ceil(members.length / WORKERS_PER_HEAT);
  const shuffled = random.shuffled(members);
  return Array.from({ length: parts }, (_, part) => shuffled.filter((_, index) => index % parts === part));
}

function withResult<Measured extends Measurement>(member: Measured, result: HeatResult, heat: number): Measured {
  if ("failure" in result) return { ...member, failure: result.failure };
  return "timing" in result ? { ...member, rounds: [...member.rounds, { heat, ...result.timing }] } : member;
}

function openRound<Measured extends Measurement>(standing: Standing<Measured>, random: Shuffler): OpenRound<Measured> {
  const waiting = splitToFit(wantingIn(standing), random);
  standing.started++;
  return { standing, waiting, unfinished: waiting.length };
}

/** Gives the groups with their new rounds and failures. */
export async function runRounds<Measured extends Measurement>(
  groups: Measured[][],
  schedule: Schedule<Measured>,
): Promise<Measured[][]> {
  const { assess, runHeat, slots, needsMachine, random, onHeat } = schedule;
  const standings = zip(groups, assess(groups)).map(standingOf);
  const current = (): Measured[][] => standings.map(({ group }) => group);
  const wanting = (): Standing<Measured>[] => standings.filter((standing) => wantsRound(standing, schedule));
  const running = new Map<number, Promise<void>>();
  const relays = Array.from({ length: slots }, (): Standing<Measured>[] => []);
  let isMachineTaken = false;
  let heats = 1 + Math.max(-1, ...groups.flat().map(({ rounds }) => rounds.at(-1)?.heat ?? -1));

  let latest: OpenRound<Measured> | undefined;

  const time = async (round: OpenRound<Measured>, slot: number): Promise<void> => {
    const { standing } = round;
    const part = round.waiting.shift() as number[];
    const results = await runHeat(membersOf(standing, part), slot);
    for (const [index, result] of zip(part, results))
      standing.group[index] = withResult(standing.group[index] as Measured, result, heats);
    heats++;
    running.delete(slot);
    round.unfinished--;
    if (round.unfinished > 0) return;
    standing.ended++;
    onHeat(standing.ended);
  };
  /** Says whether it did. */
  const startHeat = (): boolean => {
    const slot = relays.findIndex((_, index) => !running.has(index));
    const relay = relays[slot];
    if (relay === undefined) return false;
    const begun = latest?.waiting.length ? latest : undefined;
    const standing = begun?.standing ?? mostNeeded(random.shuffled(wanting()), relay);
    if (standing === undefined) return false;
    if (running.size > 0 && (isMachineTaken || needsMachine(standing.group))) return false;
    isMachineTaken = needsMachine(standing.group);
    relays[slot] = continuesRelay(standing, relay) ? [...relay, standing] : [standing];
    latest = begun ?? openRound(standing, random);
    running.set(slot, time(latest, slot));
    return true;
  };
  const reassess = (): void => {
    for (const [standing, need] of zip(standings, assess(current()))) {
      standing.need = need;
      standing.assessed = standing.ended;
    }
  };

  for (;;) {
    const unheard = standings.filter(({ ended, assessed }) => ended > assessed);
    const isDue = unheard.length >= ASSESSED_AFTER * groups.length || unheard.some(({ need }) => need.isUrgent);
    if (unheard.length > 0 && (isDue || wanting().length === 0)) reassess();
    if (startHeat()) continue;
    if (running.size === 0) return current();
    await Promise.race(running.values());
  }
}
