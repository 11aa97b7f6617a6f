// Drives the installed browser, with a profile that lasts for one command.
import type { ChildProcess } from "node:child_process";
import { mkdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, launch } from "puppeteer-core";
import { InputError, messageOf } from "../../input/input-error.ts";
import { killProcessTree } from "../process-tree.ts";
import type { Runtime } from "../runtimes.ts";
import type { Session } from "../session.ts";
import { pagePinner } from "./pin-pages.ts";

const CLOSING_MS = 3000;

const FIREFOX_PREFERENCES = {
  // A page that waits for its turn is not hung, and one that is not in front is not idle.
  "dom.max_script_run_time": 0,
  "dom.ipc.processPriorityManager.enabled": false,
  // Spare processes would start while others take their turns.
  "dom.ipc.processPrelaunch.enabled": false,
  // Asked for by the driver's debugger, and it would add to what an error costs.
  "javascript.options.asyncstack": false,
};

export interface RunningBrowser {
  /** Opens the URL in a process of its own. Gives the function that ends it. */
  open: (url: string) => Promise<() => Promise<void>>;
  /** Moves the open pages to one CPU, where that can be done. */
  pinPages: () => void;
  isConnected: () => boolean;
  close: () => Promise<void>;
}

/** Not through puppeteer's pages: with their inspector attached, V8 does more for every error. */
async function chromiumOpener(browser: Browser): Promise<RunningBrowser["open"]> {
  const session = await browser.target().createCDPSession();
  const closing = new Map<string, () => void>();
  session.on("Target.targetDestroyed", ({ targetId }) => closing.get(targetId)?.());
  await session.send("Target.setDiscoverTargets", { discover: true, filter: [{}] });
  return async (url) => {
    const { browserContextId } = await session.send("Target.createBrowserContext");
    // Without a window, whose drawing would take the CPU from the turns and double their times.
    const { targetId } = await session.send("Target.createTarget", {
      url,
      browserContextId,
      hidden: true,
      background: true,
    });
    const closed = new Promise<void>((resolve) => closing.set(targetId, resolve));
    return async () => {
      // A hidden page outlives its context, and then crashes Chromium or stalls later pages. So it goes first.
      await Promise.race([closed, session.send("Target.closeTarget", { targetId }).then(() => closed)]);
      closing.delete(targetId);
      await session.send("Target.disposeBrowserContext", { browserContextId });
    };
  };
}

/** While anyone listens for scripts or logs, Firefox captures a second stack for every throw. */
async function firefoxOpener(browser: Browser): Promise<RunningBrowser["open"]> {
  const { connection } = browser as unknown as {
    connection: { send: (command: string, parameters: object) => Promise<unknown> };
  };
  await connection.send("session.unsubscribe", { events: ["script", "log"] });
  return async (url) => {
    const context = await browser.createBrowserContext();
    // A tab in front waits for the last one to hide, and fails to open if that one closes meanwhile.
    const page = await context.newPage({ background: true });
    // The page is busy before it has loaded, and any failure shows as its silence.
    page.goto(url, { timeout: 0 }).catch(() => {});
    return () => context.close();
  };
}

export async function launchBrowser(
  { scratchPath }: Session,
  { name, kind, executable, flags }: Runtime,
): Promise<RunningBrowser> {
  const userDataDir = scratchPath("-profile");
  mkdirSync(userDataDir);
  const isFirefox = kind === "firefox";
  const browser = await launch({
    browser: isFirefox ? "firefox" : "chrome",
    executablePath: executable,
    userDataDir,
    // Chromium refuses to run as root in its sandbox.
    args: [...flags, ...(!isFirefox && process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
    pipe: !isFirefox,
    extraPrefsFirefox: FIREFOX_PREFERENCES,
    networkEnabled: false,
    defaultViewport: null,
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  }).catch((error: unknown) => {
    throw new InputError(
      `${name} did not start (${messageOf(error).split("\n")[0]}). Check that it runs headless, or give --runtime another's path.`,
    );
  });
  const child = browser.process() as ChildProcess;
  return {
    open: await (isFirefox ? firefoxOpener : chromiumOpener)(browser),
    pinPages: pagePinner(child.pid as number),
    isConnected: () => browser.connected,
    async close(): Promise<void> {
      await Promise.race([browser.close().catch(() => {}), sleep(CLOSING_MS, undefined, { ref: false })]);
      killProcessTree(child);
    },
  };
}
