import { quote } from "shlex";
import { groupBy } from "../../input/collections.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { FEWEST_ROUNDS } from "../../results/statistics/interval.ts";
import { acceptHint } from "./accept-hint.ts";
import { lineSentences } from "./line-words.ts";
import { moreRoundsAdvice } from "./more-rounds.ts";
import { placeOf } from "./names.ts";
import { changeInWords, count, listed, whole } from "./numbers.ts";
import { misdeedOf } from "./trait-words.ts";

const TITLES: Record<Gate["outcome"], string> = {
  passed: "The gate passed",
  failed: "The gate failed",
  undecided: "The gate is undecided",
};

export function gateTitle({ outcome }: Gate): string {
  return TITLES[outcome];
}

export function revisionName({ ref, commit }: Gate["base"]): string {
  return commit === "" || commit.startsWith(ref) ? ref : `${ref} (${commit.slice(0, 7)})`;
}

export function verdictLabel({ verdict, accepted, notCompared, neverRan }: Comparison): string {
  if (notCompared) return "not compared";
  if (neverRan) return "unsupported";
  return accepted ? `${verdict} (accepted)` : verdict;
}

function ageOfFault(cells: Comparison[]): string {
  const older = cells.filter(({ failedBefore }) => failedBefore).length;
  if (older === cells.length) return " It fails at the base too, so the fault is older than this change.";
  if (older > 0) return ` The base fails in ${whole(older)} of them too.`;
  return cells.every(({ failedBefore }) => failedBefore === false) ? " The base does not, so the fault is new." : "";
}

/** The planned cells come first, as they were counted when the gate began. */
function whatWasCompared(comparisons: Comparison[]): string {
  const extra = comparisons.filter((cell) => cell.extra).length;
  const imports = comparisons.filter(({ part }) => part).length;
  return listed([
    count(comparisons.length - extra - imports, "cell"),
    ...(extra > 0 ? [`${whole(extra)} more for changed lines`] : []),
    ...(imports > 0 ? [count(imports, "import")] : []),
  ]);
}

/** For a cell whose whole interval may lie beyond the threshold. */
function whyNoVerdict({ baseRounds, floorNs }: Comparison): string {
  if (baseRounds.length < FEWEST_ROUNDS) return `, but a verdict takes ${FEWEST_ROUNDS} rounds`;
  return floorNs ? `, which counts only beyond ${floorNs / 1e6} ms` : "";
}

function brokenTraitSentence(result: Gate["brokenTraits"][number]): string {
  const { strategy, trait, failure, status, accepted } = result;
  const sentences = [
    `${strategy} now ${misdeedOf(result) ?? `gets ${trait} wrong`}.`,
    `For ${failure?.input}, it should give ${failure?.expected}, but gave ${failure?.actual}.`,
  ];
  if (status === "fail") sentences.push('"lookup-bench check" saves a program that shows it.');
  if (accepted) sentences.push("That is accepted.");
  else if (status === "limit")
    sentences.push(`If the new limit is intended, add --accept ${quote(`${strategy}/${trait}`)}.`);
  return sentences.join(" ");
}

/** What was compared, then each reason for the outcome, worst first. */
export function gateSentences(
  results: Results,
  { base, head, threshold, comparisons, budgets, brokenTraits, lines, omissions = [], outcome }: Gate,
): string[] {
  const byStrategy = (label: string): [Comparison, ...Comparison[]][] =>
    groupBy(
      comparisons.filter((comparison) => verdictLabel(comparison) === label),
      ({ question, strategy }) => `${question}/${strategy}`,
    );
  const hasOtherDoubt =
    results.partial ||
    omissions.length > 0 ||
    [...comparisons.filter(({ accepted }) => !accepted), ...budgets].some(({ verdict }) => verdict === "undecided");
  const isOnlyUntimed = outcome === "undecided" && !hasOtherDoubt;
  const mayHaveMoreLines = comparisons.some(
    ({ verdict, changedFiles, ratio }) => verdict !== "unchanged" || changedFiles || ratio,
  );
  const isShard = results.shard !== undefined;
  const tally = groupBy(comparisons, verdictLabel).map((same) => `${same.length} ${verdictLabel(same[0])}`);
  const extreme = (cell: Comparison): string =>
    `${changeInWords(cell.ratio?.estimate ?? 1)} on ${placeOf(results, cell)}`;
  const undecidedSentence = (cells: [Comparison, ...Comparison[]]): string => {
    const [worst] = cells;
    const warning = `Warning: ${worst.strategy} is undecided in ${count(cells.length, "cell")}, so a slowdown is not ruled out.`;
    if (worst.note && !worst.ratio)
      return `${warning} If it is intended that ${worst.note}, add ${acceptHint(cells, comparisons, isShard, false)}.`;
    const looksSlower = (worst.ratio?.estimate ?? 1) > 1 + threshold / 100;
    const suspicion = looksSlower ? `It measured ${extreme(worst)}${whyNoVerdict(worst)}. ` : "";
    return `${warning} ${suspicion}${moreRoundsAdvice(results)}`;
  };
  const skipped = comparisons.filter((cell) => verdictLabel(cell) === "unchanged" && !cell.ratio).length;
  const ofSkipped =
    skipped > 0
      ? ` The same code runs on both sides of ${whole(skipped)}, which ${skipped === 1 ? "was" : "were"} not timed.`
      : "";
  return [
    `${whatWasCompared(comparisons)}${head ? ` of ${revisionName(head)}` : ""} against ${revisionName(base)}, with a threshold of ${threshold}%: ${listed(tally) || "none in this shard"}.${ofSkipped}`,
    ...groupBy(
      comparisons.filter(({ floorNs }) => floorNs),
      ({ part }) => part,
    ).map(
      ([{ part, floorNs = 0 }]) =>
        `${part ? "An import" : "A start-up"} counts as slower once it is ${floorNs / 1e6} ms beyond the threshold.`,
    ),
    ...byStrategy("failed").map(
      (cells) =>
        `${cells[0].strategy} failed in ${count(cells.length, "cell")}. On ${placeOf(results, cells[0])}, ${cells[0].note?.replace(/\.$/, "")}.${ageOfFault(cells)}`,
    ),
    ...brokenTraits.map(brokenTraitSentence),
    ...byStrategy("slower").map(
      (cells) =>
        `${cells[0].strategy} is slower in ${count(cells.length, "cell")}, at worst ${extreme(cells[0])}. If that is intended, add ${acceptHint(cells, comparisons, isShard)}.`,
    ),
    ...byStrategy("faster").map(
      (cells) =>
        `${cells[0].strategy} is faster in ${count(cells.length, "cell")}, at best ${extreme(cells.at(-1) as Comparison)}.`,
    ),
    ...(results.profiles ?? [])
      .filter(({ missing }) => missing)
      .map(
        (profile) =>
          `There is no profile of ${profile.strategy} on ${placeOf(results, profile)}, since ${profile.missing}.`,
      ),
    ...budgets
      .filter(({ verdict }) => verdict !== "held")
      .map(({ verdict, rule, measured }) => `A budget is ${verdict}: ${rule}. Measured: ${measured}.`),
    ...byStrategy("not compared").flatMap((cells) =>
      groupBy(cells, ({ note }) => note).map(
        (same) => `${same[0].strategy} was not compared in ${count(same.length, "cell")}: ${same[0].note}.`,
      ),
    ),
    ...omissions.map(({ what, reason }) => `${what} were not all compared: ${reason}.`),
    ...byStrategy("undecided").map(undecidedSentence),
    ...byStrategy("new").map(
      (cells) =>
        `Warning: ${cells[0].strategy} is new in ${count(cells.length, "cell")}, so there is no earlier speed to hold it to.`,
    ),
    ...(lines ? lineSentences(lines, mayHaveMoreLines) : []),
    ...(isOnlyUntimed ? ["That leaves the gate undecided, since --fail-on-untimed is set."] : []),
  ];
}
