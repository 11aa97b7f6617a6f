// Opens reports in a real Chromium, through the built command.

import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findBrowser } from "../../harness/launching/runtimes.ts";
import { launchChromium } from "../../scripts/browser/chromium.ts";
import { makeProject } from "./project.ts";

export const hasNoBrowser = findBrowser("chromium") === undefined && !process.env.CI;
if (hasNoBrowser) process.stderr.write("\nSKIPPING THE BROWSER TESTS: no Chromium on PATH or in CHROME_PATH.\n\n");

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 844 };

/** Gives the function that opens a report from disk. Any request or console error fails its test. */
export function useBrowser() {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (runs, { hasScript = true, viewport = DESKTOP, fragment = "" } = {}) => {
    const files = Object.fromEntries(runs.map((results, index) => [`${index}.json`, JSON.stringify(results)]));
    const project = makeProject(files);
    expect((await project.cli("report", ...Object.keys(files))).code).toBe(0);
    const page = Object.assign(await browser.newPage(), { project });
    await page.setViewport(viewport);
    await page.setJavaScriptEnabled(hasScript);
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "light" }]);
    const url = pathToFileURL(project.path("out/report.html")).href;
    const trouble = [];
    page.on(
      "request",
      (request) => request.url().startsWith(url) || /^(data|blob):/.test(request.url()) || trouble.push(request.url()),
    );
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(url + fragment);
    return page;
  };
}

export const poll = (read) => expect.poll(read, { timeout: 30_000 });
export const countOf = async (page, selector) => (await page.$$(selector)).length;
export const textOf = (page, selector = "#app") => page.$eval(selector, (element) => element.textContent);
export const textsOf = (page, selector) =>
  page.$$eval(selector, (elements) => elements.map((each) => each.textContent));
export const control = (page, role, name) => page.locator(`::-p-aria([role="${role}"][name="${name}"])`);
export const boxOf = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());

export const blankCharts = (page) =>
  page.$$eval("canvas", (canvases) => {
    const pixelsOf = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    return canvases.filter((canvas) => !pixelsOf(canvas).some(Boolean)).length;
  });

/** Clicks the button for that file, and gives the file's text. */
export async function download(page, file) {
  const session = await page.browser().target().createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: page.project.path("saved") });
  await control(page, "button", `Download ${file.split(".")[1].toUpperCase()}`).click();
  await poll(() => page.project.has(`saved/${file}`)).toBe(true);
  return page.project.read(`saved/${file}`);
}
