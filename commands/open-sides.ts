import { basename, dirname } from "node:path";
import { loadSide } from "../gate/base/find-strategies.ts";
import { counterpart, openTrees } from "../gate/base/tree.ts";
import { ignoredFilter } from "../gate/base/working-tree.ts";
import type { Sides } from "../gate/changes/match-sides.ts";
import type { Catalogue } from "../plugins/catalogue.ts";
import { findFile } from "../plugins/load-plugins.ts";
import { readConfig } from "./options/config-file.ts";
import type { Project } from "./project.ts";

/** Checks the revisions out, and finds each one's strategies. */
export async function openSides(project: Project): Promise<{ sides: Sides; catalogue: Catalogue }> {
  const trees = await openTrees(project.session, project.options);
  const isAtBase = (file: string): boolean =>
    findFile(counterpart(trees.working, trees.base, dirname(file)), basename(file)) !== undefined;
  const catalogue = await project.loadCatalogue(isAtBase);
  const today = {
    ...project,
    tree: trees.working,
    strategies: catalogue.strategies.all,
    readConfig,
    isIgnored: ignoredFilter(trees.working),
  };
  return { catalogue, sides: { base: await loadSide(today, trees.base), head: await loadSide(today, trees.head) } };
}
