// Starts the installed browser, with a profile that lasts for one command, and says in its own words why it did not.

import type { ChildProcess } from "node:child_process";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { Browser as Brand, createProfile } from "@puppeteer/browsers";
import { type Browser, connect, defaultArgs } from "puppeteer-core";
import { InputError, messageOf } from "../../../input/input-error.ts";
import { killProcessTree, STARTS_OWN_GROUP } from "../../session/processes.ts";
import type { Session } from "../../session/session.ts";
import type { Runtime } from "../runtimes.ts";
import { sharedFolderOf } from "./confinement.ts";
import { firefoxTransport, pipeTransport } from "./transports.ts";

const STARTING_MS = 60_000;
const KEPT_STDERR = 600;
// Chromium puts a socket in the temporary folder, and a socket's path has room for about a hundred bytes.
const LONGEST_TMPDIR = 50;

const FIREFOX_PREFERENCES = {
  // As puppeteer sets it.
  "fission.webContentIsolationStrategy": 0,
  // A page that waits for its turn is not hung, and one that is not in front is not idle.
  "dom.max_script_run_time": 0,
  "dom.ipc.processPriorityManager.enabled": false,
  // Spare processes would start while others take their turns.
  "dom.ipc.processPrelaunch.enabled": false,
  // Asked for by the driver's debugger, and it would add to what an error costs.
  "javascript.options.asyncstack": false,
};

const REMEDIES = {
  firefox: "Check that it runs with --headless, or set FIREFOX_PATH to another.",
  chrome:
    'Check that it runs with --headless, or set CHROME_PATH to another. If it has no sandbox, as on Ubuntu 24.04, use Google Chrome or run "sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0".',
};

export async function startBrowser(
  session: Session,
  { name, kind, executable, flags }: Runtime,
): Promise<{ browser: Browser; child: ChildProcess }> {
  const shared = sharedFolderOf(executable);
  const folder = shared === undefined ? session.scratchPath("") : session.scratchFolderIn(shared);
  const userDataDir = join(folder, "profile");
  const temporary = join(folder, "t");
  for (const each of [userDataDir, temporary]) mkdirSync(each, { recursive: true });
  const brand = kind === "firefox" ? "firefox" : "chrome";
  if (brand === "firefox") await createProfile(Brand.FIREFOX, { path: userDataDir, preferences: FIREFOX_PREFERENCES });
  // Chromium refuses to run as root in its sandbox.
  const own =
    brand === "firefox"
      ? ["--remote-debugging-port=0"]
      : ["--remote-debugging-pipe", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  const child = spawn(executable, defaultArgs({ browser: brand, userDataDir, args: [...flags, ...own] }), {
    detached: STARTS_OWN_GROUP,
    stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
    env: {
      ...process.env,
      TMPDIR: brand === "chrome" && Buffer.byteLength(temporary) > LONGEST_TMPDIR ? "/tmp" : temporary,
    },
  });
  session.guard(child);
  let said = "";
  const address = new Promise<string>((resolve) => {
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      said = (said + text).slice(-10 * KEPT_STDERR);
      const found = /ws:\/\/\S+(?=\s)/.exec(said)?.[0];
      if (found) resolve(found);
    });
  });
  const connecting = async (): Promise<Browser> =>
    connect({
      ...(brand === "firefox"
        ? { protocol: "webDriverBiDi", transport: await firefoxTransport(await address) }
        : { transport: pipeTransport(child.stdio[3] as Writable, child.stdio[4] as Readable) }),
      networkEnabled: false,
      defaultViewport: null,
    });
  const closed = once(child, "close").catch((error: unknown) => {
    said += messageOf(error);
  });
  const gaveUp = Promise.race([closed, sleep(STARTING_MS, undefined, { ref: false })]).then(() => undefined);
  const browser = await Promise.race([connecting().catch(() => Promise.race([gaveUp, sleep(2000)])), gaveUp]);
  if (browser) return { browser, child };
  killProcessTree(child);
  // The cause comes first, and a stack may follow it.
  const words = said
    .replace(/^#\d+ .*$/gm, "")
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, KEPT_STDERR);
  throw new InputError(`${name} did not start. ${words ? `It said: ${words}` : "It said nothing."} ${REMEDIES[brand]}`);
}
