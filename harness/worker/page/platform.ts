// A page talks to the coordinator by synchronous requests, so that it never returns to its event loop between turns.
import type Benchmark from "benchmark";
import { ownValue } from "../../../lookup/chain.ts";
import { type Message, NODE_MODULE_KEY } from "../../protocol.ts";
import type { Platform } from "../platform-shape.ts";
import * as timedCode from "../timed/timed-code.ts";

// Taken before any plugin can replace them.
const [Request, now, { stringify }] = [XMLHttpRequest, performance.now.bind(performance), JSON];
const later = setTimeout;
const isFirefox = navigator.userAgent.includes("Firefox");
const inbox = new URL("messages", location.href).href;
const wallNs = (): number => now() * 1e6;

let realm: object | undefined;
let printed = 0;
for (const name of ["log", "info", "debug", "warn", "error", "dir", "table", "trace"] as const)
  console[name] = (): void => void printed++;

function post(message: Message, waits: boolean): void {
  const request = new Request();
  request.open("POST", inbox, false);
  request.send(stringify({ message, waits, printed }));
}

function inspect(value: unknown, depth = 0): string {
  if (typeof value === "string") return stringify(value);
  if (typeof value !== "object" || value === null) return typeof value === "function" ? "[Function]" : String(value);
  if (depth > 1) return "…";
  const parts = Object.keys(value)
    .slice(0, 12)
    .map((key) => `${Array.isArray(value) ? "" : `${key}: `}${inspect(ownValue(value, key), depth + 1)}`);
  if (value instanceof Map)
    parts.push(...[...value].slice(0, 12).map((entry) => entry.map((part) => inspect(part, depth + 1)).join(" => ")));
  return Array.isArray(value) ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
}

/**
 * Firefox writes the methods of arrays in JavaScript, and compiles them as they run. In Chromium, the time of a
 * regular expression hardly follows the machine's speed.
 */
function probeWork(): () => unknown {
  if (!isFirefox) return Uint8Array.prototype.every.bind(new Uint8Array(30_000), Number.isInteger);
  const text = Array.from({ length: 10_000 }, () => "the quick brown fox jumps over").join(" ");
  return RegExp.prototype.test.bind(/[aeiou]\d|z{2}|q[^u]\b$/, text);
}

export const platform: Platform = {
  send: (message) => post(message, false),
  askCoordinator: (message) => post(message, true),
  wallNs,
  bestClock: () => wallNs,
  stretch: 3,
  // The browser's other processes work on after the request that starts a turn, and slow the page until they are done.
  turns: { count: 6, runUpNs: 15_000_000, sliceNs: 1_500_000, roundNs: 54_000_000 },
  timedCode: () => timedCode,
  probeWork,
  // Firefox captures every frame, so there the fewer the better.
  framesToFill: isFirefox ? 0 : 10,
  finishPendingWork: () => new Promise((resolve) => later(resolve)),
  loadBenchmarkJs: () => Reflect.get(globalThis, "lookupBenchEngine") as typeof Benchmark,
  otherRealm: () => (realm ??= document.body.appendChild(document.createElement("iframe")).contentWindow as object),
  inspect: (value) => inspect(value),
  missingNodePart: (thrown) =>
    thrown instanceof ReferenceError
      ? /\b(process|Buffer|require|__dirname|__filename|global|setImmediate)\b/.exec(thrown.message)?.[0]
      : (thrown as Record<string, string> | undefined)?.[NODE_MODULE_KEY],
};
