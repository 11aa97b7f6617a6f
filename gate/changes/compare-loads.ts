// Whether two sides loaded the same code and data.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { distinct, groupBy, zip } from "../../input/collections.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { treeNumberer } from "../../plugins/compile/syntax-tree.ts";
import type { Format } from "../../plugins/compiled.ts";
import { ifFile, isFile, isForCompiler } from "../../plugins/source-files.ts";
import type { Trace } from "../../plugins/trace.ts";
import { pathInPackages, pathWithin } from "../base/paths.ts";
import type { Side } from "../base/side.ts";
import { ownPath } from "../base/tree.ts";

export interface Difference {
  /** From the project's root, or from node_modules. */
  path: string;
  /** The files, on the sides that loaded it. */
  base?: string;
  head?: string;
  /** Neither side was seen to load it, but the head may. */
  isUnseen?: boolean;
  /** For build output with source maps: the sources that differ. */
  sources?: Difference[];
}

/** As the user knows them: a built file stands for itself only where none of its sources has changed. */
export function inSources(differences: Difference[]): Difference[] {
  return differences.flatMap((difference) => (difference.sources?.length ? difference.sources : [difference]));
}

interface Load {
  path: string;
  file: string;
  what: "module" | Trace["reads"][number]["what"];
}

/** Equal for a file and its counterpart on the other side. */
export function commonPath(side: Side, file: string): string {
  const packaged = pathInPackages(file);
  if (packaged !== undefined) return `node_modules/${packaged}`;
  const temporary = pathWithin(side.temporary, file);
  if (temporary !== undefined) return join(tmpdir(), temporary);
  const original = side.copies.get(file) ?? file;
  return ownPath(side.tree, original) ?? ownPath(side.today.tree, original) ?? file;
}

function loadsOf(side: Side, { modules, reads }: Trace): Load[] {
  const loads = [
    ...modules.map((file) => ({ file, what: "module" as const })),
    ...reads.map(({ path, what }) => ({ file: path, what })),
  ];
  return loads.map((load) => ({ ...load, path: commonPath(side, load.file) }));
}

interface Content {
  text: string;
  /** Only a module that we compile has one. */
  format?: Format;
}

async function contentOf(compiler: Compiler, { file, what }: Load): Promise<Content> {
  if (!existsSync(file) || what === "existence") return { text: String(existsSync(file)) };
  if (!isFile(file)) return { text: readdirSync(file).sort().join("/") };
  if (what !== "module" || !isForCompiler(file)) return { text: readFileSync(file, "latin1") };
  const { code, format } = await compiler.compile(file);
  return { text: code ?? readFileSync(file, "utf8"), format };
}

/** Modules may differ in comments and formatting, which change no time. */
async function haveSameContent(compiler: Compiler, before: Load, after: Load): Promise<boolean> {
  const [old, current] = await Promise.all([contentOf(compiler, before), contentOf(compiler, after)]);
  if (old.format !== current.format) return false;
  if (old.text === current.text) return true;
  if (current.format === undefined) return false;
  const oldTree = compiler.parse(old.text);
  const currentTree = compiler.parse(current.text);
  const numberOf = treeNumberer();
  return oldTree !== undefined && currentTree !== undefined && numberOf(oldTree) === numberOf(currentTree);
}

function changedSourcesOf(base: Side, head: Side, built: Difference): Difference[] {
  const { compiler } = base.today.session;
  const pathsOn = (side: Side, file: string | undefined): string[] =>
    file === undefined || !isForCompiler(file)
      ? []
      : compiler.sourcesOf(file).flatMap((source) => ownPath(side.tree, source) ?? []);
  return distinct([...pathsOn(base, built.base), ...pathsOn(head, built.head)]).flatMap((path) => {
    const before = ifFile(join(base.tree.root, path));
    const after = ifFile(join(head.tree.root, path));
    const isSame = before && after && readFileSync(before).equals(readFileSync(after));
    return isSame ? [] : [{ path, base: before, head: after }];
  });
}

export function comparerOf(base: Side, head: Side): (before: Trace, after: Trace) => Promise<Difference[]> {
  const { compiler } = base.today.session;
  const known = new Map<string, Promise<boolean>>();
  const isSame = (before: Load, after: Load): Promise<boolean> | boolean => {
    if (before.file === after.file) return true;
    const key = JSON.stringify([before, after]);
    const answer = known.get(key) ?? haveSameContent(compiler, before, after);
    known.set(key, answer);
    return answer;
  };
  const explained = new Map<string, Difference>();
  const withSources = (built: Difference): Difference => {
    const key = JSON.stringify(built);
    const difference = explained.get(key) ?? { ...built, sources: changedSourcesOf(base, head, built) };
    explained.set(key, difference);
    return difference;
  };
  const linksOf = (side: Side, { imports }: Trace): Map<string, string> =>
    new Map(
      imports.map(({ importer, specifier, file }) => [
        `${commonPath(side, importer)}\0${specifier}`,
        commonPath(side, file),
      ]),
    );

  return async (beforeTrace, afterTrace) => {
    const before = loadsOf(base, beforeTrace);
    const after = loadsOf(head, afterTrace);
    const isBefore = new Set(before);
    const differences: Difference[] = [];
    for (const loads of groupBy([...before, ...after], ({ path, what }) => `${what} ${path}`)) {
      // Several have one path where a package is installed in several versions.
      const sorted = loads.toSorted((a, b) => a.file.localeCompare(b.file));
      const olds = sorted.filter((load) => isBefore.has(load));
      const news = sorted.filter((load) => !isBefore.has(load));
      const areSame =
        olds.length === news.length &&
        (await Promise.all(zip(olds, news).map(([old, current]) => isSame(old, current)))).every(Boolean);
      if (!areSame) differences.push(withSources({ path: loads[0].path, base: olds[0]?.file, head: news[0]?.file }));
    }
    if (differences.length > 0) return differences;
    // The same files may yet be wired up in another way, as by a package's `imports`.
    const oldLinks = linksOf(base, beforeTrace);
    const rewired = [...linksOf(head, afterTrace)].filter(
      ([link, path]) => oldLinks.has(link) && oldLinks.get(link) !== path,
    );
    return distinct(rewired.map(([, path]) => path)).map((path) => ({ path }));
  };
}
