// What has been settled about one strategy, and what is left to try.
import { traitsUsedBy } from "../../../lookup/programs/program.ts";
import { PLAIN, SHARED_STATE } from "../../../lookup/programs/traits.ts";
import type { TraitResult } from "../../../results/schema.ts";
import { isDeath } from "../../../results/traits.ts";
import type { Accident } from "../protocol.ts";
import type { Finding } from "./investigate.ts";
import { ACCIDENT_ROWS, CHANCE_ROW, excerptOf, savedText } from "./saved-program.ts";
import { ACCIDENTS, isAccident, type Subject } from "./subject.ts";

export interface Checked {
  result: TraitResult;
  /** For a failure: the text of the file that replays it. */
  saved?: string;
}

type Verdict = Omit<TraitResult, "question" | "strategy" | "trait"> & Pick<Checked, "saved">;
type FailureKind = NonNullable<TraitResult["failure"]>["kind"];

const SPOILS_PLAIN_CLASSES = "depends on earlier lookups even on plain classes, which no limit excuses";

function kindOf({ cause, fault }: Finding): FailureKind {
  if (cause === "chance" && !isAccident(fault.kind)) return cause;
  if (fault.kind !== "answer") return fault.kind;
  return cause === "state" ? cause : undefined;
}

export class Verdicts {
  readonly #subject: Subject;
  readonly #traits: string[];
  readonly #verdicts = new Map<string, Verdict>();
  /** They have passed, but what their programs leave behind would spoil those of other traits. */
  readonly #spoilers = new Set<string>();
  readonly #mutedAccidents = new Set<Accident>();
  #deaths = 0;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.#traits = subject.question.traits.map(({ name }) => name);
  }

  get untried(): string[] {
    return this.#traits.filter((trait) => !this.#verdicts.has(trait));
  }

  /** The traits that others may be tried on top of. */
  get passed(): string[] {
    return this.#traits.filter(
      (trait) => this.#verdicts.get(trait)?.status === "pass" && !this.isLimit(trait) && !this.#spoilers.has(trait),
    );
  }

  /** Each is told of once. */
  get soughtAccidents(): Accident[] {
    return ACCIDENTS.filter((accident) => !this.#mutedAccidents.has(accident));
  }

  get hasSharedState(): boolean {
    return this.#verdicts.get(SHARED_STATE)?.failure !== undefined;
  }

  /** Rows that are no traits come last. */
  get all(): Checked[] {
    const { question, strategy } = this.#subject;
    return [...new Set([...this.#traits, ...this.#verdicts.keys()])].map((trait) => {
      const { saved, ...verdict } = this.#verdicts.get(trait) as Verdict;
      return { result: { question: question.name, strategy: strategy.name, trait, ...verdict }, saved };
    });
  }

  isLimit(trait: string): boolean {
    return this.#subject.strategy.limits.includes(trait);
  }

  pass(trait: string, note?: string): void {
    if (!this.#verdicts.has(trait)) this.#verdicts.set(trait, { status: "pass", note });
  }

  mute(accident: Accident): void {
    this.#mutedAccidents.add(accident);
  }

  /** What cannot be tried on plain classes cannot be tried at all. */
  skip(trait: string, reason: string): void {
    if (this.#isPlain(trait)) this.#skipTheRest(reason);
    else this.#verdicts.set(trait, { status: "unsupported", reason });
  }

  /** `focus` is the trait that was being tried. It stays untried if the blame falls elsewhere. */
  fail(focus: string, finding: Finding): void {
    const { fault, proof } = finding;
    const row = this.#rowFor(focus, finding);
    const used = proof.programs?.flatMap(traitsUsedBy);
    // It may take so many lookups that plain classes have passed by then.
    const spoilsPlainClasses = row === SHARED_STATE && (this.#isPlain(focus) || used?.length === 0);
    const isExcused = this.isLimit(row) && !spoilsPlainClasses;
    const { input, expected, actual } = fault;
    this.#verdicts.set(row, {
      status: isExcused ? "limit" : "fail",
      failure: { input, expected, actual, program: excerptOf(proof), kind: kindOf(finding) },
      saved: savedText(this.#subject, row, proof),
    });
    if (isAccident(fault.kind)) this.mute(fault.kind);
    if (row === SHARED_STATE) for (const trait of used ?? []) this.#spoilers.add(trait);
    if (spoilsPlainClasses) this.#verdicts.delete(PLAIN);
    // If the blame has fallen elsewhere, the same trait is tried again, and may end in the same way.
    if (isDeath(fault.kind) && (!isExcused || row !== focus)) this.#deaths++;

    const reason = spoilsPlainClasses ? SPOILS_PLAIN_CLASSES : this.#reasonToStop(row, finding);
    if (reason) this.#skipTheRest(`${this.#subject.strategy.name} ${reason}`);
  }

  #isPlain(trait: string): boolean {
    return trait === PLAIN && this.#subject.question.programs !== undefined;
  }

  #rowFor(focus: string, { cause, fault, proof }: Finding): string {
    if (isAccident(fault.kind)) return ACCIDENT_ROWS[fault.kind];
    if (cause === "chance") return CHANCE_ROW;
    if (cause === "state") return SHARED_STATE;
    if (proof.programs === undefined) return focus;
    // A rare fault may show only now, in a program that has shrunk to do without the trait in focus.
    const used = proof.programs.flatMap(traitsUsedBy);
    return used.includes(focus) ? focus : (this.#traits.findLast((trait) => used.includes(trait)) ?? PLAIN);
  }

  #reasonToStop(row: string, { fault }: Finding): string | undefined {
    if (row === CHANCE_ROW) return "depends on chance";
    if (!isDeath(fault.kind)) return this.#isPlain(row) ? "is wrong on plain classes" : undefined;
    const dies = fault.kind === "hang" ? "hangs" : "crashes";
    if (this.#isPlain(row)) return `${dies} on plain classes`;
    // Each one costs a timeout, and a strategy that has passed nothing may well hang on everything.
    const isHopeless = this.#deaths > 1 || (this.#deaths === 1 && this.passed.length === 0);
    return isHopeless ? dies : undefined;
  }

  #skipTheRest(reason: string): void {
    for (const trait of this.untried) this.#verdicts.set(trait, { status: "unsupported", reason });
  }
}
