// The entry point of every worker in a browser.

import { servePage } from "../../harness/worker/page/serve.ts";
import { adapters } from "./adapters.ts";

await servePage(adapters);
