// Finds the base's version of a function that the head's profile has.

import { readFileSync } from "node:fs";
import type { FunctionShare } from "../../harness/inspecting/profiles.ts";
import { decodeText } from "../../input/decode-text.ts";
import { isFile } from "../../plugins/source-files.ts";
import { align } from "../lines/align.ts";

interface Line {
  number: number;
  text: string;
}

function linesOf(file: string): Line[] {
  const texts = isFile(file) ? decodeText(readFileSync(file)).split(/\r\n?|\n/) : [];
  return texts.map((text, index) => ({ number: index + 1, text: text.trim() }));
}

/** By the head's line: the base's that is the same, or that was edited into it. */
function formerLines(baseFile: string, headFile: string): Map<number, number> {
  const firstWords = ({ text }: Line): string | undefined => /^[^(=]+/.exec(text)?.[0];
  const pairs = align(linesOf(baseFile), linesOf(headFile), [({ text }) => text, firstWords, () => true]);
  return new Map([...pairs].flatMap(({ before, after }) => (before && after ? [[after.number, before.number]] : [])));
}

/** Both are the functions of one name in one file, which only their lines tell apart. */
export function matchFunctions(before: FunctionShare[], after: FunctionShare[]): Map<FunctionShare, FunctionShare> {
  if (before[0] === undefined || after[0] === undefined) return new Map();
  const former = formerLines(before[0].file, after[0].file);
  const matches = new Map<FunctionShare, FunctionShare>();
  for (const share of after) {
    const old = before.find(({ line }) => line === former.get(share.line));
    if (old) matches.set(share, old);
  }
  // It has moved.
  const stillThere = new Set(former.values());
  if (
    matches.size === 0 &&
    before.length === 1 &&
    after.length === 1 &&
    !(stillThere.has(before[0].line) && former.has(after[0].line))
  )
    matches.set(after[0], before[0]);
  return matches;
}
