import type { Origin } from "../../plugins/plugin-ref.ts";
import type { Job } from "../protocol.ts";
import type { Session } from "../session/session.ts";
import { isBrowser, type Runtime } from "./runtimes.ts";
import type { WorkerHandle } from "./worker-handle.ts";
import { type Placement, WorkerProcess } from "./worker-process.ts";

export async function startWorker(
  session: Session,
  runtime: Runtime,
  origin: Origin,
  job: Job,
  placement: Placement = {},
): Promise<WorkerHandle> {
  if (!isBrowser(runtime)) return new WorkerProcess(session, runtime, origin, job, placement);
  // Only now, so that those who use no browser never load its driver.
  const { WorkerPage } = await import("./browser/worker-page.ts");
  return new WorkerPage(session, runtime, origin, job);
}
