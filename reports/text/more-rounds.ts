import type { Results } from "../../results/schema.ts";

/** More time adds nothing to a fixed number of rounds. */
export function moreRoundsAdvice({ environment, partial }: Results): string {
  if (partial) return "Let it run to its end.";
  return environment.rounds === undefined
    ? `Raise --max-time above the ${Math.ceil(environment.seconds)} s that this took.`
    : "Raise --rounds, or leave it out.";
}
