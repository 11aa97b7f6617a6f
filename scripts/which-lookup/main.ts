// Measures every built-in question and the published libraries, and writes docs/which-lookup.md.

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { distinct } from "../../input/collections.ts";
import { DEFAULT_QUESTION } from "../../lookup/default-question.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { strategies } from "../../strategies/index.ts";
import { lookupBench } from "../calibrate/programs.ts";
import { SCRATCH } from "../calibrate/scratch.ts";
import { whichLookupPage } from "./page.ts";

process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

const runs = distinct([DEFAULT_QUESTION, ...strategies.flatMap(({ question }) => question ?? [])]).map((question) => {
  console.log(`Measuring ${question}.`);
  return lookupBench("run", ["--question", question]);
});
console.log("Measuring the published libraries.");
const peers = lookupBench("run", ["--config", "examples/peers/lookup-bench.config.ts"]);
writeFileSync(join(PACKAGE_ROOT, "docs", "which-lookup.md"), whichLookupPage(runs, peers));
