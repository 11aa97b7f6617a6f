// A page talks to the coordinator by synchronous requests, so that nothing runs in it while it waits for its turn.

import type Benchmark from "benchmark";
import { NODE_MODULE_KEY } from "../../protocol.ts";
import { describeValue } from "../describe-value.ts";
import { wrapQueues } from "../inspecting/wrap-queues.ts";
import { CONSOLE_METHODS, type Platform } from "../platform-shape.ts";
import * as timedCode from "../timed/timed-code.ts";

// Taken before any plugin can replace them.
const Request = XMLHttpRequest;
const now = performance.now.bind(performance);
const { stringify } = JSON;
const later = setTimeout;
const isFirefox = navigator.userAgent.includes("Firefox");
const inbox = new URL("messages", location.href).href;
const wallNs = (): number => now() * 1e6;

let realm: object | undefined;
let turns: MessageChannel | undefined;
const waitingForTurn: (() => void)[] = [];
let printed = 0;
let onPrint = (_text: () => string): void => void printed++;
for (const name of CONSOLE_METHODS)
  console[name] = (...values: unknown[]): void => onPrint(() => `${values.map(asText).join(" ")}\n`);

function asText(value: unknown): string {
  return typeof value === "string" ? value : describeValue(value);
}

function post(message: { type: string }, waits: boolean): void {
  const request = new Request();
  request.open("POST", inbox, false);
  request.send(stringify({ message, waits, printed }));
}

/** A timer would take four milliseconds. */
function afterTurn(then: () => void): void {
  if (turns === undefined) {
    turns = new MessageChannel();
    turns.port1.onmessage = () => waitingForTurn.shift()?.();
  }
  waitingForTurn.push(then);
  turns.port2.postMessage(null);
}

function watchEventLoop(): () => boolean {
  let hasTurned = false;
  afterTurn(() => {
    hasTurned = true;
  });
  return () => hasTurned;
}

const sleep = (ms: number): Promise<void> => new Promise((resolve) => later(resolve, ms));

function catchUnhandledErrors(listener: (error: unknown, isRejection: boolean) => void): void {
  addEventListener("unhandledrejection", ({ reason }) => listener(reason, true));
  addEventListener("error", ({ error }) => listener(error, false));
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
  reply: (message) => post(message, false),
  askCoordinator: (message) => post(message, true),
  wallNs,
  bestClock: () => wallNs,
  // The browser's other processes work on after the request that starts a turn, and slow the page until they are done.
  turns: { count: 6, runUpNs: 15_000_000, sliceNs: 1_500_000, roundNs: 54_000_000 },
  timedCode: () => timedCode,
  probeWork,
  // Firefox captures every frame, so there the fewer the better.
  framesToFill: isFirefox ? 0 : 10,
  finishPendingWork: () => sleep(0),
  watchEventLoop,
  watchQueues: () => wrapQueues(wallNs),
  afterTurn,
  sleep,
  untilIdle: () => sleep(0),
  // All that a set-up can make here goes with the page.
  beforeStopping: () => {},
  loadBenchmarkJs: () => Reflect.get(globalThis, "lookupBenchEngine") as typeof Benchmark,
  otherRealm: () => (realm ??= document.body.appendChild(document.createElement("iframe")).contentWindow as object),
  divertPrinting: (listener) => {
    onPrint = listener;
  },
  catchUnhandledErrors,
  turnEventLoop: () => new Promise(afterTurn),
  missingNodePart: (thrown) =>
    thrown instanceof ReferenceError
      ? /\b(process|Buffer|require|__dirname|__filename|global|setImmediate)\b/.exec(thrown.message)?.[0]
      : (thrown as Record<string, string> | undefined)?.[NODE_MODULE_KEY],
};
