// A gate up to where it has its pairs. It first tries the quickest way, on the working tree's packages, and makes the
// sides anew where that proves unsound.

import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { loadSide } from "../gate/base/find-strategies.ts";
import { InstallError } from "../gate/base/prepare.ts";
import type { Sides } from "../gate/base/side.ts";
import { counterpart, openTrees, type Preparation } from "../gate/base/tree.ts";
import { ignoredFilter } from "../gate/base/working-tree.ts";
import { pairUp } from "../gate/changes/match-sides.ts";
import type { Pair } from "../gate/changes/pair.ts";
import { type GatePlan, planGate } from "../gate/changes/plan-cells.ts";
import type { BudgetTrial } from "../gate/deciding/budgets.ts";
import { distinct } from "../input/collections.ts";
import { findFile } from "../plugins/load-plugins.ts";
import { readConfig } from "./options/config-file.ts";
import type { Project } from "./project.ts";

export interface Opened {
  preparation: Preparation;
  sides: Sides;
  plan: GatePlan;
}

export interface Paired extends Opened {
  pairs: Pair[];
  trials: BudgetTrial[];
}

/** Checks the revisions out, finds each one's strategies, and plans the cells. */
export async function openSides(project: Project, preparation: Preparation): Promise<Opened> {
  const trees = await openTrees(project.session, project.options, preparation);
  const isAtBase = (path: string): boolean => {
    const folder = counterpart(trees.working, trees.base, dirname(path));
    return findFile(folder, basename(path)) !== undefined || existsSync(join(folder, basename(path)));
  };
  const catalogue = await project.loadCatalogue(isAtBase);
  const today = {
    ...project,
    tree: trees.working,
    strategies: catalogue.strategies.all,
    readConfig,
    isIgnored: ignoredFilter(trees.working),
  };
  const sides = { base: await loadSide(today, trees.base), head: await loadSide(today, trees.head) };
  return { preparation, sides, plan: await planGate(sides, catalogue, project.options) };
}

/** Undefined if the gaps ask for nothing that has not been done. */
function betterPreparation({ preparation, pairs }: Paired): Preparation | undefined {
  const asked = pairs.flatMap(({ gap }) => gap?.closedBy ?? []);
  if (preparation.installsFor || asked.length === 0) return undefined;
  const installsFor = distinct(asked.flatMap((each) => each.installsFor ?? []));
  if (installsFor.length > 0) return { ...preparation, installsFor };
  return preparation.isFresh ? undefined : { ...preparation, isFresh: true };
}

function afterFailedInstall(pair: Pair, { message }: InstallError): Pair {
  const { gap } = pair;
  return gap?.closedBy?.installsFor ? { ...pair, gap: { ...gap, cause: `${gap.cause}, and ${message}` } } : pair;
}

export async function pairSides(project: Project, opened: Opened): Promise<Paired> {
  const { sides, plan } = opened;
  const paired = { ...opened, ...(await pairUp(sides, plan.cells, plan.budgets, project.options)) };
  const better = betterPreparation(paired);
  if (better === undefined) return paired;
  try {
    return await pairSides(project, await openSides(project, better));
  } catch (error) {
    if (!(error instanceof InstallError)) throw error;
    return { ...paired, pairs: paired.pairs.map((pair) => afterFailedInstall(pair, error)) };
  }
}
