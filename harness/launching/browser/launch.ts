// Opens and closes pages in a browser, with nothing attached to them that would change their times.

import { setTimeout as sleep } from "node:timers/promises";
import type { Browser } from "puppeteer-core";
import { killProcessTree } from "../../session/processes.ts";
import type { Session } from "../../session/session.ts";
import type { Runtime } from "../runtimes.ts";
import { pagePinner } from "./pin-pages.ts";
import { startBrowser } from "./start-browser.ts";

const CLOSING_MS = 3000;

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

function firefoxOpener(browser: Browser): RunningBrowser["open"] {
  return async (url) => {
    const context = await browser.createBrowserContext();
    // A tab in front waits for the last one to hide, and fails to open if that one closes meanwhile.
    const page = await context.newPage({ background: true });
    // The page is busy before it has loaded, and any failure shows as its silence.
    page.goto(url, { timeout: 0 }).catch(() => {});
    return () => context.close();
  };
}

export async function launchBrowser(session: Session, runtime: Runtime): Promise<RunningBrowser> {
  const { browser, child } = await startBrowser(session, runtime);
  return {
    open: await (runtime.kind === "firefox" ? firefoxOpener : chromiumOpener)(browser),
    pinPages: pagePinner(child.pid as number),
    isConnected: () => browser.connected,
    async close(): Promise<void> {
      await Promise.race([browser.close().catch(() => {}), sleep(CLOSING_MS, undefined, { ref: false })]);
      killProcessTree(child);
    },
  };
}
