import { setMaxListeners } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Compiler } from "../plugins/compile/compiler.ts";

export interface Progress {
  round: number;
  fraction: number;
  secondsLeft: number;
}

/** What a command tells whoever is watching. */
export type Watcher = (
  activity: { step: "loading" | "checking"; detail: string } | ({ step: "timing" } & Progress),
) => void;

/** What every step of one command shares. */
export interface Session {
  cwd: string;
  compiler: Compiler;
  timeoutSeconds: number;
  signal: AbortSignal;
  watcher: Watcher;
  elapsedSeconds: () => number;
  /** A new path in a folder that goes away with the session. */
  scratchPath: (suffix: string) => string;
}

export async function withSession<Result>(
  settings: Pick<Session, "cwd" | "timeoutSeconds"> & Partial<Pick<Session, "signal" | "watcher">>,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "lookup-bench-")));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const ended = new AbortController();
  const startedAt = performance.now();
  let paths = 0;
  process.once("exit", remove);
  try {
    const signal = AbortSignal.any([settings.signal ?? ended.signal, ended.signal]);
    setMaxListeners(0, signal);
    return await work({
      ...settings,
      compiler: new Compiler(join(folder, "compiled")),
      signal,
      watcher: settings.watcher ?? (() => {}),
      elapsedSeconds: () => (performance.now() - startedAt) / 1000,
      scratchPath: (suffix) => join(folder, `${paths++}${suffix}`),
    });
  } finally {
    // Stops any worker that an error left behind.
    ended.abort();
    process.off("exit", remove);
    remove();
  }
}
