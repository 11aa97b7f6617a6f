import { distinct, groupBy } from "../../input/collections.ts";
import { hasFailed } from "../../results/cells.ts";
import type { Cell, TraitResult } from "../../results/schema.ts";
import { TRAIT_LEGEND, traitTables } from "../tables/trait-table.ts";
import { count, listed } from "../text/numbers.ts";
import { untimedReasons } from "../text/untimed-reasons.ts";
import { drawTable } from "./table.ts";
import { wrapped } from "./text.ts";

function describeFailure({ strategy, trait, status, failure }: TraitResult): string[] {
  if (failure === undefined) return [];
  const heading = `${strategy}, ${trait} (${status === "limit" ? "a declared limit" : "FAIL"})`;
  const parts = { input: failure.input, expected: failure.expected, actual: failure.actual };
  const lines = Object.entries(parts).map(
    ([label, text]) => `  ${`${label}:`.padEnd(10)}${wrapped(text, 12).trimStart()}`,
  );
  return [[wrapped(heading), ...lines].join("\n")];
}

function describeUntried(alike: [TraitResult, ...TraitResult[]]): string {
  const names = distinct(alike.map(({ trait }) => trait));
  return wrapped(`${listed(names)} ${names.length === 1 ? "was" : "were"} not tried: ${alike[0].reason}.`);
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
      ...groupBy(
        results.filter(({ reason }) => reason),
        ({ reason }) => reason,
      ).map(describeUntried),
    ]),
    ...(traits.some(({ status }) => status !== "unsupported") ? [`${wrapped(TRAIT_LEGEND)}\n${wrapped(verdict)}`] : []),
    ...untimedReasons(onScenarios.untimed).map((reason) => wrapped(reason)),
    ...(onScenarios.cells > 0
      ? [
          `A question without traits is checked on its scenarios: ${onScenarios.untimed.filter(hasFailed).length} of ${count(onScenarios.cells, "cell")} failed.`,
        ]
      : []),
  ].join("\n\n");
}
