// What a gate compared, and each reason for its outcome, as sentences.

import { quote } from "shlex";
import { distinct, groupBy } from "../../input/collections.ts";
import { standingVerdicts } from "../../results/at-fault.ts";
import type { Comparison, Gate, Results } from "../../results/schema.ts";
import { MINIMUM_ROUNDS } from "../../results/statistics/interval.ts";
import { acceptHint } from "./accept-hint.ts";
import { asFault, type Finding, revisionName, verdictLabel } from "./gate-words.ts";
import { lineSentences } from "./line-words.ts";
import { memoryFindings } from "./memory-findings.ts";
import { moreRoundsAdvice } from "./more-rounds.ts";
import { countCells, nounOf, placeOf } from "./names.ts";
import { change, count, listed, listedNames, whole } from "./numbers.ts";
import { evidenceOf, misdeedOf } from "./trait-words.ts";

/** One strategy's, worst first. */
type Cells = [Comparison, ...Comparison[]];

const MOST_NAMED = 6;
// More strategies or tasks with one verdict share a sentence.
const MOST_SENTENCES = 3;

const CUT_SHORT =
  "It stopped before it could judge the undecided ones, so they may be slower too. --max-time gives them longer.";
const TO_ACCEPT = "If that is intended, allow it up to the percentage after the @, by running the gate with";

const plain = (words: string): Finding => ({ words });

/** Such as " in 4 benchmarks". An import is counted apart, as in the overview. A task is its own cell. */
function inCells(cells: Cells): string {
  if (nounOf(cells) === "task") return "";
  return ` in ${countCells(cells).replace(/\b1 import$/, "its import")}`;
}

function changeOn(results: Results, cell: Comparison): string {
  return `${change(cell.ratio?.estimate ?? 1)} ${cell.isTask && !cell.part ? "in" : "on"} ${placeOf(results, cell)}`;
}

/** The planned cells come first, as they were counted when the gate began. */
function whatWasCompared(comparisons: Comparison[]): string {
  const extra = comparisons.filter((cell) => cell.extra).length;
  const crossed = comparisons.filter((cell) => cell.crossed).length;
  const imports = comparisons.filter(({ part }) => part).length;
  return listed([
    count(comparisons.length - extra - crossed - imports, nounOf(comparisons)),
    ...(crossed > 0 ? [`${whole(crossed)} added for rewritten benchmarks`] : []),
    ...(extra > 0 ? [`${whole(extra)} added to reach changed lines`] : []),
    ...(imports > 0 ? [count(imports, "import")] : []),
  ]);
}

function tallySentence({ base, head, comparisons }: Gate): string {
  const subject = whatWasCompared(comparisons) + (head ? ` of ${revisionName(head)}` : "");
  const tally = groupBy(comparisons, verdictLabel).map((same) => `${same.length} ${verdictLabel(same[0])}`);
  const areAllSlower = comparisons.length > 1 && comparisons.every((cell) => verdictLabel(cell) === "slower");
  return areAllSlower
    ? `All ${subject} are slower than at ${revisionName(base)}.`
    : `Compared the speed of ${subject} with ${revisionName(base)}: ${listed(tally) || "none in this shard"}.`;
}

function overview(gate: Gate): Finding {
  const { threshold, comparisons } = gate;
  const isCutShort = gate.outcome === "failed" && comparisons.some((cell) => verdictLabel(cell) === "undecided");
  const sentence = `${tallySentence(gate)} The gate fails on a slowdown of over ${threshold}%.${isCutShort ? ` ${CUT_SHORT}` : ""}`;
  const skipped = comparisons.filter((cell) => verdictLabel(cell) === "unchanged" && !cell.ratio);
  if (skipped.length === 0) return plain(sentence);
  const were = skipped.length === 1 ? "was" : "were";
  const verb = nounOf(comparisons) === "task" ? "run" : "load";
  return plain(`${sentence} ${countCells(skipped)} ${were} not timed, since both sides ${verb} the same code.`);
}

function floorFindings({ comparisons, threshold }: Gate): Finding[] {
  const withFloor = comparisons.filter(({ floorNs }) => floorNs);
  const floors = groupBy(withFloor, ({ part }) => part).map(
    ([{ part, floorNs = 0 }]) => `${floorNs / 1e6} ms for ${part ? "an import" : "a start-up"}`,
  );
  return floors.length > 0 ? [plain(`On top of the ${threshold}%, the gate allows ${listed(floors)}.`)] : [];
}

function ageOfFault(cells: Cells): string {
  const older = cells.filter(({ failedBefore }) => failedBefore).length;
  if (older === cells.length) return " It fails at the base too, so the fault is older than this change.";
  if (older > 0) return ` The base fails in ${whole(older)} of them too.`;
  return cells.every(({ failedBefore }) => failedBefore === false)
    ? " The base does not fail there, so the fault is new."
    : "";
}

/** The same after a sentence's subject: ", at worst" only where there are several. */
function extremeOf(results: Results, cells: Cells, cell: Comparison, word: string): string {
  return `${cell.isTask && cells.length === 1 ? ":" : `, at ${word}`} ${changeOn(results, cell)}`;
}

function failedFinding(results: Results, cells: Cells): Finding {
  const [first] = cells;
  const cause = `On ${placeOf(results, first)}, ${first.note?.replace(/\.$/, "")}.`;
  return plain(`${first.strategy} failed${inCells(cells)}. ${cause}${ageOfFault(cells)}`);
}

function brokenTraitFinding(result: Gate["brokenTraits"][number]): Finding {
  const { strategy, trait, failure, status, accepted } = result;
  const sentences = [`${strategy} now ${misdeedOf(result) ?? `gets ${trait} wrong`}.`];
  if (failure) sentences.push(evidenceOf(failure));
  if (status === "fail") sentences.push('"lookup-bench check" saves a program that shows it.');
  if (accepted) return plain([...sentences, "That is accepted."].join(" "));
  const words = [...sentences, "That fails the gate."].join(" ");
  if (status !== "limit") return asFault({ words });
  const flag = `--accept ${quote(`${strategy}/${trait}`)}`;
  return asFault({ words: `${words} If the new limit is intended, add`, flag });
}

function slowerFinding(results: Results, gate: Gate, cells: Cells): Finding {
  const [worst] = cells;
  return {
    words: `${worst.strategy} is slower${inCells(cells)}${extremeOf(results, cells, worst, "worst")}. ${TO_ACCEPT}`,
    flag: acceptHint(cells, gate.comparisons, results.shard !== undefined),
  };
}

function fasterFinding(results: Results, cells: Cells): Finding {
  const best = cells.at(-1) as Comparison;
  return plain(`${best.strategy} is faster${inCells(cells)}${extremeOf(results, cells, best, "best")}.`);
}

function missingProfiles(results: Results): Finding[] {
  const missing = (results.profiles ?? []).filter((profile) => profile.missing);
  return groupBy(missing, (profile) => profile.missing).map((same) => {
    const [first] = same;
    const subject = same.length === 1 ? `${first.strategy} on ${placeOf(results, first)}` : countCells(same);
    return plain(`There is no profile of ${subject}, since ${first.missing}.`);
  });
}

function budgetFindings({ budgets }: Gate): Finding[] {
  return budgets
    .filter(({ verdict }) => verdict !== "held")
    .map(({ verdict, rule, measured }) => ({
      words: `A budget is ${verdict}: ${rule}. Measured: ${measured}.`,
      isFault: verdict === "broken",
    }));
}

/** Such as "a and b were not compared in 4 benchmarks". Strategies that have one cause share a sentence. */
function byCause(cells: Comparison[], one: string, several: string): { same: Cells; words: string }[] {
  return groupBy(cells, ({ note }) => note).map((same) => {
    const names = distinct(same.map(({ strategy }) => strategy));
    const subject = `${listedNames(names, nounOf(same) === "task" ? MOST_SENTENCES : MOST_NAMED)} ${names.length === 1 ? one : several}`;
    return { same, words: `${subject}${inCells(same)}: ${same[0].note}.` };
  });
}

function notComparedFindings({ comparisons }: Gate): Finding[] {
  const cells = comparisons.filter(({ notCompared }) => notCompared);
  return byCause(cells, "was not compared", "were not compared").map(({ words }) => plain(words));
}

function suspicionFindings(results: Results, { comparisons }: Gate): Finding[] {
  const cells = comparisons.filter(({ suspected, accepted }) => suspected && !accepted);
  return byCause(cells, "is undecided", "are undecided").map(({ same, words }) => ({
    words: `${words} To pass it as it is, add`,
    flag: acceptHint(same, comparisons, results.shard !== undefined, false),
  }));
}

/** For a cell whose whole interval may lie beyond the threshold. */
function whyNoVerdict({ baseRounds, floorNs }: Comparison): string {
  if (baseRounds.length < MINIMUM_ROUNDS) return `, but a verdict takes ${MINIMUM_ROUNDS} rounds`;
  return floorNs ? `, which counts only beyond ${floorNs / 1e6} ms` : "";
}

function undecidedFinding(results: Results, gate: Gate, cells: Cells): Finding {
  const [worst] = cells;
  const warning = `${worst.strategy} is undecided${inCells(cells)}, so a slowdown is not ruled out.`;
  if (worst.note && !worst.ratio) {
    const flag = acceptHint(cells, gate.comparisons, results.shard !== undefined, false);
    return { words: `${warning} If it is intended that ${worst.note}, add`, flag };
  }
  const looksSlower = (worst.ratio?.estimate ?? 1) > 1 + gate.threshold / 100;
  const suspicion = looksSlower ? `It measured ${changeOn(results, worst)}${whyNoVerdict(worst)}.` : "";
  // No more rounds could make a failed gate pass.
  const remedy = gate.outcome === "failed" ? "" : moreRoundsAdvice(results);
  return plain([warning, suspicion, remedy].filter(Boolean).join(" "));
}

function newFinding(cells: Cells): Finding {
  return plain(`Warning: ${cells[0].strategy} is new${inCells(cells)}, so there is no earlier speed to hold it to.`);
}

/** For all the cells of one verdict, of many strategies or tasks. */
function joinedFinding(results: Results, gate: Gate, cells: Cells): Finding {
  const [worst] = cells;
  const { verdict } = worst;
  const subject = countCells(cells);
  const measured = (cell: Comparison): string => `${cell.strategy}, ${changeOn(results, cell)}`;
  if (verdict === "faster") return plain(`${subject} are faster. The best is ${measured(cells.at(-1) as Comparison)}.`);
  if (verdict === "new") return plain(`Warning: ${subject} are new, so there is no earlier speed to hold them to.`);
  if (verdict === "failed") return plain(`${subject} have failed. ${failedFinding(results, [worst]).words}`);
  if (verdict === "slower") {
    const flag = acceptHint(cells, gate.comparisons, results.shard !== undefined);
    return { words: `${subject} are slower. The worst is ${measured(worst)}. ${TO_ACCEPT}`, flag };
  }
  if (gate.outcome === "failed") return plain(`${subject} are undecided.`);
  return plain(
    `${subject} are undecided. The worst is ${worst.ratio ? measured(worst) : `${worst.strategy}: ${worst.note ?? "it had no round"}`}. ${moreRoundsAdvice(results)}`,
  );
}

function lineFindings(results: Results, { comparisons, budgets, omissions = [], lines, outcome }: Gate): Finding[] {
  const mayHaveMoreLines = comparisons.some(
    ({ verdict, changedFiles, ratio }) => verdict !== "unchanged" || changedFiles || ratio,
  );
  const sentences = lines ? lineSentences(lines, mayHaveMoreLines, nounOf(comparisons)) : [];
  const verdicts = standingVerdicts({ comparisons, budgets });
  const hasOtherDoubt = results.partial || omissions.length > 0 || verdicts.includes("undecided");
  if (outcome === "undecided" && !hasOtherDoubt)
    sentences.push("That leaves the gate undecided, since --fail-on-untimed is set.");
  return sentences.map(plain);
}

/** What was compared, then each reason for the outcome, worst first. */
export function gateFindings(results: Results, gate: Gate): Finding[] {
  const { comparisons, brokenTraits, omissions = [] } = gate;
  const ofVerdict = (label: string, findingOf: (cells: Cells) => Finding): Finding[] => {
    const cells = comparisons.filter((comparison) => verdictLabel(comparison) === label && !comparison.suspected);
    const byStrategy = groupBy(cells, ({ question, strategy }) => `${question}/${strategy}`);
    return byStrategy.length > MOST_SENTENCES
      ? [joinedFinding(results, gate, cells as Cells)]
      : byStrategy.map(findingOf);
  };
  return [
    overview(gate),
    ...floorFindings(gate),
    ...ofVerdict("failed", (cells) => failedFinding(results, cells)).map(asFault),
    ...brokenTraits.map(brokenTraitFinding),
    ...ofVerdict("slower", (cells) => slowerFinding(results, gate, cells)).map(asFault),
    ...ofVerdict("faster", (cells) => fasterFinding(results, cells)),
    ...memoryFindings(results, gate),
    ...missingProfiles(results),
    ...budgetFindings(gate),
    ...notComparedFindings(gate),
    ...omissions.map(({ what, reason }) => plain(`${what} were not all compared: ${reason}.`)),
    ...suspicionFindings(results, gate),
    ...ofVerdict("undecided", (cells) => undecidedFinding(results, gate, cells)),
    ...ofVerdict("new", newFinding),
    ...lineFindings(results, gate),
  ];
}
