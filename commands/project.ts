// The first step of every command that runs plugins: flags and config in, a session and a catalogue out.

import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readerOf } from "../harness/describe.ts";
import type { Runtime } from "../harness/runtimes.ts";
import { findRuntimes, isRuntimePath } from "../harness/runtimes.ts";
import { type Session, type Watcher, withSession } from "../harness/session.ts";
import { type Catalogue, loadCatalogue } from "../plugins/catalogue.ts";
import type { Source } from "../plugins/load-plugins.ts";
import { findModule } from "../plugins/load-plugins.ts";
import type { Origin } from "../plugins/plugin-ref.ts";
import type { Plugin } from "../plugins/shapes.ts";
import { findConfig, readConfig } from "./options/config-file.ts";
import { DEFAULTS, type GivenOptions, type Options } from "./options/declarations.ts";
import { parseFlags } from "./options/parse.ts";

/** Options from the command line or from a call, not yet validated. */
export interface Request {
  config?: string;
  cwd?: string;
  signal?: AbortSignal;
  [option: string]: unknown;
}

export interface Project {
  session: Session;
  origin: Origin;
  flags: GivenOptions;
  configFile?: string;
  /** The defaults, then the config's, then the flags. `out` is a full path. */
  options: Options & { runtimes: Runtime[] };
  loadCatalogue: (mayBeMissing?: Source["mayBeMissing"]) => Promise<Catalogue>;
}

/** Paths in a config start at the config. */
function withFullPaths({ runtime, out, ...rest }: GivenOptions, folder: string): GivenOptions {
  return {
    ...rest,
    ...(runtime && { runtime: runtime.map((name) => (isRuntimePath(name) ? resolve(folder, name) : name)) }),
    ...(out && { out: resolve(folder, out) }),
  };
}

export async function withProject<Result>(
  request: Request,
  watcher: Watcher | undefined,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  const { config: configPath, cwd: folder = ".", signal, ...given } = request;
  const flags = parseFlags(given);
  const cwd = realpathSync(folder);
  const configFile = findConfig(cwd, configPath);
  const flaggedImports = flags.import?.map((name) => findModule(cwd, name));
  const flaggedRuntimes = flags.runtime && findRuntimes(flags.runtime, cwd);
  const timeoutSeconds = flags.timeout ?? DEFAULTS.timeout;

  return withSession({ cwd, signal, watcher, timeoutSeconds }, async (opening) => {
    const config =
      configFile === undefined
        ? { options: {} }
        : await readConfig(readerOf(opening, { cwd, imports: flaggedImports ?? [] }, flaggedRuntimes), configFile);
    const options = { ...DEFAULTS, ...withFullPaths(config.options, dirname(configFile ?? cwd)), ...flags };
    const session = { ...opening, timeoutSeconds: options.timeout };
    const imports = flaggedImports ?? options.import?.map((name) => findModule(dirname(configFile as string), name));
    const runtimes = flaggedRuntimes ?? findRuntimes(options.runtime, cwd);
    const origin = { cwd, imports: imports ?? [] };
    return work({
      origin,
      session,
      flags,
      configFile,
      options: { ...options, runtimes, out: resolve(cwd, options.out) },
      loadCatalogue: (mayBeMissing) =>
        loadCatalogue(
          readerOf(session, origin, runtimes),
          { options: flags, mayBeMissing },
          { ...config, mayBeMissing },
        ),
    });
  });
}

/** Without reading the config, which may be broken or not yet written. */
export function builtInQuestions(cwd: string): Promise<Plugin<"question">[]> {
  return withSession({ cwd, timeoutSeconds: DEFAULTS.timeout }, async (session) => {
    const catalogue = await loadCatalogue(readerOf(session, { cwd, imports: [] }), { options: {} }, { options: {} });
    return catalogue.questions.all;
  });
}
