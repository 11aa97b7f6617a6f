// For Node, Bun and Deno. The build puts page/platform.ts in this file's place for browsers.
import { inspect } from "node:util";
import type { Platform } from "./platform-shape.ts";
import { askCoordinator, send } from "./process/channel.ts";
import { bestClock, wallNs } from "./process/clock.ts";
import { bytesPerLookup, collectGarbage, settleHeap, touchYoungGeneration } from "./process/heap.ts";
import { copyOfTimedCode } from "./process/timed-code-copy.ts";

let realm: object | undefined;

export const platform: Platform = {
  send,
  askCoordinator,
  wallNs,
  bestClock,
  stretch: 1,
  turns: { count: 4, runUpNs: 400_000, sliceNs: 100_000, roundNs: 10_000_000 },
  timedCode: copyOfTimedCode,
  framesToFill: 10,
  // One native loop. With a call in it, the CPU's branch predictor would now and then double its time.
  probeWork: () => Int16Array.prototype.indexOf.bind(new Int16Array(10_000), 1),
  // After cold code, the CPU runs the other work up to a third slower for some milliseconds, and this one as usual.
  startUpProbeWork: () => Array.prototype.indexOf.bind(new Array(8000).fill(0), 1),
  heap: { collect: collectGarbage, touch: touchYoungGeneration, settle: settleHeap, bytesPerLookup },
  loadBenchmarkJs: () => require("./benchmark-js.cjs"),
  otherRealm: () => (realm ??= process.getBuiltinModule("node:vm").runInNewContext("globalThis")),
  inspect: (value) =>
    inspect(value, { depth: 1, maxArrayLength: 12, breakLength: Number.POSITIVE_INFINITY, customInspect: false }),
  missingNodePart: () => undefined,
};
