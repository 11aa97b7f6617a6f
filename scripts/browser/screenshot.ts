// Takes the README's picture of the report. Run `npm run bench` first.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.ts";

const [report = "out/report.html", picture = "docs/report.png"] = process.argv.slice(2);
if (!existsSync(report)) {
  console.error(`error: ${report} does not exist. Make it with "npm run bench".`);
  process.exit(2);
}

const browser = await launchChromium();
const page = await browser.newPage();
await page.setViewport({ width: 1280, height: 800 });
await page.goto(pathToFileURL(report).href);
await page.waitForSelector("canvas[data-scale]");
await page.screenshot({ path: picture });
await browser.close();
console.log(`Picture: ${picture}`);
