// The entry point of every worker process.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Compiled, compiledPath } from "../../../plugins/compiled.ts";
import type { ImportFile } from "../../../plugins/load/import-plugin.ts";
import { installLoader } from "../../../plugins/load/install-loader.ts";
import { Tracer } from "../../../plugins/load/tracer.ts";
import type { Job, Setting } from "../../protocol.ts";
import { CellFailure } from "../cell-failure.ts";
import { perform } from "../perform.ts";
import { askCoordinator, finish, openChannel } from "./channel.ts";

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

async function main(script: string, jobFile: string): Promise<never> {
  const job: Job & Setting = JSON.parse(readFile(jobFile, "utf8"));
  openChannel(job.turnPipe);
  const pluginApi = join(dirname(script), "plugin-api");
  const isOurs = (path: string): boolean =>
    path === script ||
    [pluginApi, job.compiledFolder].some((start) => path.startsWith(start)) ||
    /\.pnp\.[\w.]+$/.test(path);
  const tracer = job.task === "describe" || (job.task === "verify" && job.traces) ? new Tracer(isOurs) : undefined;
  await perform(job, {
    importerFor: async (index) => {
      if (index > 0) return importFile;
      installLoader({ compiled: compiledReader(job.compiledFolder), pluginApi, tracer });
      // Our own module, and the loader's first use, are no part of the strategy's import.
      if (job.task === "start-up") {
        require(`${pluginApi}.cjs`);
        await importFile(`${pluginApi}.js`);
      }
      for (const file of job.imports) await importFile(file);
      return importFile;
    },
    trace: tracer && (() => tracer.soFar()),
  });
  return finish();
}

void main(__filename, process.argv[2] as string);
