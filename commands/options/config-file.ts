import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../input/input-error.ts";
import type { Described, Reader } from "../../plugins/description.ts";
import type { GivenOptions } from "./declarations.ts";
import { parseConfig } from "./parse.ts";

export const CONFIG_NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs"]
  .map((type) => `lookup-bench.config.${type}`)
  .concat(".lookup-bench.config.mjs");

export function findConfig(cwd: string, given: string | undefined): string | undefined {
  if (given === undefined) return CONFIG_NAMES.map((name) => join(cwd, name)).find((file) => existsSync(file));
  const file = resolve(cwd, given);
  if (existsSync(file)) return realpathSync.native(file);
  throw new InputError(`The config ${given} does not exist. Check the path, or write one with "lookup-bench init".`);
}

export async function readConfig(reader: Reader, file: string): Promise<{ config: Described; options: GivenOptions }> {
  const [config] = (await reader.describe([{ file }])) as [Described];
  return { config, options: parseConfig(config.description, config.label) };
}
