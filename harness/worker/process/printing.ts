import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { format } from "node:util";
import { CONSOLE_METHODS } from "../platform-shape.ts";
import { divertStreams } from "./channel.ts";

export function divertPrinting(listener: (text: () => string) => void): void {
  // Bun's and Deno's console do not write to the streams.
  for (const name of CONSOLE_METHODS)
    console[name] = (...values: unknown[]) => listener(() => `${format(...values)}\n`);
  divertStreams((bytes) => listener(() => bytes.toString()));
  // Fast loggers pass the streams by.
  const { writeSync } = fs;
  fs.writeSync = (file: number, data: string | NodeJS.ArrayBufferView, ...rest: unknown[]): number => {
    if (file !== 1 && file !== 2) return Reflect.apply(writeSync, fs, [file, data, ...rest]);
    listener(() => String(data));
    return Buffer.byteLength(data);
  };
  syncBuiltinESMExports();
}
