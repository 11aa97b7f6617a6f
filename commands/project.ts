// The first step of every command that runs plugins: flags and config in, a session and a catalogue out.

import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readerOf } from "../adapters/plugin-reader.ts";
import type { Runtime } from "../harness/launching/runtimes.ts";
import { findRuntimes, isRuntimePath } from "../harness/launching/runtimes.ts";
import { type Session, type Watcher, withSession } from "../harness/session/session.ts";
import type { Timer } from "../harness/timing/timer.ts";
import { timerOfWorkers } from "../harness/timing/timer.ts";
import { type Catalogue, loadCatalogue } from "../plugins/catalogue.ts";
import type { Described, Reader } from "../plugins/description.ts";
import type { Source } from "../plugins/load-plugins.ts";
import { findModule } from "../plugins/load-plugins.ts";
import type { Origin } from "../plugins/plugin-ref.ts";
import type { Plugin } from "../plugins/shapes.ts";
import { findConfig, readConfig } from "./options/config-file.ts";
import { DEFAULTS, type GivenOptions, type Options } from "./options/declarations.ts";
import { parseFlags, readingsOf } from "./options/parse.ts";

/** Options from the command line or from a call, not yet validated. */
export interface Request {
  config?: string;
  cwd?: string;
  signal?: AbortSignal;
  /** Tests put scripted times and replies in the place of real workers'. */
  adaptTimer?: (real: Timer) => Timer;
  standIn?: Session["standIn"];
  [option: string]: unknown;
}

export interface Project {
  session: Session;
  timer: Timer;
  origin: Origin;
  flags: GivenOptions;
  configFile?: string;
  /** The defaults, then the config's, then the flags. `out` is a full path. */
  options: Options & { runtimes: Runtime[] };
  /** About how the options were read. */
  warnings: string[];
  loadCatalogue: (mayBeMissing?: Source["mayBeMissing"]) => Promise<Catalogue>;
}

/** Lets a command read plugins in a way of its own. */
export type AdaptReader = (
  session: Session,
  reader: Reader,
  options: GivenOptions & { runtimes?: Runtime[] },
) => Reader;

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
  adaptReader: AdaptReader = (_session, reader) => reader,
): Promise<Result> {
  const { config: configPath, cwd: folder = ".", signal, adaptTimer = (real) => real, standIn, ...given } = request;
  const flags = parseFlags(given);
  // Only the native one resolves a `subst` drive or a short name on Windows, as git does.
  const cwd = realpathSync.native(folder);
  const configFile = findConfig(cwd, configPath);
  const flaggedImports = flags.import?.map((name) => findModule(cwd, name, "--import"));
  const flaggedRuntimes = flags.runtime && findRuntimes(flags.runtime, cwd);
  const timeoutSeconds = flags.timeout ?? DEFAULTS.timeout;

  return withSession({ cwd, signal, watcher, standIn, timeoutSeconds }, async (opening) => {
    const configReader = readerOf(opening, { cwd, imports: flaggedImports ?? [] }, flaggedRuntimes);
    const config: { config?: Described; options: GivenOptions } =
      configFile === undefined
        ? { options: {} }
        : await readConfig(adaptReader(opening, configReader, { ...flags, runtimes: flaggedRuntimes }), configFile);
    const options = { ...DEFAULTS, ...withFullPaths(config.options, dirname(configFile ?? cwd)), ...flags };
    const session = { ...opening, timeoutSeconds: options.timeout };
    const imports =
      flaggedImports ?? options.import?.map((name) => findModule(dirname(configFile as string), name, "--import"));
    const runtimes = flaggedRuntimes ?? findRuntimes(options.runtime, cwd);
    const origin = { cwd, imports: imports ?? [] };
    const warnings = readingsOf({ ...(config.config?.description as object), ...given });
    for (const detail of warnings) session.watcher({ step: "loading", detail });
    return work({
      warnings,
      origin,
      session,
      timer: adaptTimer(timerOfWorkers(session)),
      flags,
      configFile,
      options: { ...options, runtimes, out: resolve(cwd, options.out) },
      loadCatalogue: (mayBeMissing) =>
        loadCatalogue(
          adaptReader(session, readerOf(session, origin, runtimes), { ...options, runtimes }),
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
