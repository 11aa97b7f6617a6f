import type { Results } from "../../results/schema.ts";

/** More time adds nothing to a fixed number of rounds. */
export function moreRoundsAdvice({ environment }: Results): string {
  return environment.rounds === undefined ? "Raise --max-time." : "Raise --rounds, or leave it out.";
}
