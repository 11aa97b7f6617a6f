// Node keeps its own modules compiled, but only for V8's default flags. Under ours it compiles them in every worker.
// A start-up snapshot of an empty program, built under our flags, holds them compiled again.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { isAllBuiltIn, type PlannedCell } from "../planning/plan.ts";
import type { Session } from "../session/session.ts";
import { STARTS_OWN_GROUP } from "./process-tree.ts";
import { OWN_RUNTIME, type Runtime } from "./runtimes.ts";
import { workerEnvironment } from "./worker-process.ts";

// It takes half a second to build, and saves about 12 ms a process.
const FEWEST_CELLS = 40;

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

/**
 * The cells with a runtime that starts from such a snapshot, or else as they are. A user's code gets plain Node, and
 * so does all that is compared with it.
 */
export async function withQuickerStart(session: Session, cells: PlannedCell[]): Promise<PlannedCell[]> {
  const isOurs = (cell: PlannedCell): boolean => isAllBuiltIn(cell) && cell.scenario.origin.imports.length === 0;
  if (cells.filter(({ runtime }) => runtime === OWN_RUNTIME).length < FEWEST_CELLS || !cells.every(isOurs))
    return cells;
  const empty = session.scratchPath(".cjs");
  const trial = session.scratchPath(".cjs");
  writeFileSync(empty, "");
  writeFileSync(trial, 'process.exitCode = 1; import("node:http").then(() => process.exit(0));');
  const runtime = { ...OWN_RUNTIME, flags: [...OWN_RUNTIME.flags, "--snapshot-blob", session.scratchPath(".blob")] };
  const works =
    (await succeeds(session, runtime, "--build-snapshot", empty)) && (await succeeds(session, runtime, trial));
  return cells.map((cell) => (works && cell.runtime === OWN_RUNTIME ? { ...cell, runtime } : cell));
}
