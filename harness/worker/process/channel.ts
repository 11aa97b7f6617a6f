import { readSync, writeSync } from "node:fs";
import { MESSAGE_MARK, type Message } from "../../protocol.ts";

const token = new Uint8Array(1);
// Taken before any plugin can replace them.
const exit = process.exit.bind(process);

/** A plugin that touches the standard streams can leave them non-blocking. */
function untilReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return exit(1);
    }
  }
}

type StandardStream = { _handle?: { setBlocking?: (blocks: boolean) => void } };

/**
 * Once a pipe is full, Node queues what is printed for an event loop that a worker never returns to, and the
 * coordinator would not see it. The streams are still made only if a plugin asks for them.
 */
export function printWithoutQueueing(): void {
  for (const name of ["stdout", "stderr"]) {
    const original = Object.getOwnPropertyDescriptor(process, name);
    if (!original?.get || !original.configurable) continue;
    const get = (): StandardStream => {
      const stream: StandardStream = original.get?.call(process);
      stream._handle?.setBlocking?.(true);
      return stream;
    };
    Object.defineProperty(process, name, { ...original, get });
  }
}

export function send(message: Message): void {
  const bytes = Buffer.from(`${MESSAGE_MARK}${JSON.stringify(message)}\n`);
  for (let sent = 0; sent < bytes.length; ) sent += untilReady(() => writeSync(1, bytes, sent));
}

/** Blocks, without the event loop, until the coordinator says go. Exits if the coordinator is gone. */
export function askCoordinator(message: Message): void {
  send(message);
  if (untilReady(() => readSync(0, token)) === 0) exit(1);
}

export function finish(): never {
  return exit(0);
}
