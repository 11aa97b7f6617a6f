import { appendFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { headFallback } from "../gate/base/describe-at-head.ts";
import type { Watcher } from "../harness/session/session.ts";
import { messageOf } from "../input/input-error.ts";
import { isFile } from "../plugins/source-files.ts";
import { noVerdictMarkdown, toMarkdown } from "../reports/formats/markdown.ts";
import { drawGate } from "../reports/terminal/gate.ts";
import type { GateResults } from "../results/schema.ts";
import { compareSides } from "./compare-sides.ts";
import { DEFAULTS } from "./options/declarations.ts";
import { saveAndShow, type Unsaved } from "./output-files.ts";
import { withProgress } from "./progress.ts";
import { type Project, type Request, withProject } from "./project.ts";

/** Whatever happens next, gate.md no longer gives an earlier gate's verdict. */
function withdrawVerdict(out: string, why: string): void {
  const file = join(out, "gate.md");
  try {
    if (isFile(file)) writeFileSync(file, noVerdictMarkdown(why));
  } catch {
    // The gate says so itself if it cannot write there.
  }
}

export async function runGate(request: Request, watcher?: Watcher): Promise<Unsaved<GateResults>> {
  let out = resolve(request.cwd ?? ".", typeof request.out === "string" ? request.out : DEFAULTS.out);
  try {
    const compare = (project: Project): Promise<Unsaved<GateResults>> => {
      out = project.options.out;
      withdrawVerdict(out, "It is still running, or was stopped.");
      return compareSides(project, request);
    };
    return await withProject(request, watcher, compare, headFallback());
  } catch (error) {
    withdrawVerdict(out, messageOf(error));
    throw error;
  }
}

function appendToStepSummary(results: GateResults): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) appendFileSync(file, `\n${toMarkdown([results])}`);
  } catch (error) {
    console.error(`GITHUB_STEP_SUMMARY could not be written (${messageOf(error)}). The verdict stands.`);
  }
}

export async function gateCommand({ open, ...request }: Request): Promise<number> {
  const { results, save } = await withProgress((watcher) => runGate(request, watcher));
  appendToStepSummary(results);
  const code = results.gate.exitCode as number;
  return saveAndShow(save, (where, exit) => drawGate(results, results.gate, where, exit), code, Boolean(open));
}
