// From a fault that a search has met, to what it takes to see it again: one program, earlier ones too, or luck.
import { lookupsOf, type Program } from "../../../lookup/programs/program.ts";
import type { Fault, PlayedAgain, Search, Suspect } from "../protocol.ts";
import type { Proof } from "./saved-program.ts";
import type { Subject } from "./subject.ts";
import { roundsFor, Trials } from "./trials.ts";

const WORKERS_TO_RULE_OUT_CHANCE = 3;
const LOOKUPS_TO_RULE_OUT_CHANCE = 20_000;
// Chance would hardly put so many in the same places twice.
const FAULTS_TO_RULE_OUT_CHANCE = 20;
const LOOKUPS_TO_REPLAY_CHANCE = 400_000;

export interface Finding {
  /** `state` is what earlier programs have left behind. */
  cause: "program" | "state" | "chance";
  fault: Fault;
  proof: Proof;
}

export interface Lead extends Suspect {
  search: Search;
  original: Program;
  /** What the searching worker has made of the original. Its state may have misled it. */
  shrunk?: Program;
}

/** Shrinks what has failed, and runs the text that would be saved. */
async function findingFrom(trials: Trials, failed: PlayedAgain, mostRounds = 1): Promise<Finding | undefined> {
  if (failed.first === undefined) return undefined;
  const { programs, first } = await trials.shrink(failed, mostRounds);
  const rounds = first?.round ?? 1;
  const fault = await trials.confirm(programs, rounds);
  const cause = programs.length > 1 || rounds > 1 ? "state" : "program";
  return fault && { cause, fault, proof: { programs, rounds } };
}

/** Undefined if the program does not fail on its own. */
export async function findAlone(subject: Subject, { fault, original, shrunk }: Lead): Promise<Finding | undefined> {
  const trials = new Trials(subject, fault.kind);
  const confirmed = shrunk && (await trials.confirm([shrunk]));
  if (confirmed) return { cause: "program", fault: confirmed, proof: { programs: [shrunk] } };
  return findingFrom(trials, await trials.play([original]));
}

/** Chance shows as faults that fall in other places in each worker. */
export async function findChance(subject: Subject, program: Program): Promise<Finding | undefined> {
  const trials = new Trials(subject, "answer");
  const plays: PlayedAgain[] = [];
  for (let worker = 0; worker < WORKERS_TO_RULE_OUT_CHANCE; worker++)
    plays.push(await trials.play([program], roundsFor(program, LOOKUPS_TO_RULE_OUT_CHANCE), FAULTS_TO_RULE_OUT_CHANCE));
  const failed = plays.find(({ first }) => first);
  if (failed?.first === undefined || plays.every(({ pattern }) => pattern === failed.pattern)) return undefined;
  const programs = failed.programs;
  const rounds = roundsFor(programs[0] as Program, LOOKUPS_TO_REPLAY_CHANCE);
  const fault = (await trials.confirm(programs, rounds)) ?? failed.first.fault;
  return { cause: "chance", fault, proof: { programs, rounds } };
}

/** For a program that is right on its own: the same one again and again, or else all that were played before it. */
export async function findState(
  subject: Subject,
  { fault, original, search, played }: Lead,
): Promise<Finding | undefined> {
  const trials = new Trials(subject, fault.kind);
  const repeated = await trials.play([original], roundsFor(original, LOOKUPS_TO_RULE_OUT_CHANCE));
  const rounds = repeated.first?.round;
  if (rounds === 2) return findingFrom(trials, await trials.play([original, original]));
  // With fewer lookups in a round, it takes more rounds.
  if (rounds) return findingFrom(trials, repeated, rounds * (1 + lookupsOf(repeated.programs[0] as Program).length));
  return findingFrom(trials, await trials.play(await trials.recall(search, 0, played)));
}

/** For printing or a stray error, which may come only now and then. */
export async function findAccident(subject: Subject, lead: Lead): Promise<Finding | undefined> {
  const { fault, original, search, played } = lead;
  const trials = new Trials(subject, fault.kind);
  const alone = await findAlone(subject, lead);
  const programs =
    alone?.proof.programs ?? (await trials.play([original], roundsFor(original, LOOKUPS_TO_RULE_OUT_CHANCE))).programs;
  if (alone && (await trials.confirm(programs)) && (await trials.confirm(programs))) return alone;
  const rounds = roundsFor(programs[0] ?? original, LOOKUPS_TO_RULE_OUT_CHANCE);
  const repeated = await trials.confirm(programs, rounds);
  if (repeated) return { cause: "program", fault: repeated, proof: { programs, rounds } };
  // Those were warnings that are each given once.
  if (fault.kind === "printing") return undefined;
  // A timer may throw long after the program that has set it.
  const earlier = await findingFrom(trials, await trials.play(await trials.recall(search, 0, played)));
  return earlier ?? { cause: "program", fault, proof: { search } };
}

/** For a worker that hung or crashed somewhere among those programs of its search. */
export async function findDeath(
  subject: Subject,
  { kind }: Fault,
  search: Search,
  { from, to }: { from: number; to: number },
): Promise<Finding | undefined> {
  const trials = new Trials(subject, kind);
  const recent = await trials.play(await trials.recall(search, from, to));
  if (recent.first || from === 0) return findingFrom(trials, recent);
  return findingFrom(trials, await trials.play(await trials.recall(search, 0, to)));
}
