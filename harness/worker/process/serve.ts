// The life of a worker process.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Compiled, compiledPath } from "../../../plugins/compiled.ts";
import { urlOfCopy } from "../../../plugins/load/copies.ts";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import { installLoader } from "../../../plugins/load/install-loader.ts";
import { Tracer } from "../../../plugins/load/tracer.ts";
import type { Script } from "../../../plugins/plugin-ref.ts";
import { isShipped } from "../../../plugins/shipped-files.ts";
import { isForCompiler } from "../../../plugins/source-files.ts";
import type { Failure, Job, Setting, StartUpJob } from "../../protocol.ts";
import { CellFailure } from "../failure.ts";
import type { Adapters, Loading } from "../perform.ts";
import { perform } from "../perform.ts";
import { askCoordinator, finishAfterCleanUps, openChannel, send } from "./channel.ts";
import { watchForStall } from "./event-loop.ts";
import { exposeCollector } from "./heap.ts";
import { watchLeftovers } from "./leftovers.ts";
import { watchOtherCode } from "./other-code.ts";

// Taken before any plugin can replace it.
const readFile = readFileSync;

const NEVER_SETTLES: Failure = {
  status: "error",
  message: "it waits for a promise that nothing will settle. Look for a path that neither resolves nor rejects it",
};

const urlOf = (file: string): string => (file.startsWith("node:") ? file : pathToFileURL(file).href);
const importFile: ImportFile = (file) => import(urlOf(file));

function compiledReader(folder: string): (file: string) => Compiled {
  return (file) => {
    const read = (): Compiled => JSON.parse(readFile(compiledPath(folder, file), "utf8"));
    let compiled: Compiled;
    try {
      compiled = read();
    } catch {
      askCoordinator({ type: "compile", file });
      compiled = read();
    }
    if (compiled.error !== undefined) throw new CellFailure("error", compiled.error);
    return compiled;
  };
}

const readJob = (file: string): Job & Setting => JSON.parse(readFile(file, "utf8"));

export interface ProcessAdapters extends Adapters {
  /** Readies the process for a file that is run as a script, and gives the way to import it. It may fill `scratch`. */
  importerOfScript: (file: string, script: Script, importFile: ImportFile, scratch: string) => ImportFile;
}

export async function serveProcess(script: string, jobFile: string, adapters: ProcessAdapters): Promise<never> {
  let job = readJob(jobFile);
  openChannel(job.turnPipe);
  exposeCollector();
  watchForStall(() => send({ type: "failed", failure: NEVER_SETTLES }));
  const root = dirname(dirname(script));
  const pluginApi = join(dirname(script), "plugin-api");
  const isOurs = (path: string): boolean =>
    path === script ||
    [pluginApi, job.compiledFolder].some((start) => path.startsWith(start)) ||
    /\.pnp\.[\w.]+$/.test(path);
  const tracer = job.traces ? new Tracer(isOurs) : undefined;
  const startsOtherCode = job.task === "verify" ? watchOtherCode() : undefined;
  const leftovers = job.mayStay ? watchLeftovers(script) : undefined;
  const main = job.modules.flat().find((ref) => ref.script);
  const scratch = `${job.compiledFolder}-${process.pid}`;
  const importPlugin = main?.script
    ? adapters.importerOfScript(main.file, main.script, importFile, scratch)
    : importFile;
  const loading: Loading = {
    importerFor: async (index) => {
      if (index > 0) return importPlugin;
      const compiled = compiledReader(job.compiledFolder);
      installLoader({
        compiled,
        pluginApi,
        replaced: job.replaced,
        main: main?.file,
        tracer,
        noteImport: leftovers?.noteImport,
      });
      // Our own module, and the loader's first use, are no part of the subject's import.
      if (job.task === "start-up") {
        const { definition, isPaired } = job as Job as StartUpJob;
        const file = definition.subject?.file as string;
        if (isForCompiler(file) && compiled(file).format === "commonjs") require(`${pluginApi}.cjs`);
        // Our own code does without it. In a gate, its base would not count as built in.
        const isWithoutApi = !isPaired && isShipped(root, file);
        await importFile(isWithoutApi ? join(dirname(script), "empty.js") : `${pluginApi}.js`);
      }
      for (const file of job.imports) await importFile(file);
      return importPlugin;
    },
    trace: tracer && (() => tracer.soFar()),
    startsOtherCode,
  };
  await perform(job, loading, adapters);
  for (let copy = 1; leftovers; copy++) {
    askCoordinator({ type: "idle", isAsNew: leftovers.areNone() });
    job = readJob(jobFile);
    const importCopy: ImportFile = (file) => import(urlOfCopy(urlOf(file), copy));
    await perform(job, { importerFor: async () => importCopy }, adapters);
  }
  return finishAfterCleanUps();
}
