// How puppeteer's messages reach a browser that we have started ourselves.
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import type { ConnectionTransport } from "puppeteer-core";
import WebSocket from "ws";

// While anyone listens for these, Firefox captures a second stack for every throw.
const COSTLY_EVENTS = ["script", "log"];

/** Chromium ends each message with a zero byte. A pipe opens no port to others on the machine. */
export function pipeTransport(input: Writable, output: Readable): ConnectionTransport {
  const transport: ConnectionTransport = {
    send: (message) => void input.write(`${message}\0`),
    close: () => input.end(),
  };
  let unread = "";
  output.setEncoding("utf8").on("data", (text: string) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop() as string;
    // One at a time, so that what awaits a reply runs before the next is handled.
    for (const message of messages) setImmediate(() => transport.onmessage?.(message));
  });
  output.on("close", () => transport.onclose?.());
  for (const stream of [input, output]) stream.on("error", () => {});
  return transport;
}

export async function firefoxTransport(address: string): Promise<ConnectionTransport> {
  const socket = new WebSocket(`${address}/session`, { perMessageDeflate: false });
  await once(socket, "open");
  const transport: ConnectionTransport = {
    send(message): void {
      const command = JSON.parse(message);
      if (command.method === "session.subscribe")
        command.params.events = command.params.events.filter((name: string) => !COSTLY_EVENTS.includes(name));
      socket.send(JSON.stringify(command));
    },
    close: () => socket.close(),
  };
  socket.on("message", (data) => setImmediate(() => transport.onmessage?.(String(data))));
  socket.on("close", () => transport.onclose?.()).on("error", () => {});
  return transport;
}
