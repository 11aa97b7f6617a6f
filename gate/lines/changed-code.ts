// The places that differ between two versions of a module as it runs, and each version with counters at those places.

import { readFileSync } from "node:fs";
import type { AnyNode, Program } from "acorn";
import { decodeText } from "../../input/decode-text.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import type { Place, PlaceFinder } from "../../plugins/compile/source-maps.ts";
import { hasImportOrExport, needsToBeModule } from "../../plugins/compile/syntax.ts";
import type { Compiled } from "../../plugins/compiled.ts";
import { declaredFormat, isFile, isForCompiler } from "../../plugins/source-files.ts";
import { CountingSites, type Site } from "./counting-sites.ts";
import { insertCounters } from "./insert-counters.ts";
import { diffTrees, type Edit } from "./tree-diff.ts";

export type SideName = "base" | "head";

export interface Change {
  /** What its counter counts. Several changes may share one. */
  counter: number;
  isTopLevel: boolean;
  /** In that side's own sources. */
  place: Place;
  /** As it runs, up to the end of its first line. */
  code: string;
  /** For the base: where the head has something else in its place. */
  replacedAt?: Place;
}

export interface ChangedFile {
  file: string;
  changes: Change[];
  /** What to load in its place. */
  counted: Compiled;
  /** What that counts as it loads. */
  fileMark: number;
  /**
   * Code that runs none of these counters cannot feel the changes. They stand at the start of the outermost function around each,
   * since a change to a branch or a closure that never runs may alter how that is compiled.
   */
  entries: number[];
}

interface Module {
  file: string;
  compiled: Compiled;
  code: string;
  program: Program;
  placeOf: PlaceFinder;
}

const LONGEST_CODE = 200;

/** A file that does not exist is an empty one. */
async function readModule(compiler: Compiler, file: string): Promise<Module> {
  const compiled = isFile(file) && isForCompiler(file) ? await compiler.compile(file) : undefined;
  const code = compiled?.code ?? (isFile(file) ? decodeText(readFileSync(file)) : "");
  const program = compiler.parse(code);
  if (program === undefined) throw new Error(compiled?.error ?? "it has syntax that lookup-bench cannot read");
  const isModule = hasImportOrExport(program) || needsToBeModule(program) || declaredFormat(file) === "module";
  return {
    file,
    compiled: compiled ?? { format: isModule ? "module" : "commonjs" },
    code,
    program,
    placeOf: await compiler.placeFinder(file),
  };
}

function placeIn({ placeOf }: Module, node: AnyNode | undefined): Place | undefined {
  return node?.loc ? placeOf(node.loc.start.line, node.loc.start.column) : undefined;
}

function changedFile(module: Module, edits: Edit[], head: Module, nextCounter: () => number): ChangedFile {
  const { file, compiled, code, program } = module;
  const sites = edits.length > 0 ? new CountingSites(program) : undefined;
  const counters = new Map<Site, number>();
  const changes: Change[] = [];
  const fileMark = nextCounter();
  const entries = new Set<number>();
  const counterAt = (site: Site): number =>
    counters.get(site) ?? (counters.set(site, nextCounter()).get(site) as number);
  for (const edit of edits) {
    const entry = sites?.entryAround(edit.node);
    entries.add(entry ? counterAt(entry) : fileMark);
    const replacedAt = placeIn(head, edit.replacedBy);
    for (const { node, site } of sites?.of(edit) ?? []) {
      // Code that a compiler has added has no place, and changes only with some that has.
      const place = placeIn(module, node);
      if (place === undefined) continue;
      const counter = counterAt(site);
      const [firstLine = ""] = code.slice(node.start, Math.min(node.end, node.start + LONGEST_CODE)).split(/\r?\n/);
      changes.push({ counter, isTopLevel: site.isTopLevel, place, code: firstLine, replacedAt });
    }
  }
  const counted = { ...compiled, code: insertCounters(code, program, counters, fileMark) };
  return { file, changes, fileMark, entries: [...entries], counted };
}

/** What the base's file loses, and what the head's gains. Either may not exist. */
export async function changedCode(
  compiler: Compiler,
  files: Record<SideName, string>,
  nextCounter: () => number,
): Promise<Record<SideName, ChangedFile>> {
  const base = await readModule(compiler, files.base);
  const head = await readModule(compiler, files.head);
  const edits = diffTrees(base.program, head.program);
  return {
    base: changedFile(base, edits.base, head, nextCounter),
    head: changedFile(head, edits.head, head, nextCounter),
  };
}
