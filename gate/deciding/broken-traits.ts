import type { CellMeasurement } from "../../adapters/cells.ts";
import type { Effort } from "../../adapters/lookups/checking/check-strategy.ts";
import { acrossRuntimes, checkTraits } from "../../adapters/lookups/checking/check-traits.ts";
import type { Runtime } from "../../harness/launching/runtimes.ts";
import type { Session } from "../../harness/session/session.ts";
import { groupBy } from "../../input/collections.ts";
import { InputError } from "../../input/input-error.ts";
import { keyOf } from "../../results/cells.ts";
import type { TraitResult } from "../../results/schema.ts";
import { hasEndedEarly, traitKey } from "../../results/traits.ts";
import type { Strategy } from "../base/side.ts";
import type { Pair } from "../changes/pair.ts";
import { isUnchanged } from "../changes/pair.ts";

function traitsOf(session: Session, { cell }: CellMeasurement, { programs, seed }: Effort): Promise<TraitResult[]> {
  return checkTraits(
    session,
    [cell.runtime],
    [{ question: cell.question, strategies: [cell.strategy as Strategy] }],
    () => ({ programs, seed }),
  );
}

function traitsAtBase(session: Session, base: CellMeasurement, effort: Effort): Promise<TraitResult[]> {
  return traitsOf(session, base, effort).catch((error: unknown) =>
    error instanceof InputError ? [] : Promise.reject(error),
  );
}

/** Whether the base fails every trait that the head declares a limit. */
async function showsLimitsOf(
  session: Session,
  base: CellMeasurement,
  head: CellMeasurement,
  effort: Effort,
): Promise<boolean> {
  const { question } = base.cell;
  const { limits } = head.cell.strategy as Strategy;
  const traits = question.traits.filter(({ name }) => limits.includes(name));
  const results = await traitsAtBase(
    session,
    { ...base, cell: { ...base.cell, question: { ...question, traits } } },
    effort,
  );
  return limits.every((limit) => results.some(({ trait, failure }) => trait === limit && failure));
}

/** It fails now, undeclared, and did not so fail before. Or it passed before, and is now declared a limit. */
function isBroken({ status }: TraitResult, before: TraitResult | undefined): boolean {
  return status === "fail" ? before?.status !== "fail" : status === "limit" && before?.status === "pass";
}

/** A trait that the runtime can no longer try is a new limit, or the change would hide it. */
function asLimitIfLost(result: TraitResult, before: TraitResult | undefined): TraitResult {
  const { reason = "", ...rest } = result;
  if (result.status !== "unsupported" || before?.status !== "pass") return result;
  return {
    ...rest,
    status: "limit",
    failure: { input: "its inputs", expected: "an answer", actual: `none: ${reason}` },
  };
}

/** `pairs` are one strategy's on one runtime. */
async function tryBothSides(
  session: Session,
  pairs: [Pair, ...Pair[]],
  effort: Effort,
): Promise<{ runtime: Runtime; traits: TraitResult[]; broken: TraitResult[] }> {
  const head = pairs[0].head as CellMeasurement;
  const base = pairs[0].base;
  const [after, hasSameLimits] = await Promise.all([
    traitsOf(session, head, effort),
    base && showsLimitsOf(session, base, head, effort),
  ]);
  const isAsDeclared = after.every(({ status }) => status === "pass" || status === "limit");
  // Nothing can be newly broken then, and the whole search would take seconds.
  if (isAsDeclared && hasSameLimits) return { runtime: head.cell.runtime, traits: after, broken: [] };
  const before = base ? await traitsAtBase(session, base, effort) : [];
  const formerly = ({ trait }: TraitResult): TraitResult | undefined => before.find((each) => each.trait === trait);
  // Where none of its cells runs, their verdicts say so already. One that is wrong is tried on nothing else.
  const runs = pairs.some((pair) => pair.head?.failure?.status !== "unsupported") && !hasEndedEarly(after);
  const traits = runs ? after.map((result) => asLimitIfLost(result, formerly(result))) : after;
  return { runtime: head.cell.runtime, traits, broken: traits.filter((result) => isBroken(result, formerly(result))) };
}

/** Tries the changed strategies on every trait, on both sides and on each runtime. */
export async function checkChangedTraits(
  session: Session,
  pairs: Pair[],
  effort: Effort,
): Promise<{ traits: TraitResult[]; brokenTraits: TraitResult[] }> {
  const changed = groupBy(
    pairs.filter((pair) => pair.head && !isUnchanged(pair)),
    ({ id }) => keyOf(id, "scenario", "depth", "classCount", "engine"),
  );
  const tries = [];
  for (const alike of changed) tries.push(await tryBothSides(session, alike, effort));
  const traits = acrossRuntimes(tries);
  const broken = new Set(tries.flatMap((each) => each.broken.map(traitKey)));
  return { traits, brokenTraits: traits.filter((result) => broken.has(traitKey(result))) };
}
