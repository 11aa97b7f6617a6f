#!/usr/bin/env node
import { runCommandLine } from "./command-line.ts";

const interruption = new AbortController();
// Not `once`: npm passes Ctrl-C on to us after the terminal has sent it too.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => interruption.abort());
// A reader such as `head` may leave early, which is no reason to lose the results.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.exitCode = await runCommandLine(process.argv.slice(2), { signal: interruption.signal });
