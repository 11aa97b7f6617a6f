// Asks new workers whether one kind of fault comes back.

import { writeFileSync } from "node:fs";
import type { JobOutcome } from "../../../harness/launching/run-job.ts";
import { lookupsOf, type Program } from "../../../lookup/programs/program.ts";
import { shrink } from "../../../lookup/programs/shrink.ts";
import { isDeath } from "../../../results/traits.ts";
import type { Accident, CheckReply, Fault, FaultKind, PlayedAgain, Search } from "../protocol.ts";
import { savedText } from "./saved-program.ts";
import { faultOfDeath, isAccident, runCheckJob, type Subject } from "./subject.ts";

const MOST_TRIES_TO_SHRINK = 200;
const MOST_SECONDS_TO_SHRINK = 20;
// A worker says that it is alive five times a second.
const SECONDS_THAT_LOOK_LIKE_A_HANG = 0.3;
// With the first suspicion and the last wait, a hang stays within two timeouts.
const SHARE_OF_TIMEOUT_TO_SHRINK = 0.25;

function lastInputOf(programs: Program[]): string {
  const last = programs.at(-1)?.steps.at(-1);
  return last?.kind === "lookup" ? `lookup(${last.source})` : "its set-up";
}

/** The programs as far as a worker had announced them when it died. */
function announced(programs: Program[], { replies }: JobOutcome<CheckReply>): Program[] {
  const begun: Program[] = [];
  for (const { index, step } of replies("playing")) {
    if (step) begun[index]?.steps.push(step);
    else begun[index] = { ...(programs[index] as Program), steps: [] };
  }
  return begun;
}

export class Trials {
  readonly #subject: Subject;
  readonly #kind: FaultKind;
  readonly #sought: Accident[];

  constructor(subject: Subject, kind: FaultKind) {
    this.#subject = subject;
    this.#kind = kind;
    this.#sought = isAccident(kind) ? [kind] : [];
  }

  async recall(search: Search, from: number, to: number): Promise<Program[]> {
    const { replies } = await runCheckJob(this.#subject, { task: "recall", search, from, to }, []);
    return replies("recalled")[0]?.programs ?? [];
  }

  /** It has a `first` fault only of the kind in question. */
  async play(programs: Program[], rounds = 1, mostFaults = 1): Promise<PlayedAgain> {
    const announces = isDeath(this.#kind);
    const patienceSeconds = this.#kind === "hang" ? SECONDS_THAT_LOOK_LIKE_A_HANG : undefined;
    const task = { task: "play", programs, rounds, mostFaults, announces } as const;
    const outcome = await runCheckJob(this.#subject, task, this.#sought, { patienceSeconds });
    const played: PlayedAgain = outcome.replies("played")[0] ?? { programs: announced(programs, outcome), pattern: "" };
    const first = outcome.failure ? { fault: faultOfDeath(outcome.failure, ""), round: 1 } : played.first;
    return { ...played, first: first?.fault.kind === this.#kind && played.programs.length > 0 ? first : undefined };
  }

  /** `failed` is what `play` has given for programs that fail. */
  async shrink(failed: PlayedAgain, rounds = 1): Promise<PlayedAgain> {
    const { elapsedSeconds, timeoutSeconds } = this.#subject.session;
    const seconds = this.#kind === "hang" ? SHARE_OF_TIMEOUT_TO_SHRINK * timeoutSeconds : MOST_SECONDS_TO_SHRINK;
    const deadline = elapsedSeconds() + seconds;
    let triesLeft = MOST_TRIES_TO_SHRINK;
    let smallest = failed;
    await shrink(failed.programs, async (programs) => {
      // Earlier programs would get the blame, so there is always time to try without them.
      const isFirstTry = triesLeft === MOST_TRIES_TO_SHRINK && failed.programs.length > 1;
      if (triesLeft === 0 || (elapsedSeconds() > deadline && !isFirstTry)) return false;
      triesLeft--;
      const played = await this.play(programs, rounds);
      if (played.first) smallest = played;
      return played.first !== undefined;
    });
    return smallest;
  }

  /** Runs the very text that would be saved. */
  async confirm(programs: Program[], rounds = 1): Promise<Fault | undefined> {
    const file = this.#subject.session.scratchPath(".mjs");
    writeFileSync(file, savedText(this.#subject, "", { programs, rounds }));
    const task = { task: "replay", saved: { file }, showsPrinting: false } as const;
    const { replies, failure } = await runCheckJob(this.#subject, task, this.#sought);
    const fault = failure ? faultOfDeath(failure, lastInputOf(programs)) : replies("replayed")[0]?.fault;
    if (fault?.kind !== this.#kind) return undefined;
    // In one round, the last step is the one that fails, and its source says more than a description.
    return rounds === 1 && fault.kind !== "rejection" ? { ...fault, input: lastInputOf(programs) } : fault;
  }
}

/** How often to play the program for about that many lookups. */
export function roundsFor(program: Program, lookups: number): number {
  // Building such a chain takes as long as a thousand lookups.
  const cost = program.lines.some(({ traits }) => traits.includes("long-chains")) ? 1000 : 20;
  return Math.ceil(lookups / (cost + lookupsOf(program).length));
}
