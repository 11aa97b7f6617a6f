import { existsSync } from "node:fs";
import { readerOf } from "../harness/describe.ts";
import type { Session } from "../harness/session.ts";
import { distinct, groupBy } from "../input/collections.ts";
import { InputError } from "../input/input-error.ts";
import { builtInFiles } from "../plugins/built-in-files.ts";
import { type Catalogue, identityOf } from "../plugins/catalogue.ts";
import type { Reader } from "../plugins/description.ts";
import type { Source } from "../plugins/load-plugins.ts";
import { findFile, loadChoices, loadFiles, looksLikePath } from "../plugins/load-plugins.ts";
import { PACKAGE_ROOT } from "../plugins/package-root.ts";
import type { Plugin } from "../plugins/shapes.ts";
import type { BaseTree } from "./base-tree.ts";
import { formerPlaces } from "./moved-files.ts";

export interface BaseStrategy {
  strategy: Plugin<"strategy">;
  /** Whether the same flags, given at the base, would have chosen it. */
  wasChosen: boolean;
}

interface Project {
  session: Session;
  flags: Source["options"];
  configFile?: string;
  readConfig: (reader: Reader, file: string) => Promise<Source>;
}

async function configuredAtBase(
  { session, configFile, readConfig }: Project,
  tree: BaseTree,
): Promise<(string | Plugin<"strategy">)[] | undefined> {
  const file = configFile && tree.toBase(configFile);
  if (file === undefined || !tree.contains(file) || !existsSync(file)) return undefined;
  const reader = readerOf(session, tree);
  return loadChoices(reader, "strategy", { ...(await readConfig(reader, file)), mayBeMissing: () => true });
}

/** A former place is a guess, so a file there that holds no strategy is passed over. */
async function movedSince(session: Session, tree: BaseTree, files: string[]): Promise<Plugin<"strategy">[]> {
  const loading = formerPlaces(tree.revision, files).map((file) =>
    loadFiles(readerOf(session, tree), "strategy", [tree.toBase(file)]).catch((error: unknown) => {
      if (error instanceof InputError) return [];
      throw error;
    }),
  );
  return (await Promise.all(loading)).flat();
}

async function load(project: Project, tree: BaseTree, { strategies }: Catalogue): Promise<BaseStrategy[]> {
  const { session, flags } = project;
  const flagged = flags.strategy?.filter((item) => typeof item === "string");
  const flaggedFiles =
    flagged?.filter(looksLikePath).flatMap((path) => findFile(tree.toBase(session.cwd), path) ?? []) ?? [];
  const counterparts = strategies.all
    .filter(({ ref }) => ref.key === undefined && tree.isTracked(ref.file))
    .map(({ ref }) => tree.toBase(ref.file));
  const builtIn = tree.isTracked(PACKAGE_ROOT) ? builtInFiles(tree.toBase(PACKAGE_ROOT), "strategy") : [];
  const files = distinct([...builtIn, ...counterparts, ...flaggedFiles]).filter(
    (file) => tree.contains(file) && existsSync(file),
  );
  const newFiles = counterparts.filter((file) => !existsSync(file)).map((file) => tree.toWorkingTree(file));
  const [fromFiles, configured, moved] = await Promise.all([
    loadFiles(readerOf(session, tree), "strategy", files),
    configuredAtBase(project, tree),
    movedSince(session, tree, newFiles),
  ]);

  const wasChosen = ({ name, ref }: Plugin<"strategy">): boolean => {
    if (flagged) return flagged.includes(name) || flaggedFiles.includes(ref.file);
    return (
      configured?.some((choice) => (typeof choice === "string" ? choice : choice.name) === name) ??
      builtIn.includes(ref.file)
    );
  };
  const all = [...fromFiles, ...(configured ?? []).filter((choice) => typeof choice !== "string"), ...moved];
  return groupBy(all, identityOf).map(([strategy]) => ({ strategy, wasChosen: wasChosen(strategy) }));
}

/** Says that a fault is the base's, and not in the files that the user has open. */
export async function atBase<Result>(ref: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = error.message.replace(/ Correct the file\.$/, "");
    throw new InputError(
      `The base (${ref}) does not build: ${cause} If it cannot be made to, choose a --base that builds.`,
    );
  }
}

/** The strategies as they were at the base, by question and name, wherever their files were then. */
export async function loadBaseStrategies(
  project: Project,
  tree: BaseTree,
  catalogue: Catalogue,
): Promise<Map<string, BaseStrategy>> {
  return new Map((await load(project, tree, catalogue)).map((base) => [identityOf(base.strategy), base]));
}
