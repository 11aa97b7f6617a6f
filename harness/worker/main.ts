// The entry point of every worker process. Plugins run here and never in the coordinator.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Compiled, compiledPath } from "../../plugins/compiled.ts";
import { descriptionOf } from "../../plugins/description.ts";
import { exportedValue, type ImportFile } from "../../plugins/load/import-plugin.ts";
import { installLoader } from "../../plugins/load/install-loader.ts";
import { Tracer } from "../../plugins/load/tracer.ts";
import type { Job, Setting } from "../protocol.ts";
import { CellFailure, failureOf } from "./cell-failure.ts";
import { askCoordinator, finish, printWithoutQueueing, send } from "./channel.ts";
import { loadPlugins } from "./load.ts";
import { timeCell } from "./time-cell.ts";
import { tryTraits } from "./try-traits.ts";
import { verifyWorkload } from "./verify.ts";

// Taken before any plugin can replace it.
const readFile = readFileSync;

const importFile: ImportFile = (file) => import(file.startsWith("node:") ? file : pathToFileURL(file).href);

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

async function perform(job: Job, tracer: Tracer | undefined): Promise<void> {
  switch (job.task) {
    case "describe":
      for (const ref of job.refs)
        send({
          type: "described",
          description: descriptionOf(await exportedValue(importFile, ref)),
          trace: tracer?.soFar(),
        });
      return;
    case "verify":
      for (const { program, options } of job.cells) {
        const digest = verifyWorkload(await loadPlugins(importFile, program), options, job.traces);
        send({ type: "verified", digest, trace: tracer?.soFar() });
      }
      return;
    case "traits":
      return tryTraits(await loadPlugins(importFile, job.program), job.traits);
    case "time":
      return timeCell(await loadPlugins(importFile, job.program), job);
  }
}

async function main(script: string, jobFile: string): Promise<never> {
  printWithoutQueueing();
  try {
    const job: Job & Setting = JSON.parse(readFile(jobFile, "utf8"));
    const pluginApi = join(dirname(script), "plugin-api");
    const isOurs = (path: string): boolean =>
      path === script ||
      [pluginApi, job.compiledFolder].some((start) => path.startsWith(start)) ||
      /\.pnp\.[\w.]+$/.test(path);
    const tracer = job.task === "describe" || (job.task === "verify" && job.traces) ? new Tracer(isOurs) : undefined;
    installLoader({ compiled: compiledReader(job.compiledFolder), pluginApi, tracer });
    for (const file of job.imports) await importFile(file);
    await perform(job, tracer);
  } catch (error) {
    send({ type: "failed", failure: failureOf(error) });
  }
  return finish();
}

void main(__filename, process.argv[2] as string);
