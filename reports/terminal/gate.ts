import type { Gate, Results } from "../../results/schema.ts";
import { sentencesOf } from "../advice/paragraph.ts";
import { summarizeGate } from "../summaries/gate.ts";
import type { Finding } from "../text/gate-words.ts";
import { colors } from "./colors.ts";
import { drawTable } from "./table.ts";
import { paragraphs, printable, warningLine, wrapped } from "./text.ts";

const LONGEST_FLAG = 300;

/** The flag is never broken. */
function linesOf({ words, flag }: Finding): string {
  if (flag === undefined) return wrapped(words);
  return flag.length > LONGEST_FLAG
    ? wrapped(`${words} the --accept that the report gives.`)
    : `${wrapped(words)}\n${printable(flag)}`;
}

/** Where the outcome alone would suggest another exit code. */
function exitNote({ partial }: Results, { outcome }: Gate, exitCode: number | undefined): string {
  if (exitCode === 0) return outcome === "undecided" ? " It exits 0, since it is not strict." : "";
  if (exitCode === 2) return " It exits 2, since its files could not be written.";
  return exitCode === 130 && partial ? " It exits 130, since it was interrupted." : "";
}

/** It ends with the verdict. */
export function drawGate(results: Results, gate: Gate, whereSaved = "", exitCode?: number): string {
  const { title, findings, culprits, causes, warnings, tables } = summarizeGate(results, gate, {
    hasNotes: false,
    isBrief: true,
  });
  const paint = { passed: colors.green, failed: colors.red, undecided: colors.yellow }[gate.outcome];
  const others = [...causes.map(({ sentence }) => sentence), ...culprits.map(sentencesOf)];
  const sentences = [...findings, ...others.map((words) => ({ words }))];
  const verdict = paint(colors.bold(`${title}.${exitNote(results, gate, exitCode)}`));
  return paragraphs([
    ...tables.map(drawTable),
    warnings.map(warningLine).join("\n"),
    whereSaved,
    [...sentences.map(linesOf), verdict].join("\n"),
  ]);
}
