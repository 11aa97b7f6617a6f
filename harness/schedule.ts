// Decides who is timed with whom, and for how many rounds. It takes its clock and its heats from outside.
import type { Random } from "../lookup/random.ts";
import type { Contender } from "./contenders.ts";
import type { RunHeat } from "./heat.ts";

/** The most workers alive at once. It bounds the memory of a run, however many cells it has. */
export const HEAT_SIZE = 24;
export const MOST_ROUNDS = 200;

/** Contenders that are compared with each other, and so are always timed together. */
export interface Match {
  contenders: Contender[];
  /** Rounds in all that it gets even past `softDeadline`, going by what it has shown so far. */
  roundsOwed: () => number;
  needsMore: () => boolean;
}

export interface Progress {
  round: number;
  fraction: number;
  secondsLeft: number;
}

export interface Schedule {
  runHeat: RunHeat;
  random: Random;
  /** In seconds, like the deadlines. */
  now: () => number;
  /** No round beyond those owed starts unless it is expected to end by then. */
  softDeadline: number;
  /** The same for every round but the first. */
  hardDeadline: number;
  onProgress: (progress: Progress) => void;
}

const living = ({ contenders }: Match): Contender[] => contenders.filter(({ failure }) => failure === undefined);

function workersOwedTo(match: Match): number {
  const owed = match.roundsOwed();
  return living(match).reduce((sum, { rounds }) => sum + Math.max(0, owed - rounds.length), 0);
}

/** As few heats as will do, of even size. Only a match too large for any heat is split. */
function drawHeats(matches: Match[], random: Random): Contender[][] {
  const teams = random.shuffled(matches).flatMap((match) => {
    const members = random.shuffled(living(match));
    const parts = Math.ceil(members.length / HEAT_SIZE);
    return Array.from({ length: parts }, (_, part) => members.filter((_, index) => index % parts === part));
  });
  const heats: Contender[][] = Array.from({ length: Math.ceil(teams.flat().length / HEAT_SIZE) }, () => []);
  for (const team of teams) {
    const emptiest = heats.reduce((a, b) => (b.length < a.length ? b : a));
    if (emptiest.length + team.length <= HEAT_SIZE) emptiest.push(...team);
    else heats.push(team);
  }
  return heats;
}

/** Adds observations, or a failure, to the contenders as each heat ends, so that an interruption loses one heat. */
export async function runRounds(matches: Match[], schedule: Schedule): Promise<void> {
  const { runHeat, random, now, softDeadline, hardDeadline, onProgress } = schedule;
  const start = now();
  let workersDone = 0;
  let heat = 0;
  const secondsFor = (workers: number): number => (workersDone === 0 ? 0 : (workers * (now() - start)) / workersDone);
  const workersOwed = (): number => matches.reduce((sum, match) => sum + workersOwedTo(match), 0);

  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const isOwed = (match: Match): boolean => round <= match.roundsOwed();
    const wanted = matches.filter((match) => living(match).length > 0 && (isOwed(match) || match.needsMore()));
    if (wanted.length === 0) return;
    const owed = wanted.filter(isOwed);
    const isShortOfTime = now() + secondsFor(wanted.flatMap(living).length) > softDeadline;
    const deadline = owed.length > 0 ? hardDeadline : Math.min(softDeadline, hardDeadline);
    for (const contenders of drawHeats(owed.length > 0 && isShortOfTime ? owed : wanted, random)) {
      if (round > 1 && now() + secondsFor(contenders.length) > deadline) return;
      for (const [index, result] of (await runHeat(contenders)).entries()) {
        const contender = contenders[index] as Contender;
        if ("failure" in result) contender.failure = result.failure;
        else contender.rounds.push({ heat, ...result.timing });
      }
      heat++;
      workersDone += contenders.length;
      const planned = Math.max(now() + secondsFor(workersOwed()), Number.isFinite(softDeadline) ? softDeadline : 0);
      const end = Math.max(now(), Math.min(planned, hardDeadline));
      onProgress({ round, fraction: (now() - start) / (end - start), secondsLeft: end - now() });
    }
  }
}
