// The first step of every command that runs plugins: flags and config in, a session and a catalogue out.
import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Activity, type Pace, secondsNow } from "../harness/pace.ts";
import { PACKAGE_ROOT } from "../harness/package-root.ts";
import { pinnableCpus } from "../harness/pinning.ts";
import { isRuntimePath } from "../harness/runtimes.ts";
import { type Session, withSession } from "../harness/session.ts";
import { type Catalogue, loadCatalogue } from "./catalogue/catalogue.ts";
import { folderOf, type Source } from "./catalogue/load-plugins.ts";
import { findConfig, readConfig } from "./options/config-file.ts";
import { DEFAULTS, type Options, parseFlags } from "./options/parse.ts";

/** Options from the command line or from a call, not yet validated. */
export interface Request {
  config?: string;
  cwd?: string;
  signal?: AbortSignal;
  [option: string]: unknown;
}

export type Watcher = (activity: Activity) => void;

export interface Project {
  session: Session;
  flags: Source;
  config: Source;
  /** The config's, with the flags over them. */
  options: Options;
  outFolder: string;
  pace: Pace;
  loadCatalogue: (mayBeMissing?: Source["mayBeMissing"]) => Promise<Catalogue>;
}

export async function withProject<Result>(
  request: Request,
  watcher: Watcher,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  const startedAt = secondsNow();
  const { config: configPath, cwd: folder = ".", signal = new AbortController().signal, ...given } = request;
  const flags: Source = { options: parseFlags(given) };
  const cwd = realpathSync(folder);
  const configFile = findConfig(cwd, configPath);
  const pluginApi = join(PACKAGE_ROOT, "scripts", "plugin-api.ts");
  return withSession(
    { cwd, pluginApi, signal, timeoutSeconds: flags.options.timeout ?? DEFAULTS.timeout },
    async (opening) => {
      const file = configFile === undefined ? undefined : await readConfig(opening, configFile);
      const config: Source = { options: file?.options ?? {}, config: file };
      // Paths in a config start at the config.
      const fromConfig = (path: string): string => resolve(folderOf(opening, config), path);
      const runtime = config.options.runtime?.map((name) => (isRuntimePath(name) ? fromConfig(name) : name));
      const options = { ...config.options, runtime, ...flags.options };
      const session = { ...opening, timeoutSeconds: options.timeout ?? DEFAULTS.timeout };
      return work({
        session,
        flags,
        config,
        options,
        outFolder: resolve(
          cwd,
          flags.options.out ?? (config.options.out ? fromConfig(config.options.out) : DEFAULTS.out),
        ),
        pace: { startedAt, maxTime: options.maxTime, cpus: pinnableCpus(), onActivity: watcher },
        loadCatalogue: (mayBeMissing) =>
          loadCatalogue(session, { ...flags, mayBeMissing }, { ...config, mayBeMissing }),
      });
    },
  );
}
