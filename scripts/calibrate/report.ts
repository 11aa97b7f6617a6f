import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "puppeteer-core";
import { median } from "simple-statistics";
import type { Results } from "../../results/schema.ts";
import { launchChromium } from "../browser/chromium.ts";
import type { Finding } from "./finding.ts";
import { lookupBench, renderReport, secondsNow } from "./programs.ts";
import { writeScratch } from "./scratch.ts";

const MANY_CELLS = 2000;
const LOADS = 5;

/** The run's scenarios over and over under new names, each with its own section, chart and table. */
function enlarged(results: Results): Results {
  const copies = Array.from({ length: Math.ceil(MANY_CELLS / results.cells.length) }, (_, copy) => `-${copy}`);
  const renamed = <Item, Key extends keyof Item>(items: Item[], key: Key): Item[] =>
    copies.flatMap((suffix) => items.map((item) => ({ ...item, [key]: `${item[key]}${suffix}` })));
  return {
    ...results,
    scenarios: renamed(results.scenarios, "name"),
    cells: renamed(results.cells, "scenario"),
    floors: renamed(results.floors, "scenario"),
  };
}

function reportOf(name: string, results: Results): string {
  return renderReport(writeScratch(join("reports", `${name}.json`), JSON.stringify(results)));
}

/** The first chart is drawn only after the page's script has taken over the controls. */
async function secondsUntilUsable(browser: Browser, report: string): Promise<number> {
  const page = await browser.newPage();
  const start = secondsNow();
  await page.goto(pathToFileURL(report).href, { waitUntil: "domcontentloaded" });
  await page.waitForFunction(() => document.querySelector("canvas[data-scale]") !== null);
  await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
  const seconds = secondsNow() - start;
  await page.close();
  return seconds;
}

export async function* report(): AsyncIterable<Finding> {
  const { seconds, ...results } = lookupBench("run", []);
  yield { what: "the default run", measured: `${seconds.toFixed(1)} s (${results.cells.length} cells)` };
  const kilobytes = statSync(reportOf("default", results)).size / 1000;
  yield {
    what: "the default run's report",
    measured: `${kilobytes.toFixed(0)} kB`,
    target: { words: "under 600 kB", met: kilobytes < 600 },
  };

  const many = enlarged(results);
  const file = reportOf("many", many);
  const browser = await launchChromium();
  const loads: number[] = [];
  while (loads.length < LOADS) loads.push(await secondsUntilUsable(browser, file));
  await browser.close();
  yield {
    what: `a report of ${many.cells.length} cells is usable after`,
    measured: `${median(loads).toFixed(2)} s (at worst ${Math.max(...loads).toFixed(2)} s in ${LOADS} loads)`,
    target: { words: "at most 2 s", met: Math.max(...loads) <= 2 },
  };
}
