import type { Random } from "../lookup/random.ts";
import type { Contender } from "./contenders.ts";
import { onEveryCore } from "./on-every-core.ts";
import { pinTogether } from "./pinning.ts";
import type { Failure, Timing } from "./protocol.ts";
import type { Session } from "./session.ts";
import { WorkerProcess } from "./worker-process.ts";

export type HeatResult = { timing: Timing } | { failure: Failure };

/** Times contenders together, and gives a result for each in the same order. */
export type RunHeat = (contenders: Contender[]) => Promise<HeatResult[]>;

interface Lane {
  contender: Contender;
  worker: WorkerProcess;
  pid: number;
  turnsLeft: number;
  result?: HeatResult;
}

const PRINTS: Failure = {
  status: "error",
  message: "it prints during lookups, so its time would be the time to print. Remove the printing",
};

async function awaitPause(lane: Lane): Promise<void> {
  const reply = await lane.worker.next<"waiting">();
  if (reply.type === "failed") lane.result = reply;
  else Object.assign(lane, { pid: reply.pid, turnsLeft: reply.turnsLeft });
}

async function takeTurn(lane: Lane): Promise<void> {
  const printedBefore = lane.worker.printed;
  lane.worker.resume();
  await awaitPause(lane);
  if (lane.worker.printed > printedBefore) lane.result ??= { failure: PRINTS };
}

async function collectResult(lane: Lane): Promise<void> {
  if (lane.result === undefined) {
    lane.worker.resume();
    lane.result = await lane.worker.next<"timed">();
  }
  lane.worker.stop();
}

/** A fresh worker for each contender. They warm up, then take short turns on one CPU, so all meet the same noise. */
export function heatRunner(session: Session, cpus: number[], random: Random): RunHeat {
  return async (contenders) => {
    const lanes = await onEveryCore(random.shuffled(contenders), async (contender) => {
      const { cell, program, options } = contender;
      const worker = new WorkerProcess(session, cell.runtime, { task: "time", program, options, engine: cell.engine });
      const lane: Lane = { contender, worker, pid: 0, turnsLeft: 0 };
      await awaitPause(lane);
      return lane;
    });
    const running = (): Lane[] => lanes.filter(({ result, turnsLeft }) => result === undefined && turnsLeft > 0);
    pinTogether(
      running().map(({ pid }) => pid),
      cpus,
    );
    while (running().length > 0) {
      for (const lane of random.shuffled(running())) await takeTurn(lane);
    }
    await onEveryCore(lanes, collectResult);
    return contenders.map((contender) => lanes.find((lane) => lane.contender === contender)?.result as HeatResult);
  };
}
