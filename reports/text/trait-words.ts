// What a strategy's failures amount to, and what to do about them.
import type { TraitResult } from "../../results/schema.ts";
import { isWrongOnPlain } from "../../results/traits.ts";
import { listed } from "./numbers.ts";

type Failure = NonNullable<TraitResult["failure"]>;
type Kind = NonNullable<Failure["kind"]>;

/** As words that follow "it". No limit is the remedy for any of these. */
const KINDS: Record<Kind, { does: string; remedy: string }> = {
  state: {
    does: "gives answers that depend on earlier, unrelated lookups",
    remedy: "Look at module level for a cache with too loose a key, a counter, or an object that is reused.",
  },
  chance: {
    does: "fails only by chance",
    remedy: "Look for Math.random, a clock, a timer or a WeakRef.",
  },
  printing: { does: "prints during its lookups", remedy: "Remove the printing, which would be timed too." },
  rejection: { does: "leaves an error that nothing handles", remedy: "Catch it, or it will end the process." },
  hang: { does: "hangs", remedy: "Look for an endless loop." },
  crash: { does: "ends its process", remedy: "Look for process.exit, or a leak." },
};

// Within one program, only a second create() can leave state behind.
const SETUP_HINT = "For shared-state, look at module level for what belongs to one create().";

/** Undefined for an ordinary wrong answer. */
export function misdeedOf({ trait, failure }: TraitResult): string | undefined {
  if (failure?.kind === undefined) return undefined;
  const hasTrait = failure.kind === "hang" || failure.kind === "crash";
  return `${KINDS[failure.kind].does}${hasTrait ? ` on ${trait}` : ""}`;
}

/** One sentence with its input. */
export function evidenceOf({ kind, input, expected, actual }: Failure): string {
  const isAnswer = kind === undefined || kind === "state" || kind === "chance";
  return isAnswer ? `For ${input}, it should give ${expected}, but gave ${actual}.` : `For ${input}: ${actual}.`;
}

/** Sentences about one strategy's undeclared failures. */
export function failureSentences(failed: [TraitResult, ...TraitResult[]]): string[] {
  const [{ strategy, question }] = failed;
  const sentences = failed.flatMap((result) =>
    result.failure?.kind ? [`${strategy} ${misdeedOf(result)}. ${KINDS[result.failure.kind].remedy}`] : [],
  );
  const wrong = failed.filter(({ failure }) => failure?.kind === undefined);
  if (wrong.some(isWrongOnPlain)) return [...sentences, `${strategy} is wrong on plain classes. Mend it.`];
  if (wrong.length === 0) return sentences;
  const names = listed(wrong.map(({ trait }) => trait));
  const those = wrong.length === 1 ? "that trait" : "those traits";
  // The same state is then their likely cause.
  const hasState = failed.some(({ failure }) => failure?.kind === "state");
  const remedy = hasState ? "Mend the state first." : `Mend it, or add ${those} to its limits.`;
  const hint = wrong.some(({ trait }) => trait === "shared-state") ? ` ${SETUP_HINT}` : "";
  return [...sentences, `${strategy} fails ${names} of ${question}. ${remedy}${hint}`];
}
