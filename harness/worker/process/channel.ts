// A worker process's line to the coordinator, and the standard streams that it shares with plugins.

import fs, { readSync, writeSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { format } from "node:util";
import { MESSAGE_MARK, type Message } from "../../protocol.ts";
import { CONSOLE_METHODS } from "../platform-shape.ts";

const pause = new Int32Array(new SharedArrayBuffer(4));
let turnPipe = 0;
const token = new Uint8Array(1);
// Taken before any plugin can replace them.
const exit = process.exit.bind(process);
const writeToFile = writeSync;
let divertedTo: ((bytes: Buffer) => void) | undefined;

/** A plugin that touches the standard streams can leave them non-blocking. */
function untilReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return exit(1);
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

function writeAll(file: number, bytes: Uint8Array): void {
  for (let sent = 0; sent < bytes.length; ) sent += untilReady(() => writeToFile(file, bytes, sent));
}

/**
 * Once a pipe is full, Node queues what is printed for an event loop that a worker seldom returns to, and the
 * coordinator would not see it. So printing is made to wait. The streams are still made only if a plugin asks for them.
 */
export function openChannel(pipe: number): void {
  turnPipe = pipe;
  for (const [index, name] of ["stdout", "stderr"].entries()) {
    const original = Object.getOwnPropertyDescriptor(process, name);
    if (!original?.get || !original.configurable) continue;
    const write = (chunk: string, ...rest: unknown[]): boolean => {
      if (divertedTo) divertedTo(Buffer.from(chunk));
      else writeAll(index + 1, Buffer.from(chunk));
      const done = rest.find((each) => typeof each === "function");
      if (done) queueMicrotask(() => done());
      return true;
    };
    let stream: unknown;
    const get = (): unknown => (stream ??= Object.assign(original.get?.call(process), { write }));
    Object.defineProperty(process, name, { ...original, get });
  }
}

export function send(message: Message | { type: string }): void {
  writeAll(1, Buffer.from(`${MESSAGE_MARK}${JSON.stringify(message)}\n`));
}

/** Blocks, without the event loop, until the coordinator says go. Exits if the coordinator is gone. */
export function askCoordinator(message: Message): void {
  send(message);
  if (untilReady(() => readSync(turnPipe, token)) === 0) exit(1);
}

const cleanUps: (() => Promise<unknown>)[] = [];
let cleaningUp: Promise<never> | undefined;

/** The latest runs first. What fails here has been told of elsewhere, or is past mattering. */
export function finishAfterCleanUps(): Promise<never> {
  const cleanUpAll = async (): Promise<never> => {
    for (const cleanUp of cleanUps.toReversed()) await cleanUp().catch(() => {});
    return exit(0);
  };
  cleaningUp ??= cleanUpAll();
  return cleaningUp;
}

/** The coordinator then asks the worker to stop, where it would otherwise kill it. */
export function beforeStopping(cleanUp: () => Promise<unknown>): void {
  if (cleanUps.length === 0) {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, finishAfterCleanUps);
    send({ type: "has teardown" });
  }
  cleanUps.push(cleanUp);
}

export function divertPrinting(listener: (text: () => string) => void): void {
  // Bun's and Deno's console do not write to the streams.
  for (const name of CONSOLE_METHODS)
    console[name] = (...values: unknown[]) => listener(() => `${format(...values)}\n`);
  divertedTo = (bytes) => listener(() => bytes.toString());
  // Fast loggers pass the streams by.
  const { writeSync } = fs;
  fs.writeSync = (file: number, data: string | NodeJS.ArrayBufferView, ...rest: unknown[]): number => {
    if (file !== 1 && file !== 2) return Reflect.apply(writeSync, fs, [file, data, ...rest]);
    listener(() => String(data));
    return Buffer.byteLength(data);
  };
  syncBuiltinESMExports();
}
