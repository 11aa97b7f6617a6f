import { relative } from "node:path";
import { InputError } from "../input/input-error.ts";
import { type Bundle, bundleAll } from "../plugins/bundle.ts";
import type { Described, Reader } from "../plugins/description.ts";
import type { PluginRef } from "../plugins/plugin-ref.ts";
import type { OlderTree } from "../plugins/resolve-imports.ts";
import { OWN_RUNTIME } from "./runtimes.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

/** Imports the files in a worker, where one that hangs or exits can do no harm. */
async function describeFiles(session: Session, refs: PluginRef[], older?: OlderTree): Promise<Described[]> {
  if (refs.length === 0) return [];
  const bundles = await bundleAll(
    session,
    refs.map((ref) => ({ plugin: ref })),
    older,
  );
  const files = refs.map((ref, index) => ({ ref, bundle: bundles[index] as Bundle }));
  const job = { task: "describe", files: files.map(({ ref, bundle }) => ({ ref, bundle: bundle.file })) } as const;
  const worker = new WorkerProcess(session, OWN_RUNTIME, job);
  const described: Described[] = [];
  try {
    for (const { ref, bundle } of files) {
      const label = ref.argument?.label ?? relative(session.cwd, older ? older.toWorkingTree(ref.file) : ref.file);
      const reply = await worker.next<"described">();
      if (reply.type === "failed") {
        const { message } = reply.failure;
        const remedy = message.includes(". ") ? "" : ". Make sure that it can be imported on its own";
        throw new InputError(`${label} could not be loaded: ${message.split("\n")[0]}${remedy}.`);
      }
      described.push({ ref, label, description: reply.description, bundle });
    }
  } finally {
    worker.stop();
  }
  return described;
}

export function readerOf(session: Session, older?: OlderTree): Reader {
  return { cwd: session.cwd, describe: (refs) => describeFiles(session, refs, older) };
}
