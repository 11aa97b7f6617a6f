import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Described, describeFiles } from "../../harness/plugins/describe.ts";
import type { OlderTree } from "../../harness/plugins/resolve-imports.ts";
import type { Session } from "../../harness/session.ts";
import { InputError } from "../../results/input-error.ts";
import { type Options, parseConfig } from "./parse.ts";

export const CONFIG_NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((type) => `lookup-bench.config.${type}`);

export interface ConfigFile {
  described: Described;
  options: Options;
}

export function findConfig(cwd: string, given: string | undefined): string | undefined {
  if (given === undefined) return CONFIG_NAMES.map((name) => join(cwd, name)).find((file) => existsSync(file));
  const file = resolve(cwd, given);
  if (existsSync(file)) return realpathSync(file);
  throw new InputError(`The config ${given} does not exist. Check the path, or write one with "lookup-bench init".`);
}

export async function readConfig(session: Session, file: string, older?: OlderTree): Promise<ConfigFile> {
  const [described] = (await describeFiles(session, [{ file }], older)) as [Described];
  return { described, options: parseConfig(described.sketch, described.label) };
}
