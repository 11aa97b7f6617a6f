import { isAbsolute, relative } from "node:path";
import { InputError } from "../../input/input-error.ts";
import type { Described } from "../../plugins/description.ts";
import type { Origin, PluginRef } from "../../plugins/plugin-ref.ts";
import { reachedFrom, type Trace } from "../../plugins/trace.ts";
import { runJob } from "../launching/run-job.ts";
import type { Runtime } from "../launching/runtimes.ts";
import { isBrowser, OWN_RUNTIME } from "../launching/runtimes.ts";
import type { Failure } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { withProgressLines } from "./progress-lines.ts";

const REMEDIES = {
  "missing module": ". Check the path, or install the package.",
  other:
    ". Make sure that it can be imported on its own, give --import a file that sets up what it needs, or try --runtime chromium.",
};

export class LoadError extends InputError {
  readonly fault: Pick<Failure, "message" | "thrown">;

  constructor(label: string, { message, thrown, remedy }: Failure) {
    const cause = `${label} could not be loaded: ${(message.split("\n")[0] as string).replace(/\.$/, "")}`;
    super(`${cause}${remedy ? `. ${remedy}.` : thrown ? REMEDIES[thrown] : "."}`);
    this.fault = { message: cause, thrown };
  }
}

export function labelOf({ cwd }: Origin, { file, argument }: PluginRef): string {
  return argument?.label ?? relative(cwd, file);
}

/** Imports files in a worker, where one that hangs or exits can do no harm. */
export async function describeFiles(
  session: Session,
  runtime: Runtime,
  origin: Origin,
  refs: PluginRef[],
): Promise<Described[]> {
  if (refs.length === 0) return [];
  const job = { task: "describe", modules: refs.map((ref) => [ref]), traces: true };
  const doing = (): string => `that ${labelOf(origin, refs[0] as PluginRef)} loads`;
  const { replies, failure } = await withProgressLines(session, 1, (track) =>
    track(doing, runJob(session, { runtime, origin }, job)),
  );
  const answers = replies("described");
  let readsBefore = 0;
  return refs.map((ref, index) => {
    const label = labelOf(origin, ref);
    const answer = answers[index];
    if (answer === undefined) throw new LoadError(label, failure as Failure);
    const { modules: bundled, imports, reads } = answer.trace as Trace;
    const entries = ref.argument ? [ref.file, ref.argument.file] : [ref.file];
    const modules = isBrowser(runtime) || runtime.kind === "bun" ? bundled : reachedFrom(entries, imports);
    const data = reads.slice(readsBefore).filter(({ what, path }) => what === "content" && isAbsolute(path));
    readsBefore = reads.length;
    const files = [...modules, ...data.map(({ path }) => path)];
    return { ref, label, origin, loadsOnlyInBrowser: false, description: answer.description, files };
  });
}

/** Files that Node cannot import get a second chance on another runtime. `--classes` goes to a browser first if no other runtime is chosen. */
export async function describeSomewhere(
  session: Session,
  runtimes: Runtime[],
  origin: Origin,
  refs: PluginRef[],
): Promise<Described[]> {
  const other = runtimes.find(isBrowser) ?? runtimes.find(({ kind }) => kind !== "node");
  if (other === undefined) return describeFiles(session, OWN_RUNTIME, origin, refs);
  const isForBrowsers = runtimes.every(isBrowser) && refs.some(({ argument }) => argument);
  const [first, second] = isForBrowsers ? [other, OWN_RUNTIME] : [OWN_RUNTIME, other];
  try {
    return await describeFiles(session, first, origin, refs);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (refs.length > 1)
      return (await Promise.all(refs.map((ref) => describeSomewhere(session, runtimes, origin, [ref])))).flat();
    const described = await describeFiles(session, second, origin, refs).catch((later: unknown) =>
      Promise.reject(first === other ? error : later),
    );
    return described.map((each) => ({ ...each, loadsOnlyInBrowser: isBrowser(second) }));
  }
}
