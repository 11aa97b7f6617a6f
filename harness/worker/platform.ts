// For Node, Bun and Deno. The build puts page/platform.ts in this file's place for browsers.

import type { Platform } from "./platform-shape.ts";
import { askCoordinator, send } from "./process/channel.ts";
import { bestClock, wallNs } from "./process/clock.ts";
import { bytesPerLookup, collectGarbage, settleHeap, touchYoungGeneration } from "./process/heap.ts";
import { IS_NODE } from "./process/is-node.ts";
import {
  catchStrayErrors,
  finishPendingWork,
  hasPendingTimer,
  turnEventLoop,
  watchEventLoop,
} from "./process/pending-work.ts";
import { divertPrinting } from "./process/printing.ts";
import { watchSurvivors } from "./process/survivors.ts";
import { copyOfTimedCode } from "./process/timed-code-copy.ts";

let realm: object | undefined;

/**
 * Native loops that keep the CPU's units busy, so that a neighbour on the core slows them as it does a lookup. There are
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
  askCoordinator,
  wallNs,
  bestClock,
  stretch: 1,
  turns: { count: 4, runUpNs: 400_000, sliceNs: 100_000, roundNs: 10_000_000 },
  timedCode: copyOfTimedCode,
  framesToFill: 10,
  probeWork,
  heap: { collect: collectGarbage, touch: touchYoungGeneration, watchSurvivors, settle: settleHeap, bytesPerLookup },
  finishPendingWork,
  hasPendingTimer: IS_NODE ? hasPendingTimer : undefined,
  watchEventLoop,
  loadBenchmarkJs: () => require("./benchmark-js.cjs"),
  otherRealm: () => (realm ??= process.getBuiltinModule("node:vm").runInNewContext("globalThis")),
  divertPrinting,
  catchStrayErrors,
  turnEventLoop,
  missingNodePart: () => undefined,
};
