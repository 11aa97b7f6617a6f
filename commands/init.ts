import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../input/input-error.ts";
import { PACKAGE_ROOT } from "../plugins/package-root.ts";
import { EXIT } from "./exit-codes.ts";
import { CONFIG_NAMES } from "./options/config-file.ts";

// Each file, with the names under which it counts as being there already.
const STARTER_FILES = [
  { name: "lookup-bench.config.ts", aliases: CONFIG_NAMES },
  { name: "my-lookup.ts", aliases: ["my-lookup.ts"] },
];

/** Gives a line for each file. */
function writeStarterFiles(cwd: string): string[] {
  return STARTER_FILES.map(({ name, aliases }) => {
    const existing = aliases.find((alias) => existsSync(join(cwd, alias)));
    if (existing !== undefined) return `Kept ${existing}, which exists already.`;
    try {
      writeFileSync(join(cwd, name), readFileSync(join(PACKAGE_ROOT, "examples", "starter", name)), { flag: "wx" });
    } catch (error) {
      throw new InputError(`Cannot write ${name} (${messageOf(error)}). Run init in a folder that you can write to.`);
    }
    return `Wrote ${name}.`;
  });
}

export function initCommand(): number {
  console.log(writeStarterFiles(".").join("\n"));
  console.log('Next: edit my-lookup.ts, then run "npx lookup-bench check" and "npx lookup-bench run".');
  return EXIT.fine;
}
