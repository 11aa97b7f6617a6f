// Puts a cell on one side. Both sides get today's question and scenario, so that only the strategy's code differs.
import { existsSync, readFileSync } from "node:fs";
import type { PlannedCell } from "../../harness/plan.ts";
import { distinct } from "../../input/collections.ts";
import { identityOf } from "../../plugins/catalogue.ts";
import { resolveSpecifier } from "../../plugins/compile/resolve-specifier.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { isInstalled } from "../../plugins/source-files.ts";
import { pathInPackages } from "./paths.ts";
import type { Side, Strategy } from "./side.ts";

type Workload = Plugin<"question" | "scenario">;

/** Whether the side's strategy would load a second copy of a module of today's plugin, such as a registry. */
function sharesModule(side: Side, { files }: Strategy, plugin: Workload): boolean {
  const loaded = new Set(files);
  const packaged = new Set(files.map(pathInPackages));
  return plugin.files.some((file) =>
    isInstalled(file)
      ? !loaded.has(file) && packaged.has(pathInPackages(file))
      : side.own(file) !== file && loaded.has(side.own(file)),
  );
}

/** Copies today's plugin into the side, all but the files that the side's strategies load. */
function moveIn<Moved extends Workload>(side: Side, plugin: Moved): Moved {
  const ofStrategies = new Set([...side.versions.values()].flatMap(({ strategy }) => strategy?.files ?? []));
  for (const file of plugin.files.filter((each) => side.own(each) !== each && existsSync(each))) {
    const place = side.own(file);
    const isThere = existsSync(place) && (side.today.isIgnored(file) || readFileSync(place).equals(readFileSync(file)));
    if (!ofStrategies.has(place) && !isThere) side.copy(file);
  }
  const { ref } = plugin;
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
  const moved = new Map<Workload, Workload>();
  const move = <Moved extends Workload>(plugin: Moved): Moved =>
    (moved.get(plugin) ?? moved.set(plugin, moveIn(side, plugin)).get(plugin)) as Moved;
  return (cell) => {
    const { question, scenario, strategy: chosen } = cell as Required<PlannedCell>;
    const version = side.versions.get(identityOf(chosen))?.strategy;
    if (version === undefined) return undefined;
    // Under today's name, in case it was renamed.
    const strategy = { ...version, name: chosen.name };
    const isShared =
      side.tree !== side.today.tree &&
      distinct([question, scenario]).some((plugin) => sharesModule(side, strategy, plugin));
    return isShared ? { ...cell, strategy, question: move(question), scenario: move(scenario) } : { ...cell, strategy };
  };
}
