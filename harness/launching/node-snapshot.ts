// Node keeps its own modules compiled, but only for V8's default flags. Under ours it compiles them in every worker.
// A start-up snapshot of an empty program, built under our flags, holds them compiled again.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { STARTS_OWN_GROUP } from "../session/processes.ts";
import type { Session } from "../session/session.ts";
import { OWN_RUNTIME, type Runtime } from "./runtimes.ts";
import { workerEnvironment } from "./worker-process.ts";

async function succeeds(session: Session, { executable, flags }: Runtime, ...args: string[]): Promise<boolean> {
  const options = {
    env: workerEnvironment(),
    stdio: "ignore",
    detached: STARTS_OWN_GROUP,
    signal: session.signal,
  } as const;
  const child = spawn(executable, [...flags, ...args], options);
  session.guard(child);
  const [code] = await once(child, "close").catch(() => []);
  return code === 0;
}

/** The Node that runs the command, starting from such a snapshot if one can be built. That takes half a second. */
export async function quickStartingNode(session: Session): Promise<Runtime> {
  const empty = session.scratchPath(".cjs");
  const trial = session.scratchPath(".cjs");
  writeFileSync(empty, "");
  writeFileSync(trial, 'process.exitCode = 1; import("node:http").then(() => process.exit(0));');
  const runtime = { ...OWN_RUNTIME, flags: [...OWN_RUNTIME.flags, "--snapshot-blob", session.scratchPath(".blob")] };
  const works =
    (await succeeds(session, runtime, "--build-snapshot", empty)) && (await succeeds(session, runtime, trial));
  return works ? runtime : OWN_RUNTIME;
}
