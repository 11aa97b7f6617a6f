// The entry point of every worker process.

import { serveProcess } from "../../harness/worker/process/serve.ts";
import { importerOfScript } from "../tasks/worker/import-script.ts";
import { adapters } from "./adapters.ts";

void serveProcess(__filename, process.argv[2] as string, { ...adapters, importerOfScript });
