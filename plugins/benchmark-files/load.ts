// From files, folders and globs to the strategies, operations and tasks that they hold.

import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { quote } from "shlex";
import { groupBy } from "../../input/collections.ts";
import { InputError, messageOf, orFault } from "../../input/input-error.ts";
import type { Described, Reader } from "../description.ts";
import { type Plugin, validatePlugins } from "../shapes.ts";
import { contentOf, type Found, filesAt, isExclusion, launchableBy } from "./find.ts";
import { IMPORTS, type Listing, pluginsOfTasks } from "./listing.ts";
import { refuseViteAliases } from "./vite-aliases.ts";

type Strategy = Plugin<"strategy">;

/** A file's benchmarks, or why it does not load. */
export type Loaded = Found & { held: Strategy[] | InputError };

const WHAT_COUNTS =
  "A benchmark file runs tasks of tinybench, mitata, benchmark.js or vitest, or exports a strategy or an operation by default.";

function looksLikeStrategy(description: unknown): boolean {
  return [description].flat().some((item) => typeof item === "object" && item !== null && "create" in item);
}

async function loadOne(reader: Reader, { file }: Found, others: string[]): Promise<Strategy[]> {
  const content = contentOf(reader.compiler, file);
  if (content === undefined) return [];
  refuseViteAliases(reader.compiler, file, reader.labelOf({ file }));
  const [described] = (await reader.describe([
    content === "tasks" ? { file, script: { others: [...others, ...launchableBy(reader.compiler, file)] } } : { file },
  ])) as [Described];
  const { tasks, exported } = (
    content === "tasks" ? described.description : { tasks: [], exported: described.description }
  ) as Listing;
  if (tasks.length > 0) return pluginsOfTasks(tasks, described);
  if (!looksLikeStrategy(exported)) return [];
  return validatePlugins("strategy", { ...described, ref: { file }, description: exported });
}

export const strategiesIn = ({ held }: Loaded): Strategy[] => (held instanceof InputError ? [] : held);

/** A script that imports other benchmark files meets their tasks too. It keeps only those that are its own. */
function withoutImportedTasks(loaded: Loaded, all: Loaded[]): Loaded {
  const own = strategiesIn(loaded);
  const imported = all.filter(({ file }) => file !== loaded.file && own[0]?.files.includes(file));
  // The script may number them in another way.
  const plainName = ({ name }: Strategy): string => name.replace(/ \(\d+\)$/, "");
  const isTask = ({ task, question }: Strategy): boolean => task !== undefined && question !== IMPORTS;
  const unclaimed = imported.flatMap(strategiesIn).filter(isTask).map(plainName);
  if (unclaimed.length === 0) return loaded;
  const held = own.filter((strategy) => {
    const index = unclaimed.indexOf(plainName(strategy));
    if (index >= 0) unclaimed.splice(index, 1);
    return index < 0;
  });
  return { ...loaded, held: held.some(isTask) ? held : [] };
}

/** Each in a process of its own. A helper that does not load by itself is no fault, as long as a benchmark imports it. */
export async function loadFound(reader: Reader, found: Found[]): Promise<Loaded[]> {
  const unique = groupBy(found, ({ file }) => file).map((same) => same.find(({ isNamed }) => isNamed) ?? same[0]);
  const others = unique.map(({ file }) => file).filter((file) => contentOf(reader.compiler, file) === "tasks");
  const limit = pLimit(availableParallelism());
  const all = await Promise.all(
    unique.map(async (each) => ({ ...each, held: await limit(() => orFault(loadOne(reader, each, others))) })),
  );
  const helpers = new Set(all.flatMap((each) => strategiesIn(each)[0]?.files ?? []));
  return all.map((each) =>
    each.held instanceof InputError && helpers.has(each.file) ? { ...each, held: [] } : withoutImportedTasks(each, all),
  );
}

/** For each path that is no exclusion, what it names. Undefined where nothing is at that path. */
export function findAll(folder: string, paths: string[]): Map<string, Found[] | undefined> {
  const excluded = new Set(
    paths.filter(isExclusion).flatMap((path) => filesAt(folder, path.slice(1))?.map(({ file }) => file) ?? []),
  );
  return new Map(
    paths
      .filter((path) => !isExclusion(path))
      .map((path) => [path, filesAt(folder, path)?.filter(({ file }) => !excluded.has(file))]),
  );
}

/** It gives the first cause, and names them all. */
function refuseBroken(reader: Reader, loaded: Loaded[]): void {
  const broken = loaded.filter(({ held }) => held instanceof InputError);
  const [first] = broken;
  if (first === undefined) return;
  if (first.isNamed) throw first.held;
  const exclusions = broken.map(({ file }) => quote(`!${reader.labelOf({ file })}`)).join(" ");
  const which = broken.length === 1 ? "it out" : `out all ${broken.length} files that do not load`;
  throw new InputError(`${messageOf(first.held)} To leave ${which}, add ${exclusions}`);
}

/** Every path must hold a benchmark, unless `mayBeMissing` says that the base of a gate has it. */
export async function loadPaths(
  reader: Reader,
  folder: string,
  paths: string[],
  mayBeMissing: (path: string) => boolean,
): Promise<Strategy[]> {
  const byPath = findAll(folder, paths);
  for (const [path, found] of byPath) {
    if (found === undefined && !mayBeMissing(path)) throw new InputError(`${path} does not exist. Check the path.`);
  }
  const loaded = await loadFound(
    reader,
    [...byPath.values()].flatMap((found) => found ?? []),
  );
  refuseBroken(reader, loaded);
  const holding = new Set(loaded.filter((each) => strategiesIn(each).length > 0).map(({ file }) => file));
  for (const [path, found] of byPath) {
    if (found === undefined || found.some(({ file }) => holding.has(file))) continue;
    const hint =
      found[0]?.isNamed && paths.length > 1 ? " To pass over helpers, name their folder or quote the glob." : "";
    throw new InputError(`${path} has no benchmark. ${WHAT_COUNTS}${hint}`);
  }
  return loaded.flatMap(strategiesIn);
}
