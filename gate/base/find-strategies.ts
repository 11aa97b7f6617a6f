// Finds each strategy as it was at a revision, wherever its file was then.

import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { passesFilter } from "../../adapters/planning/select.ts";
import { LoadError } from "../../harness/inspecting/describe.ts";
import { distinct } from "../../input/collections.ts";
import { InputError, orFault } from "../../input/input-error.ts";
import { OPERATION } from "../../lookup/operation.ts";
import type { Found } from "../../plugins/benchmark-files/find.ts";
import { IMPORTS } from "../../plugins/benchmark-files/listing.ts";
import { findAll, loadFound, strategiesIn } from "../../plugins/benchmark-files/load.ts";
import { builtInFiles } from "../../plugins/built-in-files.ts";
import { type Choice, findFile, loadChoices, loadFiles, looksLikePath } from "../../plugins/load-plugins.ts";
import { isOverridden } from "../../plugins/overridden-config.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { identityOf } from "../../plugins/resolve-choices.ts";
import { completePath, isFile, isForCompiler } from "../../plugins/source-files.ts";
import type { LoadFault } from "./side.ts";
import { Side, type Strategy, type Today } from "./side.ts";
import { ownPath, type Tree } from "./tree.ts";
import { formerPlaceFinder } from "./working-tree.ts";

/** Without the remedy, which is meant for the working tree. */
const faultOf = (error: InputError): LoadFault => (error instanceof LoadError ? error.fault : error);

/** All in one worker, or else each in its own, so that a fault costs only the strategies that it touches. */
async function loadEach(side: Side, files: string[], faults: Map<string, LoadFault>): Promise<Strategy[]> {
  const loaded = await orFault(loadFiles(side.reader, "strategy", files));
  if (!(loaded instanceof InputError)) return loaded;
  if (files.length === 1) {
    faults.set(files[0] as string, faultOf(loaded));
    return [];
  }
  const half = Math.ceil(files.length / 2);
  return [
    ...(await loadEach(side, files.slice(0, half), faults)),
    ...(await loadEach(side, files.slice(half), faults)),
  ];
}

async function loadConfigured(side: Side, faults: Map<string, LoadFault>): Promise<Choice<"strategy">[] | undefined> {
  const { configFile, readConfig } = side.today;
  const file = configFile && side.own(configFile);
  if (file === undefined || file === configFile || !existsSync(file)) return undefined;
  const loading = readConfig(side.reader, file).then((config) => {
    side.config.options = config.options;
    const options = { strategy: config.options.strategy };
    return loadChoices(side.reader, "strategy", { ...config, options, mayBeMissing: () => true });
  });
  const choices = await orFault(loading);
  if (!(choices instanceof InputError)) return choices;
  faults.set(file, faultOf(choices));
  side.config.failure = faultOf(choices);
  return undefined;
}

/** What the flags' paths, or else those of the side's own config, name on that side. */
function chosenFiles(side: Side): Found[] {
  const { flags, configFile } = side.today;
  const [folder, paths] = isOverridden("strategy", { options: flags })
    ? [side.origin.cwd, flags.files]
    : [dirname(side.own(configFile ?? "")), side.config.options?.files];
  return [...findAll(folder, paths ?? []).values()].flatMap((found) => found ?? []);
}

/** Those of the files that the side's paths name, and of the `places` of today's tasks. */
async function loadTasks(side: Side, places: string[], faults: Map<string, LoadFault>): Promise<Strategy[]> {
  const found = [...chosenFiles(side), ...places.map((file) => ({ file, isNamed: true }))];
  const loaded = await loadFound(
    side.reader,
    found.filter(({ file }) => ownPath(side.tree, file) && existsSync(file)),
  );
  for (const { file, held } of loaded) if (held instanceof InputError) faults.set(file, faultOf(held));
  return loaded.flatMap(strategiesIn);
}

/** Gives the faults of the files that would not load. */
async function addOwnStrategies(side: Side, mine: Strategy[]): Promise<Map<string, LoadFault>> {
  const { today } = side;
  const faults = new Map<string, LoadFault>();
  const flagged = today.flags.strategy?.filter((item) => typeof item === "string");
  const builtIn = side.own(PACKAGE_ROOT) === PACKAGE_ROOT ? [] : builtInFiles(side.own(PACKAGE_ROOT), "strategy");
  const formerPlacesOf = formerPlaceFinder(today.tree.root, side.tree.revision?.commit);
  const flaggedFiles = (flagged ?? []).filter(looksLikePath).flatMap((path) => {
    const current = findFile(today.origin.cwd, path);
    return findFile(side.origin.cwd, path) ?? (current ? formerPlacesOf(current).map((file) => side.own(file)) : []);
  });
  const placesOf = (strategies: Strategy[]): string[] =>
    distinct(strategies.map(({ ref }) => ref.file))
      .flatMap((file) => (existsSync(side.own(file)) ? [file] : formerPlacesOf(file)))
      .map((file) => side.own(file));
  const places = placesOf(mine.filter(({ ref, task }) => ref.key === undefined && !task));
  const files = distinct([...builtIn, ...places, ...flaggedFiles]).filter(
    (file) => ownPath(side.tree, file) && existsSync(file),
  );

  const [fromFiles, configured] = await Promise.all([loadEach(side, files, faults), loadConfigured(side, faults)]);
  const fromPaths = await loadTasks(side, placesOf(mine.filter(({ task }) => task)), faults);
  const ofPaths = new Set(chosenFiles(side).map(({ file }) => file));
  const wasChosen = (strategy: Strategy): boolean => {
    const { name, ref, task, question } = strategy;
    if (!passesFilter(strategy, today.options.filter) || (task && question === IMPORTS)) return false;
    if (ofPaths.has(ref.file)) return true;
    if (flagged || today.flags.files) return flagged?.includes(name) || flaggedFiles.includes(ref.file);
    return (
      configured?.some((choice) => (typeof choice === "string" ? choice : choice.name) === name) ??
      (ofPaths.size === 0 && builtIn.includes(ref.file))
    );
  };
  for (const strategy of [
    ...(configured ?? []).filter((choice) => typeof choice !== "string"),
    ...fromFiles,
    ...fromPaths,
  ])
    side.versions.set(identityOf(strategy), { strategy, wasChosen: wasChosen(strategy) });
  return faults;
}

/** A file that lost one name and gained one has had its strategy renamed. An operation may as well do other work now. */
function followRename(side: Side, strategy: Strategy, lacking: Strategy[]): boolean {
  if (strategy.question === OPERATION || strategy.task) return false;
  const current = new Set(side.today.strategies.map(identityOf));
  const isBeside = (other: Strategy | undefined, file: string): boolean =>
    other?.ref.file === file && other.question === strategy.question;
  const [gone, ...more] = [...side.versions].filter(
    ([identity, version]) => !current.has(identity) && isBeside(version.strategy, side.own(strategy.ref.file)),
  );
  if (gone === undefined || more.length > 0 || lacking.filter((other) => isBeside(other, strategy.ref.file)).length > 1)
    return false;
  side.versions.delete(gone[0]);
  side.versions.set(identityOf(strategy), gone[1]);
  return true;
}

/** Today's a.ts would take the place of the side's own a.js, wherever that is imported without its extension. */
function hasOtherExtension(place: string): boolean {
  return isForCompiler(place) && completePath(place.replace(/([\\/]index)?\.\w+$/, "")) !== undefined;
}

/** Today's file runs on the side's library. It goes beside a file that is there already, which other strategies may need. */
function addCopy(side: Side, strategy: Strategy): void {
  const { ref, files } = strategy;
  const earlier = [...side.copies].find(([, original]) => original === ref.file)?.[0];
  const place = side.own(ref.file);
  const file = earlier ?? side.copy(ref.file, existsSync(place) ? place.replace(/\.\w+$/, ".today$&") : place);
  const imported = side.copyImports(ref.file, file);
  // What is left is data, or has a computed name.
  const unnamed = files.filter((each) => each !== ref.file && !imported.some(({ today }) => today === each));
  for (const each of unnamed) if (side.mayTake(each) && !hasOtherExtension(side.own(each))) side.copy(each);
  const own = [...imported.map(({ there }) => there), ...unnamed.map((each) => side.own(each))];
  const copy = {
    ...strategy,
    origin: side.origin,
    ref: { ...ref, file },
    files: distinct([file, ...own.filter(isFile)]),
  };
  side.versions.set(identityOf(strategy), { strategy: copy, wasChosen: false, isCopy: true });
}

export async function loadSide(today: Today, tree: Tree): Promise<Side> {
  const side = new Side(today, tree);
  const mine = today.strategies.filter(({ ref }) => side.own(ref.file) !== ref.file);
  // Those from outside the project, and all in the working tree, are today's own files.
  for (const strategy of today.strategies.filter((each) => !mine.includes(each)))
    side.versions.set(identityOf(strategy), { strategy: { ...strategy, origin: side.origin }, wasChosen: false });
  if (tree === today.tree) return side;

  tree.fetchFiles(
    distinct([...today.origin.imports, ...mine.flatMap(({ files }) => files)]).map((file) => side.own(file)),
  );
  for (const file of today.origin.imports) if (!existsSync(side.own(file))) side.copy(file);
  const faults = await addOwnStrategies(side, mine);
  const lacking = mine.filter((strategy) => !side.versions.has(identityOf(strategy)));
  for (const strategy of lacking) {
    const failure = faults.get(side.own(strategy.ref.file));
    if (failure !== undefined) side.versions.set(identityOf(strategy), { failure });
    else if (!followRename(side, strategy, lacking)) addCopy(side, strategy);
  }
  return side;
}
