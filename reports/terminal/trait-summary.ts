import { distinct, groupBy } from "../../input/collections.ts";
import type { Cell, TraitResult } from "../../results/schema.ts";
import { isWrongOnPlain } from "../../results/traits.ts";
import { TRAIT_LEGEND, traitTables } from "../tables/trait-table.ts";
import { count, listed, whole } from "../text/numbers.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { drawTable } from "./table.ts";
import { printable, wrapped } from "./text.ts";

/** A program is never wrapped, so that it can be pasted. */
export function describeFailure({ strategy, trait, status, failure }: TraitResult): string[] {
  if (failure === undefined) return [];
  const { input, program, expected, actual } = failure;
  const heading = `${strategy}, ${trait} (${status === "limit" ? "a declared limit" : "FAIL"})`;
  const parts = Object.entries({ ...(!program && { input }), expected, actual });
  return [
    [
      wrapped(heading),
      ...(program ? [printable(program).replace(/^/gm, "    ")] : []),
      ...parts.map(([label, text]) => `  ${`${label}:`.padEnd(10)}${wrapped(text, 12).trimStart()}`),
    ].join("\n"),
  ];
}

function describeUntried(alike: [TraitResult, ...TraitResult[]]): string {
  const names = distinct(alike.map(({ trait }) => trait));
  return wrapped(`${listed(names, 3)} ${names.length === 1 ? "was" : "were"} not tried: ${alike[0].reason}.`);
}

function verdictsOn(traits: TraitResult[], runtime: string, failedCells: Cell[]): string[] {
  const byStrategy = groupBy(
    traits.filter(({ status }) => status === "fail"),
    ({ question, strategy }) => `${question} ${strategy}`,
  );
  const verdicts = byStrategy.map((failed) => {
    const [{ strategy, question }] = failed;
    if (failed.some(isWrongOnPlain)) return `On ${runtime}, ${strategy} is wrong on plain classes. Mend it.`;
    const names = listed(failed.map(({ trait }) => trait));
    return `On ${runtime}, ${strategy} fails ${names} of ${question}. Mend it, or add ${failed.length === 1 ? "that trait" : "those traits"} to its limits.`;
  });
  const isSound = verdicts.length + failedCells.length === 0 && traits.some(({ status }) => status !== "unsupported");
  return isSound
    ? [`On ${runtime}, every strategy passes every trait that was tried, but its declared limits.`]
    : verdicts;
}

export function traitSummary(
  traits: TraitResult[],
  runtime: string,
  { cells, failed }: { cells: number; failed: Cell[] },
): string {
  const hasPrograms = traits.some(({ failure }) => failure?.program);
  const closing = [
    ...(traits.length > 0 ? [TRAIT_LEGEND] : []),
    ...(hasPrograms
      ? ["To run a program, save it here as an .mjs file. A strategy in TypeScript needs Node 22.18 or later."]
      : []),
    ...(cells > 0 ? [`On the scenarios, ${whole(failed.length)} of ${count(cells, "cell")} failed.`] : []),
    ...verdictsOn(traits, runtime, failed),
  ];
  return [
    ...groupBy(traits, ({ question }) => question).flatMap((results) => [
      ...traitTables(results).map(drawTable),
      ...results.flatMap(describeFailure),
      ...results.flatMap(({ strategy, note }) =>
        note ? [wrapped(`A note on ${strategy}, which is no failure: ${note}`)] : [],
      ),
      ...groupBy(
        results.filter(({ reason }) => reason),
        ({ reason }) => reason,
      ).map(describeUntried),
    ]),
    ...untimedReasons(failed).map((reason) => wrapped(reason)),
    closing.map((line) => wrapped(line)).join("\n"),
  ].join("\n\n");
}
