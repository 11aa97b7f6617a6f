import { checkTraits } from "../harness/check-traits.ts";
import type { Measurement } from "../harness/measurement.ts";
import type { Session } from "../harness/session.ts";
import { groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import type { TraitResult } from "../results/schema.ts";
import type { Pair } from "./pairs.ts";
import { isUnchanged } from "./pairs.ts";
import type { Strategy } from "./side.ts";

function traitsOf(session: Session, { cell }: Measurement): Promise<TraitResult[]> {
  return checkTraits(session, [cell.runtime], [{ question: cell.question, strategies: [cell.strategy as Strategy] }]);
}

/** It fails now, undeclared, and did not so fail before. Or it passed before, and is now declared a limit. */
function isBroken({ status }: TraitResult, before: TraitResult | undefined): boolean {
  return status === "fail" ? before?.status !== "fail" : status === "limit" && before?.status === "pass";
}

/** Tries the changed strategies on every trait, on both sides. */
export async function checkChangedTraits(
  session: Session,
  pairs: Pair[],
): Promise<{ traits: TraitResult[]; brokenTraits: TraitResult[] }> {
  const changed = groupBy(
    pairs.filter((pair) => pair.head && !isUnchanged(pair)),
    ({ id }) => JSON.stringify([id.question, id.strategy]),
  );
  const found: { traits: TraitResult[]; brokenTraits: TraitResult[] } = { traits: [], brokenTraits: [] };
  for (const [{ head, base }] of changed) {
    const atBase =
      base &&
      traitsOf(session, base).catch((error: unknown) => (error instanceof InputError ? [] : Promise.reject(error)));
    const [traits, before = []] = await Promise.all([traitsOf(session, head as Measurement), atBase]);
    found.traits.push(...traits);
    found.brokenTraits.push(
      ...traits.filter((result) =>
        isBroken(
          result,
          before.find(({ trait }) => trait === result.trait),
        ),
      ),
    );
  }
  return found;
}
