// Build output that the gate has not made itself may be older than its sources.

import { existsSync, statSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import {
  completePath,
  isFile,
  isForCompiler,
  isTypeScript,
  nearestPackage,
  readManifest,
  sourceOfOutput,
} from "../../plugins/source-files.ts";
import { pathWithin } from "../base/paths.ts";
import type { Side, Sides } from "../base/side.ts";
import { counterpart, ownPath } from "../base/tree.ts";
import { isOutsideLibrary } from "./benchmark-files.ts";
import { changedFiles, differsIn, isSource } from "./changed-sources.ts";

const IS_BUILD_SCRIPT = /build|compile|bundle|^prep(are|ack|ublish)/;
const IS_IN_BUILD_FOLDER = /(^|\/)(dist|build|out|generated)\//;

const sourceFolderOf = (file: string): string => join(nearestPackage(dirname(file)) ?? dirname(file), "src");

/** Its package has a folder named src, of which the cell loads nothing, and either a build or a source of that name. */
function standsInForSources(file: string, loaded: string[]): boolean {
  const sources = sourceFolderOf(file);
  if (isTypeScript(file) || !existsSync(sources) || loaded.some((each) => pathWithin(sources, each))) return false;
  const scripts = Object.keys(readManifest(dirname(sources))?.scripts ?? {});
  return (
    scripts.some((name) => IS_BUILD_SCRIPT.test(name)) || completePath(join(sources, parse(file).name)) !== undefined
  );
}

/** `loaded` is all that its cell loads. */
export function looksBuilt({ tree, today }: Side, file: string, loaded: string[]): boolean {
  const path = ownPath(tree, file);
  if (path === undefined || isOutsideLibrary(path)) return false;
  return (
    IS_IN_BUILD_FOLDER.test(path) ||
    today.isIgnored(counterpart(tree, today.tree, file)) ||
    sourceOfOutput(file) !== undefined ||
    (isForCompiler(file) && today.session.compiler.sourcesOf(file).length > 0) ||
    standsInForSources(file, loaded)
  );
}

/** In a fresh copy, whatever git ignores has just been made. */
function isFreshlyBuilt({ tree, today }: Side, file: string): boolean {
  if (tree !== today.tree && !tree.revision?.folder && today.isIgnored(counterpart(tree, today.tree, file)))
    return true;
  return tree.preparedAt !== undefined && statSync(file).ctimeMs > tree.preparedAt;
}

export interface StaleBuild {
  built: string[];
  sources: string[];
}

/** Gives the head's built files that are not known to hold some changed sources, with those. */
export function staleBuildFinder(sides: Sides): (library: string[]) => StaleBuild | undefined {
  const { base, head } = sides;
  const { compiler } = head.today.session;
  let changed: string[] | undefined;
  const mayBeBuiltFrom = (file: string): boolean =>
    (isSource(file) || (pathWithin(sourceFolderOf(file), file) !== undefined && !/\.(md|d\.[cm]?ts)$/.test(file))) &&
    !isOutsideLibrary(ownPath(head.tree, file) as string) &&
    differsIn(compiler, head.tree, base.tree, file);

  return (library) => {
    const built = library.filter(
      (file) => isFile(file) && looksBuilt(head, file, library) && !isFreshlyBuilt(head, file),
    );
    if (built.length === 0) return undefined;
    changed ??= changedFiles(sides).filter(mayBeBuiltFrom);
    const maps = built.filter(isForCompiler).map((file) => compiler.sourcesOf(file));
    const isMapped = maps.length > 0 && maps.every(({ length }) => length > 0);
    // A map leaves out a file whose constants were written into the others.
    const mapped = isMapped && changed.length > 0 ? compiler.withLazyImports(maps.flat()) : undefined;
    const loaded = new Set(compiler.withInlined(library));
    const sources = changed.filter((file) => !loaded.has(file) && (mapped?.has(file) ?? !looksLikeOutput(file, built)));
    return sources.length > 0 ? { built, sources } : undefined;
  };
}

/** Another file of the same build, which the cell does not load. */
function looksLikeOutput(file: string, built: string[]): boolean {
  return !/\.[cm]?tsx?$/.test(file) && built.some((each) => dirname(each) === dirname(file));
}
