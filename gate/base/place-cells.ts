// Puts a cell on one side. It runs its own copy of every file and package, but for those that define the workload.

import { existsSync, readFileSync } from "node:fs";
import type { PlannedCell } from "../../adapters/planning/plan.ts";
import { memoize } from "../../input/collections.ts";
import { resolveSpecifier } from "../../plugins/compile/resolve-specifier.ts";
import { identityOf } from "../../plugins/resolve-choices.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import type { Side } from "./side.ts";

type Workload = Plugin<"question" | "scenario">;

/** Today's question, scenario or `--classes` file goes into the side, unless the side's strategies load that file too. */
function moveIn<Moved extends Workload>(side: Side, plugin: Moved): Moved {
  const ofStrategies = new Set([...side.versions.values()].flatMap(({ strategy }) => strategy?.files ?? []));
  for (const file of plugin.files.filter((each) => side.own(each) !== each && existsSync(each))) {
    const place = side.own(file);
    const defines = file === plugin.ref.file || file === plugin.ref.argument?.file;
    const isWanted = existsSync(place)
      ? defines && !readFileSync(place).equals(readFileSync(file))
      : !side.today.isIgnored(file) || defines || plugin.ref.argument !== undefined;
    if (isWanted && !ofStrategies.has(place)) side.copy(file);
  }
  const { ref } = plugin;
  if (side.copies.has(side.own(ref.file))) side.copyImports(ref.file, side.own(ref.file));
  const argument = ref.argument && {
    ...ref.argument,
    file:
      (isInstalled(ref.argument.file) &&
        resolveSpecifier(ref.argument.label, `${side.origin.cwd}/config.ts`, "import")?.file) ||
      side.own(ref.argument.file),
  };
  return { ...plugin, ref: { ...ref, file: side.own(ref.file), argument } };
}

/** Gives the side's version of each of today's cells, or undefined where it has no strategy for one. */
export function cellPlacer(side: Side): (cell: PlannedCell) => PlannedCell | undefined {
  const moveQuestion = memoize((question: Plugin<"question">) => moveIn(side, question));
  const moveScenario = memoize((scenario: Plugin<"scenario">) => moveIn(side, scenario));
  return (cell) => {
    const { question, scenario, strategy: chosen } = cell as Required<PlannedCell>;
    const version = side.versions.get(identityOf(chosen))?.strategy;
    if (version === undefined) return undefined;
    // Under today's name, in case it was renamed.
    const strategy = { ...version, name: chosen.name };
    return {
      ...cell,
      strategy,
      ...(side.tree !== side.today.tree && { question: moveQuestion(question), scenario: moveScenario(scenario) }),
    };
  };
}
