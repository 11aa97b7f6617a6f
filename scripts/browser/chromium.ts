import { type Browser, launch } from "puppeteer-core";
import { findBrowser } from "../../harness/launching/runtimes.ts";

const OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
// The pages of the address bar take half of a start.
const WITHOUT_ADDRESS_BAR = "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup";

export function launchChromium(): Promise<Browser> {
  const executablePath = findBrowser("chromium");
  if (executablePath === undefined) throw new Error("There is no Chromium on PATH. Install it, or set CHROME_PATH.");
  return launch({
    executablePath,
    pipe: true,
    args: [...OFFLINE, WITHOUT_ADDRESS_BAR, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
  });
}
