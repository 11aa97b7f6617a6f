// For Node, Bun and Deno. The build puts page/platform.ts in this file's place for browsers.
import { inspect } from "node:util";
import type { Platform } from "./platform-shape.ts";
import { askCoordinator, send } from "./process/channel.ts";
import { bestClock, wallNs } from "./process/clock.ts";
import { bytesPerLookup, collectGarbage, settleHeap } from "./process/heap.ts";

let realm: object | undefined;

export const platform: Platform = {
  send,
  askCoordinator,
  wallNs,
  bestClock,
  stretch: 1,
  // One process differs from the next by more than further turns would mend, so time is better spent on rounds.
  turns: { count: 12, runUpNs: 600_000, batchNs: 1_000_000 },
  framesToFill: 10,
  probeWork: () => Uint8Array.prototype.every.bind(new Uint8Array(1000), Number.isInteger),
  heap: { collect: collectGarbage, settle: settleHeap, bytesPerLookup },
  loadBenchmarkJs: () => require("./benchmark-js.cjs"),
  otherRealm: () => (realm ??= process.getBuiltinModule("node:vm").runInNewContext("globalThis")),
  inspect: (value) =>
    inspect(value, { depth: 1, maxArrayLength: 12, breakLength: Number.POSITIVE_INFINITY, customInspect: false }),
  missingNodePart: () => undefined,
};
