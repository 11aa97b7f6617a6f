// The words that differ between two versions of a module, as they run. Comments, spacing and types are not among them.

import { readFileSync } from "node:fs";
import { type Token, tokenizer } from "acorn";
import { diffArrays } from "diff";
import type { WatchedFile } from "../../harness/protocol.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import type { Place, PlaceFinder } from "../../plugins/compile/source-maps.ts";
import { isFile, isForCompiler } from "../../plugins/source-files.ts";

const MOST_EDITS = 4000;
// Coverage says nothing sound about these: a closing brace after a `return` never runs.
const IS_STRUCTURE = /^([{}()[\];,.:]|else|catch|finally|case|default|=>|\$\{|`|)$/;

export interface ChangedFile extends WatchedFile {
  /** For each offset, its place in the user's own sources. */
  places: Place[];
}

interface Module {
  file: string;
  code: string;
  tokens: Token[];
  placeOf: PlaceFinder;
}

async function readModule(compiler: Compiler, file: string): Promise<Module> {
  const compiled = isFile(file) && isForCompiler(file) ? await compiler.compile(file) : undefined;
  const code = compiled?.code ?? (isFile(file) ? readFileSync(file, "utf8") : "");
  const tokens: Token[] = [];
  try {
    for (const token of tokenizer(code, { ecmaVersion: "latest", locations: true })) tokens.push(token);
  } catch {
    // Its cells say that it does not load.
  }
  return { file, code, tokens, placeOf: await compiler.placeFinder(file) };
}

function changedFile({ file, code, placeOf }: Module, tokens: Token[]): ChangedFile {
  const words = tokens.filter(({ start, end }) => !IS_STRUCTURE.test(code.slice(start, end)));
  const places = words.flatMap(({ start, end, loc }) => {
    const place = placeOf(loc?.start.line ?? 1, loc?.start.column ?? 0);
    return place === undefined ? [] : [{ offset: Math.floor((start + end) / 2), place }];
  });
  return {
    file,
    length: code.length,
    offsets: places.map(({ offset }) => offset),
    places: places.map(({ place }) => place),
  };
}

type Wording = (tokens: Token[]) => string;
type Edit = Record<"removed" | "added", Token[][]>;

/** By the lines of the sources, which a compiler breaks and a minifier joins. */
function linesOf({ tokens, placeOf }: Module): Token[][] {
  const lines: Token[][] = [];
  let last: Place | undefined;
  for (const token of tokens) {
    const place = placeOf(token.loc?.start.line ?? 1, token.loc?.start.column ?? 0);
    if (lines.length === 0 || place?.line !== last?.line || place?.file !== last?.file) lines.push([]);
    lines.at(-1)?.push(token);
    last = place;
  }
  return lines;
}

const wordsIn =
  ({ code }: Module): Wording =>
  (tokens) =>
    tokens.map(({ start, end }) => code.slice(start, end)).join(" ");

/** Each stretch that differs. If there are too many, all of it is one. */
function editsBetween(before: Token[][], after: Token[][], old: Wording, current: Wording): Edit[] {
  const parts = diffArrays(before.map(old), after.map(current), { maxEditLength: MOST_EDITS });
  if (parts === undefined) return [{ removed: before, added: after }];
  const edits: Edit[] = [{ removed: [], added: [] }];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of parts) {
    const edit = edits.at(-1) as Edit;
    if (removed) edit.removed = edit.removed.concat(before.slice(from, from + count));
    else if (added) edit.added = edit.added.concat(after.slice(to, to + count));
    else edits.push({ removed: [], added: [] });
    [from, to] = [from + (added ? 0 : count), to + (removed ? 0 : count)];
  }
  return edits;
}

/** What the base's file loses, and what the head's gains. Either may not exist. */
export async function changedCode(
  compiler: Compiler,
  base: string,
  head: string,
): Promise<Record<"base" | "head", ChangedFile>> {
  const [before, after] = [await readModule(compiler, base), await readModule(compiler, head)];
  const edit = { removed: [] as Token[], added: [] as Token[] };
  // Lines first, or a deleted line would be matched word by word with the similar one below it.
  for (const lines of editsBetween(linesOf(before), linesOf(after), wordsIn(before), wordsIn(after))) {
    const [old, current] = [lines.removed, lines.added].map((all) => all.flat().map((token) => [token])) as [
      Token[][],
      Token[][],
    ];
    for (const words of editsBetween(old, current, wordsIn(before), wordsIn(after)))
      for (const kind of ["removed", "added"] as const) edit[kind] = edit[kind].concat(words[kind].flat());
  }
  return { base: changedFile(before, edit.removed), head: changedFile(after, edit.added) };
}
