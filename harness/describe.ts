import { isAbsolute, relative } from "node:path";
import { InputError } from "../input/input-error.ts";
import type { Described, Reader } from "../plugins/description.ts";
import type { Origin, PluginRef } from "../plugins/plugin-ref.ts";
import { reachedFrom, type Trace } from "../plugins/trace.ts";
import type { Failure } from "./protocol.ts";
import { OWN_RUNTIME } from "./runtimes.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

const REMEDIES = {
  "missing module": ". Check the path, or install the package.",
  other: ". Make sure that it can be imported on its own, or give --import a file that sets up what it needs.",
};

function refusal(label: string, { message, thrown }: Failure): InputError {
  const cause = (message.split("\n")[0] as string).replace(/\.$/, "");
  return new InputError(`${label} could not be loaded: ${cause}${thrown ? REMEDIES[thrown] : "."}`);
}

function labelOf({ cwd }: Origin, { file, argument }: PluginRef): string {
  return argument?.label ?? relative(cwd, file);
}

async function describeFiles(session: Session, origin: Origin, refs: PluginRef[]): Promise<Described[]> {
  if (refs.length === 0) return [];
  const worker = new WorkerProcess(session, OWN_RUNTIME, origin, { task: "describe", refs });
  const described: Described[] = [];
  let readsBefore = 0;
  try {
    for (const ref of refs) {
      const label = labelOf(origin, ref);
      const reply = await worker.next<"described">();
      if (reply.type === "failed") throw refusal(label, reply.failure);
      const { imports, reads } = reply.trace as Trace;
      const modules = reachedFrom([ref.file, ...(ref.argument ? [ref.argument.file] : [])], imports);
      const data = reads.slice(readsBefore).filter(({ what, path }) => what === "content" && isAbsolute(path));
      readsBefore = reads.length;
      described.push({
        ref,
        label,
        origin,
        description: reply.description,
        files: [...modules, ...data.map(({ path }) => path)],
      });
    }
  } finally {
    worker.stop();
  }
  return described;
}

/** Imports files in a worker, where one that hangs or exits can do no harm. */
export function readerOf(session: Session, origin: Origin): Reader {
  return { origin, labelOf: (ref) => labelOf(origin, ref), describe: (refs) => describeFiles(session, origin, refs) };
}
