// Starting a process costs more than timing a cell, so one that is left as good as new times its strategy's next cell.

import type { WorkerProcess } from "../launching/worker-process.ts";
import type { Measurement } from "../planning/measurement.ts";

/** Equal for cells that may share a process, and absent for one that must have its own. */
export function processKeyOf({ cell, program, origin, hasGrownYoungGeneration }: Measurement): string | undefined {
  if (cell.scenario.startUp || cell.runtime.kind !== "node" || origin.imports.length > 0) return undefined;
  if (hasGrownYoungGeneration) return undefined;
  return JSON.stringify([cell.question.name, program.strategy, origin.cwd, cell.engine, cell.runtime.name]);
}

export interface Spare {
  worker: Pick<WorkerProcess, "stop">;
  /** The cells that it has timed. A cell's rounds must come from different processes. */
  timed: [Measurement, ...Measurement[]];
}

/** The idle workers of one CPU. */
export class SpareWorkers<Kept extends Spare> {
  #spares: Kept[] = [];

  add(spare: Kept): void {
    this.#spares.push(spare);
  }

  /** Hands out a worker for each cell that can use one. Of the others it keeps the newest, as many as there is room for. */
  takeFor(members: Measurement[], room: number): Map<Measurement, Kept> {
    const taken = new Map<Measurement, Kept>();
    for (const member of members) {
      const key = processKeyOf(member);
      if (key === undefined) continue;
      const index = this.#spares.findIndex(({ timed }) => processKeyOf(timed[0]) === key && !timed.includes(member));
      if (index >= 0) taken.set(member, this.#spares.splice(index, 1)[0] as Kept);
    }
    this.keepAtMost(room);
    return taken;
  }

  keepAtMost(count: number): void {
    for (const { worker } of this.#spares.splice(0, Math.max(0, this.#spares.length - Math.max(0, count))))
      worker.stop();
  }
}
