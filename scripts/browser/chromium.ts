import { type Browser, chromium } from "playwright-core";
import { findBrowser } from "../../harness/runtimes.ts";

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

export function launchChromium(): Promise<Browser> {
  const executablePath = findBrowser("chromium");
  if (executablePath === undefined) throw new Error("There is no Chromium on PATH. Install it, or set CHROME_PATH.");
  return chromium.launch({ executablePath, args: OFFLINE });
}
