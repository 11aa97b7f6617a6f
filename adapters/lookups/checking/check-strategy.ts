// Searches one strategy's traits. A worker ends at its first fault, which new workers then look into.

import type { JobOutcome } from "../../../harness/launching/run-job.ts";
import type { Failure } from "../../../harness/protocol.ts";
import type { CheckReply, Fault, Search } from "../protocol.ts";
import { type Finding, findAccident, findAlone, findChance, findDeath, findState, type Lead } from "./investigate.ts";
import { faultOfDeath, isAccident, runCheckJob, type Subject } from "./subject.ts";
import { type Checked, Verdicts } from "./verdicts.ts";

/** How hard to search. */
export type Effort = Pick<Search, "programs" | "seed">;

// A silence this long is looked into. The whole timeout is waited out once, on the shrunk program.
const SUSPICIOUS_SHARE_OF_TIMEOUT = 1 / 8;
const LEAST_SUSPICIOUS_SECONDS = 0.3;

export class StrategyCheck {
  readonly #subject: Subject;
  readonly #effort: Effort;
  readonly #verdicts: Verdicts;
  /** A worker has died for no reason that could be found, so the next gets the whole timeout. */
  #isPatient = false;

  constructor(subject: Subject, effort: Effort) {
    this.#subject = subject;
    this.#effort = effort;
    this.#verdicts = new Verdicts(subject);
  }

  /** The trait that it has come to. */
  get focus(): string {
    return this.#verdicts.untried[0] ?? "";
  }

  async run(): Promise<Checked[]> {
    while (this.#verdicts.untried.length > 0) await this.#searchOn();
    return this.#verdicts.all;
  }

  #nextSearch(): Search {
    const { untried, passed } = this.#verdicts;
    // No trait is tried on top of a limit, nor in a worker that one may have spoilt.
    const limit = untried.findIndex((trait) => this.#verdicts.isLimit(trait));
    return { traits: limit < 0 ? untried : untried.slice(0, limit + 1), passed, ...this.#effort };
  }

  async #searchOn(): Promise<void> {
    const planned = this.#nextSearch();
    const { timeoutSeconds } = this.#subject.session;
    const suspicious = Math.max(LEAST_SUSPICIOUS_SECONDS, SUSPICIOUS_SHARE_OF_TIMEOUT * timeoutSeconds);
    const outcome = await runCheckJob(
      this.#subject,
      { task: "search", search: planned },
      this.#verdicts.soughtAccidents,
      {
        patienceSeconds: this.#isPatient ? undefined : Math.min(suspicious, timeoutSeconds),
        onReply: (reply) => {
          if (reply.type === "passed") this.#verdicts.pass(reply.trait, reply.note);
        },
      },
    );
    const [suspect] = outcome.replies("suspect");
    // A replay of it must not go on to what the strategy does not claim.
    const search = { ...planned, traits: planned.traits.slice(0, planned.traits.indexOf(this.focus) + 1) };
    if (suspect?.original) {
      const shrunk = outcome.replies("shrunk")[0]?.program;
      await this.#followLead({ ...suspect, original: suspect.original, shrunk, search });
    } else if (suspect) await this.#tryCasesAgain(suspect.fault, search);
    else if (outcome.failure) await this.#lookIntoDeath(outcome.failure, outcome, search);
  }

  async #followLead(lead: Lead): Promise<void> {
    const { focus } = this;
    const { fault, search } = lead;
    const verdicts = this.#verdicts;
    if (isAccident(fault.kind)) {
      const accident = await findAccident(this.#subject, lead);
      return accident ? verdicts.fail(focus, accident) : verdicts.mute(fault.kind);
    }
    const alone = await findAlone(this.#subject, lead);
    const program = alone?.proof.programs?.[0] ?? lead.original;
    const chance = verdicts.isLimit(focus) ? undefined : await findChance(this.#subject, program);
    const finding = chance ?? alone;
    if (finding) return verdicts.fail(focus, finding);

    if (verdicts.hasSharedState || verdicts.isLimit(focus)) {
      const reason = `${this.#subject.strategy.name} went wrong there, but only after earlier programs`;
      // If other traits came before it in that worker, a new one may get through.
      if (search.traits[0] === focus) verdicts.skip(focus, reason);
      return;
    }
    const unexplained: Finding = { cause: "chance", fault, proof: { search } };
    verdicts.fail(focus, (await findState(this.#subject, lead)) ?? unexplained);
  }

  /** For a trait that is written by hand. */
  async #tryCasesAgain(first: Fault, earlier: Search): Promise<void> {
    const { focus } = this;
    const search = { ...earlier, traits: [focus], passed: [] };
    const { replies, failure } = await runCheckJob(
      this.#subject,
      { task: "search", search },
      this.#verdicts.soughtAccidents,
    );
    const fault = failure ? faultOfDeath(failure, first.input) : replies("suspect")[0]?.fault;
    if (fault) this.#verdicts.fail(focus, { cause: "program", fault, proof: { search } });
    // Only a worker that had done nothing else shows that it is not always right on its own.
    else if (earlier.traits[0] === focus && first.kind !== "hang")
      this.#verdicts.fail(focus, { cause: "chance", fault: first, proof: { search } });
    else this.#verdicts.pass(focus);
  }

  async #lookIntoDeath(failure: Failure, { replies }: JobOutcome<CheckReply>, search: Search): Promise<void> {
    const { focus } = this;
    if (!search.traits.includes(focus)) return;
    if (failure.status === "unsupported") return this.#verdicts.skip(focus, failure.message);
    const summary = this.#subject.question.traits.find(({ name }) => name === focus)?.summary ?? focus;
    const fault = faultOfDeath(failure, summary);
    const batch = replies("searching").findLast(({ trait }) => trait === focus);
    if (batch === undefined) {
      const hadWholeTimeout = fault.kind === "hang" && search.traits[0] === focus;
      if (!hadWholeTimeout) return this.#tryCasesAgain(fault, search);
      return this.#verdicts.fail(focus, { cause: "program", fault, proof: { search: { ...search, traits: [focus] } } });
    }
    const finding = await findDeath(this.#subject, fault, search, batch);
    if (finding) this.#verdicts.fail(focus, finding);
    else if (this.#isPatient) this.#verdicts.fail(focus, { cause: "chance", fault, proof: { search } });
    else this.#isPatient = true;
  }
}
