import { readFileSync } from "node:fs";
import { structuredPatch } from "diff";
import { groupBy } from "../../input/collections.ts";
import { decodeText } from "../../input/decode-text.ts";
import type { Gate } from "../../results/schema.ts";
import { type Difference, inSources } from "./compare-loads.ts";

const MOST_FILES = 20;
const MOST_LINES = 200;
const LONGEST_LINE = 300;
const MOST_EDITS = 2000;

const textOf = (file: string | undefined): string =>
  file === undefined ? "" : decodeText(readFileSync(file)).replaceAll("\r\n", "\n");

function diffOf({ base, head }: Difference): string {
  const patch = structuredPatch("", "", textOf(base), textOf(head), "", "", { maxEditLength: MOST_EDITS });
  const lines = patch?.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines: own }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...own.filter((line) => !line.startsWith("\\")),
  ]);
  if (lines === undefined) return "@@ Too much has changed to show. @@";
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  return [...shown, ...(lines.length > MOST_LINES ? [`@@ ${lines.length - MOST_LINES} more lines @@`] : [])].join("\n");
}

/** Of code only, since a data file may hold secrets. Files on both sides come first, and the project's own before packages'. */
export function diffsOf(differences: Difference[]): NonNullable<Gate["diffs"]> {
  const rank = ({ base, head, path }: Difference): number =>
    2 * Number(path.startsWith("node_modules/")) + Number(!base || !head);
  return groupBy(
    inSources(differences).filter(({ path, base, head }) => /\.[cm]?[jt]sx?$/.test(path) && (base ?? head)),
    ({ path }) => path,
  )
    .map(([first]) => first)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_FILES)
    .map((difference) => ({ path: difference.path, diff: diffOf(difference) }));
}
