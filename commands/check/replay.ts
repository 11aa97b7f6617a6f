// `check --replay`: exits 1 while a saved failure is there, and 0 once it is mended.
import { resolve } from "node:path";
import { replayCell, replayProgram } from "../../adapters/lookups/checking/replay.ts";
import type { Saved } from "../../adapters/lookups/checking/saved-program.ts";
import type { Subject } from "../../adapters/lookups/checking/subject.ts";
import { isRuntimePath } from "../../harness/launching/runtimes.ts";
import { InputError } from "../../input/input-error.ts";
import type { Catalogue } from "../../plugins/catalogue.ts";
import { looksLikePath } from "../../plugins/load-plugins.ts";
import type { Plugin } from "../../plugins/shapes.ts";
import { comparisonLines } from "../../reports/terminal/check.ts";
import { printable, wrapped } from "../../reports/terminal/text.ts";
import { EXIT } from "../exit-codes.ts";
import { flagOf } from "../options/flags.ts";
import { type Project, type Request, withProject } from "../project.ts";
import { readSaved, type SavedFile } from "./read-saved.ts";

const SETTLED_BY_THE_FILE = ["question", "scenario", "classes", "seed", "programs", "out"];

function withFullPaths(names: unknown, isPath: (name: string) => boolean): string[] | undefined {
  return (names as string[] | undefined)?.map((name) => (isPath(name) ? resolve(name) : name));
}

/** The flags that load the file's plugins. The user's own take their place. */
function requestFor({ saved, folder }: SavedFile, given: Request): Request {
  const { question, strategy, cell } = saved;
  const isRelative = (name: string): boolean => name.startsWith(".");
  return {
    ...given,
    cwd: folder,
    config: given.config ? resolve(given.config) : (strategy.config ?? question.config ?? cell?.scenario.config),
    question: question.file ?? question.name,
    strategy: withFullPaths(given.strategy, looksLikePath) ?? strategy.file ?? strategy.name,
    scenario: cell?.scenario.file,
    classes: cell?.scenario.classes,
    import: withFullPaths(given.import, isRelative) ?? saved.imports,
    runtime: withFullPaths(given.runtime, isRuntimePath) ?? saved.runtime,
  };
}

function named<Found extends { name: string }>(plugins: Found[], name: string, role: string): Found {
  const found = plugins.find((plugin) => plugin.name === name);
  if (found === undefined)
    throw new InputError(`The ${role} "${name}" is not there any more. Put its new name in the file.`);
  return found;
}

/** `--strategy` may name any of the same question, and one that stands alone may have been renamed. */
function strategiesFor({ strategies }: Catalogue, saved: Saved, isGiven: boolean): Plugin<"strategy">[] {
  const fitting = (strategies.flagged ?? []).filter(({ question }) => question === saved.question.name);
  if (fitting.length === 0)
    throw new InputError(`The program is for ${saved.question.name}. Give --strategy a strategy of that question.`);
  return isGiven || fitting.length === 1 ? fitting : [named(fitting, saved.strategy.name, "strategy")];
}

/** The lines that say how it fails, if it does. */
async function failureOf(
  subject: Subject,
  { scenarios }: Catalogue,
  { file, saved }: SavedFile,
): Promise<string[] | undefined> {
  if (saved.cell) {
    const ofQuestion = scenarios.all.filter(({ question }) => question === saved.question.name);
    const failure = await replayCell(subject, named(ofQuestion, saved.cell.scenario.name, "scenario"), saved.cell);
    return failure && [wrapped(`${failure.message}.`, 2)];
  }
  const fault = await replayProgram(subject, file, saved, (text) => process.stderr.write(printable(text)));
  return fault && comparisonLines(fault);
}

/** Gives whether it is mended. */
async function replayFile(
  { session, options, loadCatalogue }: Project,
  savedFile: SavedFile,
  given: Request,
): Promise<boolean> {
  const { label, saved } = savedFile;
  const catalogue = await loadCatalogue();
  const question = named(catalogue.questions.all, saved.question.name, "question");
  let isMended = true;
  for (const strategy of strategiesFor(catalogue, saved, given.strategy !== undefined)) {
    for (const runtime of options.runtimes) {
      const lines = await failureOf({ session, runtime, question, strategy }, catalogue, savedFile);
      const verdict = lines ? `fails ${saved.fails}` : "agrees with the reference";
      console.log(
        [printable(`${label}: on ${runtime.name}, ${strategy.name} ${verdict}.`), ...(lines ?? [])].join("\n"),
      );
      if (lines) isMended = false;
    }
  }
  return isMended;
}

export async function replayCommand(paths: string[], given: Request): Promise<number> {
  const stray = SETTLED_BY_THE_FILE.find((key) => given[key] !== undefined);
  if (stray)
    throw new InputError(`${flagOf(stray)} has no effect with --replay, which runs the file as it is. Remove it.`);
  let areMended = true;
  for (const savedFile of await readSaved(paths, given.signal)) {
    try {
      const request = requestFor(savedFile, given);
      if (!(await withProject(request, undefined, (project) => replayFile(project, savedFile, given))))
        areMended = false;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${savedFile.label}: ${error.message}`) : error;
    }
  }
  return areMended ? EXIT.fine : EXIT.failed;
}
