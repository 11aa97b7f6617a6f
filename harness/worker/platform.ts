// For Node, Bun and Deno. The build puts page/platform.ts in this file's place for browsers.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { USUAL_ROUND_NS } from "../protocol.ts";
import { wrapQueues } from "./inspecting/wrap-queues.ts";
import type { Platform } from "./platform-shape.ts";
import { askCoordinator, beforeStopping, divertPrinting, send } from "./process/channel.ts";
import { bestClock, IS_NODE, wallNs } from "./process/clock.ts";
import {
  afterTurn,
  catchUnhandledErrors,
  finishPendingWork,
  hasPendingTimer,
  sleep,
  turnEventLoop,
  untilIdle,
  watchEventLoop,
} from "./process/event-loop.ts";
import {
  bytesPerCall,
  collectGarbage,
  emptyYoungGeneration,
  settleHeap,
  touchYoungGeneration,
  watchSurvivors,
} from "./process/heap.ts";
import { hookQueues } from "./process/hook-queues.ts";

let realm: object | undefined;

// Taken before any plugin can replace them.
const readFile = readFileSync;
const compile = Function;
let copies = 0;

const copyOfTimedCode: Platform["timedCode"] = () => {
  const module = { exports: {} };
  copies++;
  // The runtime would give equal texts the same compiled code.
  compile("module", `${readFile(join(__dirname, "timed-code.cjs"), "utf8")}\n// ${copies}`)(module);
  return module.exports as ReturnType<Platform["timedCode"]>;
};

/**
 * Native loops that keep the CPU's units busy, so that a neighbour on the core slows them as it does a benchmark. There are
 * three, since that depends on the CPU and on the compiler that built the runtime: each of the last two hardly slows on some.
 * With a call in a loop, the CPU's branch predictor would now and then double its time. A plain array's loops would
 * take thirty times as long once a plugin gave `Array.prototype` an element.
 */
function probeWork(): () => unknown {
  const searchFloats = Float32Array.prototype.indexOf.bind(new Float32Array(4000), 1);
  const searchIntegers = Int16Array.prototype.indexOf.bind(new Int16Array(5000), 1);
  const reverseBytes = Int8Array.prototype.reverse.bind(new Int8Array(2000));
  return () => {
    searchFloats();
    searchIntegers();
    return reverseBytes();
  };
}

export const platform: Platform = {
  send,
  reply: send,
  askCoordinator,
  wallNs,
  bestClock,
  turns: { count: 4, runUpNs: 400_000, sliceNs: 100_000, roundNs: USUAL_ROUND_NS },
  timedCode: copyOfTimedCode,
  framesToFill: 10,
  probeWork,
  heap: {
    collect: collectGarbage,
    touch: touchYoungGeneration,
    watchSurvivors,
    settle: settleHeap,
    emptyYoung: emptyYoungGeneration,
    bytesPerCall,
  },
  finishPendingWork,
  hasPendingTimer: IS_NODE ? hasPendingTimer : undefined,
  watchEventLoop,
  watchQueues: IS_NODE ? hookQueues : () => wrapQueues(wallNs),
  afterTurn,
  sleep,
  untilIdle,
  beforeStopping,
  loadBenchmarkJs: () => require("./benchmark-js.cjs"),
  otherRealm: () => (realm ??= process.getBuiltinModule("node:vm").runInNewContext("globalThis")),
  divertPrinting,
  catchUnhandledErrors,
  turnEventLoop,
  missingNodePart: () => undefined,
};
