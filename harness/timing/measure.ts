// The steps of a measurement. Each takes the last one's value, and changes nothing of it.

import { zip } from "../../input/collections.ts";
import { wholeNs } from "../../results/cells.ts";
import type { Cell, Memory } from "../../results/schema.ts";
import { MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import { summarize } from "../../results/statistics/summarize.ts";
import type { Benchmark, Measurement } from "../benchmark.ts";
import type { MemorySeconds } from "../inspecting/footprints.ts";
import { onEveryCore } from "../launching/cpus.ts";
import { isBrowser } from "../launching/runtimes.ts";
import { type Footprint, SLOW_CALL_NS } from "../protocol.ts";
import { type Progress, type Session, unlessInterrupted } from "../session/session.ts";
import type { Budget, Limits } from "./budget.ts";
import { DROPPED, type HeatResult, repeatingIf, type Shuffler } from "./heat.ts";
import { entrantsOf, type Round, type RoundSettings, surveyLengthAmong } from "./round-job.ts";
import { type Need, runRounds, type Schedule } from "./schedule.ts";
import type { Timer } from "./timer.ts";

// Once the outcome is certain. It is enough for a small gate to show all that has changed.
const SECONDS_FOR_THE_REST = 25;
// For a call of about a millisecond: enough to rule a leak out, and to tell one from a cache.
const SECONDS_FOR_MEMORY: MemorySeconds = { usual: 3, most: 30 };
const LEAST_SECONDS_FOR_MEMORY = 0.5;

const NO_TIME_FOR_MEMORY: Footprint = { note: "no time was left. Raise --max-time", isCutShort: true };

/** What a command asks of the harness. */
export interface Orders<Measured extends Measurement> extends RoundSettings {
  timer: Timer;
  budget: Budget;
  limits: Limits;
  random: Shuffler;
  /** Gives each group's need, in order. */
  assess: (groups: Measured[][]) => Need[];
  wantsSecondOpinion?: (measurement: Measured) => boolean;
  wantsFootprint?: (measurement: Measured) => boolean;
  /** When the outcome became certain, on the session's clock. What is left then gets only a brief look. */
  certainSince?: () => number | undefined;
}

export type Clock = Pick<Session, "elapsedSeconds" | "timeoutSeconds" | "signal" | "watcher">;

export interface Timed<Measured> {
  groups: Measured[][];
  /** Ctrl-C cut it short. */
  partial: boolean;
  pinned: boolean;
}

/** What the steps share. */
interface Work<Measured extends Measurement> extends Orders<Measured> {
  session: Clock;
  cpus: (number | undefined)[];
  surveyNsOf: Round["surveyNsOf"];
  onHeat: Schedule<Measured>["onHeat"];
}

/** On one CPU, work that runs side by side would read as if it ran in a row. */
function needsMachine(group: Measurement[]): boolean {
  return group.some(({ behaviour }) => behaviour.startsOtherCode || behaviour.waitsForEvents);
}

function cpusFor(groups: Measurement[][], timer: Timer): (number | undefined)[] {
  const measurements = groups.flat();
  if (groups.length > 0 && groups.every(needsMachine)) return [undefined];
  const available = timer.cpus();
  // A page's clock cannot leave out the time that another heat takes from it.
  return measurements.some(({ benchmark }) => isBrowser(benchmark.runtime)) ? available.slice(-1) : available;
}

function scheduleOf<Measured extends Measurement>(
  work: Work<Measured>,
  assess: Schedule<Measured>["assess"],
  isPastBudget: Schedule<Measured>["isOutOfTime"],
): Schedule<Measured> {
  const { session, timer, cpus, random, isPaired, onHeat } = work;
  const isOutOfTime = (members: Measured[]): boolean => session.signal.aborted || isPastBudget(members);
  const runHeat: Schedule<Measured>["runHeat"] = async (members, slot) => {
    const cpu = needsMachine(members) ? undefined : cpus[slot];
    const isBrief = work.certainSince?.() !== undefined;
    const run = async (cramped?: Measured[]): Promise<HeatResult[]> => {
      const entrants = entrantsOf(members, {
        ...work,
        startsAt: random.fraction(),
        isPinned: cpu !== undefined,
        isBrief,
        cramped,
      });
      const heat = { entrants, slot, cpu, isPaired, random, isOutOfTime: () => isOutOfTime(members) };
      return (await unlessInterrupted(session, timer.runHeat(heat))) ?? members.map(() => DROPPED);
    };
    // Garbage that outlives our small young generation gets the one that plain Node would grow to.
    const isCramped = (result?: HeatResult): boolean =>
      result !== undefined && "timing" in result && result.timing.hasCostlySurvivors === true;
    const first = await run();
    if (isBrief) return first;
    return repeatingIf(isCramped, first, () => run(members.filter((_, index) => isCramped(first[index]))));
  };
  return { assess, isOutOfTime, runHeat, slots: cpus.length, needsMachine, random, onHeat };
}

function exactly(rounds: number): (groups: Measurement[][]) => Need[] {
  return (groups) =>
    groups.map((group) => ({
      members: [...group.keys()].filter((index) => (group[index] as Measurement).rounds.length < rounds),
      minimumRounds: rounds,
    }));
}

type Deadlines = Pick<Work<Measurement>, "session" | "budget" | "certainSince">;

function secondsLeftOf({ session, budget, certainSince }: Deadlines): number {
  const forRest = (certainSince?.() ?? Number.POSITIVE_INFINITY) + SECONDS_FOR_THE_REST;
  return Math.min(budget.deadline, forRest) - session.elapsedSeconds();
}

function isPastDeadline(work: Deadlines): boolean {
  return secondsLeftOf(work) <= 0;
}

/** Every benchmark's first round, whatever the budget. It says how long the other rounds must be. An alarm does not wait for them all. */
function survey<Measured extends Measurement>(groups: Measured[][], work: Work<Measured>): Promise<Measured[][]> {
  const withAlarms = (current: Measured[][]): Need[] =>
    zip(work.assess(current), exactly(1)(current)).map(([need, first]) => (need.isAlarming ? need : first));
  const assess = work.isPaired && !work.limits.rounds ? withAlarms : exactly(1);
  const isPastBudget = (members: Measured[]): boolean =>
    members.every(({ rounds }) => rounds.length > 0) && isPastDeadline(work);
  return runRounds(groups, scheduleOf(work, assess, isPastBudget));
}

/** What each keeps in memory, in order, as far as the budget allows. */
export async function footprintsOf<Measured extends Measurement>(
  measurements: Measured[],
  work: Deadlines & Pick<Work<Measured>, "timer">,
): Promise<Map<Measured, Measured>> {
  const { session, timer, certainSince } = work;
  const fairShare = Math.max(LEAST_SECONDS_FOR_MEMORY, secondsLeftOf(work) / 2 / measurements.length);
  const footprints = await onEveryCore(measurements, async (measurement) => {
    const secondsLeft = secondsLeftOf(work);
    if (secondsLeft <= 0) return NO_TIME_FOR_MEMORY;
    // While they may decide something, the rounds need the other half.
    const share = certainSince?.() === undefined ? secondsLeft / 2 : secondsLeft;
    const seconds = {
      usual: Math.min(SECONDS_FOR_MEMORY.usual, fairShare),
      most: Math.min(SECONDS_FOR_MEMORY.most, share),
    };
    return unlessInterrupted(session, timer.footprint(measurement, seconds));
  });
  return new Map(zip(measurements, footprints).map(([each, footprint]) => [each, { ...each, footprint }]));
}

/** One that has failed in its survey is among them, since a leak may be the cause. */
async function withFootprints<Measured extends Measurement>(
  groups: Measured[][],
  wanted: Set<Benchmark>,
  work: Work<Measured>,
): Promise<Measured[][]> {
  const latest = await footprintsOf(
    groups.flat().filter(({ benchmark }) => wanted.has(benchmark)),
    work,
  );
  return groups.map((group) => group.map((each) => latest.get(each) ?? each));
}

/** Has an engine time some benchmarks by itself, as far as the budget allows. */
async function askEngines<Measured extends Measurement>(
  groups: Measured[][],
  { session, timer, cpus, budget, wantsSecondOpinion }: Work<Measured>,
): Promise<Measured[][]> {
  const waiting = groups
    .flat()
    .filter((each) => !each.benchmark.isStartUp && !each.failure && wantsSecondOpinion?.(each));
  const opinions = new Map<Measured, number | undefined>();
  const secondsLeft = (): number => budget.deadline - session.elapsedSeconds();
  const askOn = async (cpu: number | undefined): Promise<void> => {
    for (let next = waiting.shift(); next && secondsLeft() > 0; next = waiting.shift()) {
      // An engine decides for itself how long it runs, and our own rounds need the other half.
      const mostSeconds = Math.min(secondsLeft() / 2, session.timeoutSeconds);
      opinions.set(next, await timer.askEngine(next, { cpu: needsMachine([next]) ? undefined : cpu, mostSeconds }));
    }
  };
  await Promise.all(cpus.map((cpu) => unlessInterrupted(session, askOn(cpu))));
  return groups.map((group) => group.map((each) => ({ ...each, engineNs: opinions.get(each) })));
}

/** No budget that was worked out before the call was known would hold enough of its rounds for an interval. */
function isTooSlowForBudget({ benchmark, rounds }: Measurement): boolean {
  return rounds.length < MINIMUM_ROUNDS && rounds.every(({ ns }) => wholeNs(benchmark.id, ns) > SLOW_CALL_NS);
}

/** Further rounds, until all is settled or the budget is spent. */
function time<Measured extends Measurement>(groups: Measured[][], work: Work<Measured>): Promise<Measured[][]> {
  const { budget, limits, assess } = work;
  const isPastBudget = (members: Measured[]): boolean =>
    isPastDeadline(work) && (budget.isFirm || !members.some(isTooSlowForBudget));
  return runRounds(groups, scheduleOf(work, limits.rounds ? exactly(limits.rounds) : assess, isPastBudget));
}

function progressOf(now: number, { seconds, startedAt }: Budget, shareOfRounds: number): Omit<Progress, "round"> {
  const fraction = Math.min(1, Math.max((now - startedAt) / seconds, shareOfRounds));
  return Number.isFinite(seconds) ? { fraction, secondsLeft: Math.max(0, startedAt + seconds - now) } : { fraction };
}

/** The benchmarks of a group are compared with each other, and so are timed together. */
export async function measure<Measured extends Measurement>(
  session: Clock,
  groups: Measured[][],
  orders: Orders<Measured>,
): Promise<Timed<Measured>> {
  const { budget, limits, timer } = orders;
  const cpus = cpusFor(groups, timer);
  let heats = 0;
  const onHeat = (round: number): void => {
    heats++;
    const shareOfRounds = limits.rounds ? heats / (limits.rounds * groups.length) : 0;
    session.watcher({ step: "timing", round, ...progressOf(session.elapsedSeconds(), budget, shareOfRounds) });
  };
  const work = {
    ...orders,
    session,
    cpus,
    onHeat,
    surveyNsOf: surveyLengthAmong(groups, limits),
  };

  const toWeigh = groups.flat().filter((each) => !each.failure && orders.wantsFootprint?.(each));

  const surveyed = await survey(groups, work);
  const weighed = await withFootprints(surveyed, new Set(toWeigh.map(({ benchmark }) => benchmark)), work);
  const withOpinions = await askEngines(weighed, work);
  const timed = await time(withOpinions, work);
  timer.release();
  return { groups: timed, partial: session.signal.aborted, pinned: cpus[0] !== undefined };
}

/** As the results file has it. Undefined without any figure. */
export function memoryOf({ heldBytes, leakedBytes }: Footprint = {}): Memory | undefined {
  return (heldBytes ?? leakedBytes) === undefined ? undefined : { heldBytes, leakedBytes };
}

/** The last step: the cell of each measurement that has failed or has at least one round. */
export function toCells<Measured extends Measurement>(
  measurements: Measured[],
  precision: number,
): Map<Measured, Cell> {
  const timed = measurements.filter(({ failure, rounds }) => failure === undefined && rounds.length > 0);
  const summaries = summarize(
    timed.map(({ benchmark, rounds }) => ({ ...benchmark.id, rounds: [...rounds] })),
    precision,
  );
  const summaryOf = new Map(zip(timed, summaries));
  const cells = new Map<Measured, Cell>();
  for (const measurement of measurements) {
    const { benchmark, failure, engineNs, footprint } = measurement;
    const kept = footprint && { memory: memoryOf(footprint), memoryNote: footprint.note };
    const summary = summaryOf.get(measurement);
    if (failure !== undefined) {
      const status = failure.status === "invalid" ? "error" : failure.status;
      cells.set(measurement, { ...benchmark.id, status, message: failure.message, ...kept });
    } else if (summary) cells.set(measurement, { ...summary, ...(engineNs && { engineNs }), ...kept });
  }
  return cells;
}
