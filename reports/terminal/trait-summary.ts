import { distinct, groupBy } from "../../input/collections.ts";
import { hasFailed } from "../../results/cells.ts";
import type { Cell, TraitResult } from "../../results/schema.ts";
import { TRAIT_LEGEND, traitTables } from "../tables/trait-table.ts";
import { count } from "../text/numbers.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { drawTable, printable } from "./table.ts";

function describeFailure({ strategy, trait, status, failure }: TraitResult): string[] {
  if (failure === undefined) return [];
  const heading = `${strategy}, ${trait} (${status === "limit" ? "a declared limit" : "FAIL"})`;
  return [
    printable(
      `${heading}\n  input:    ${failure.input}\n  expected: ${failure.expected}\n  actual:   ${failure.actual}`,
    ),
  ];
}

export function traitSummary(
  traits: TraitResult[],
  runtime: string,
  onScenarios: { cells: number; untimed: Cell[] },
): string {
  const failures = traits.filter(({ status }) => status === "fail").length;
  const verdict =
    failures === 0
      ? `On ${runtime}, every strategy passes every trait that was tried, but its declared limits.`
      : `On ${runtime}, ${count(failures, "check")} failed. Mend the strategy, or add the trait to its limits.`;
  return [
    ...groupBy(traits, ({ question }) => question).flatMap((results) => [
      ...traitTables(results).map(drawTable),
      ...results.flatMap(describeFailure),
      ...distinct(
        results.flatMap(({ trait, reason }) => (reason ? [printable(`${trait} was not tried: ${reason}.`)] : [])),
      ),
    ]),
    ...(traits.length > 0 ? [`${TRAIT_LEGEND}\n${printable(verdict)}`] : []),
    ...untimedReasons(onScenarios.untimed).map(printable),
    ...(onScenarios.cells > 0
      ? [
          `A question without traits is checked on its scenarios: ${onScenarios.untimed.filter(hasFailed).length} of ${count(onScenarios.cells, "cell")} failed.`,
        ]
      : []),
  ].join("\n\n");
}
