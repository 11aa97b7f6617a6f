import { readFileSync } from "node:fs";
import axe from "axe-core";
import { describe, expect, test } from "vitest";
import {
  blankCharts,
  control,
  countOf,
  download,
  hasNoBrowser,
  poll,
  textOf,
  useBrowser,
} from "../support/report-page.ts";
import { cell, scriptedResults, scriptedTasks, series, untimedCell } from "../support/scripted-results.ts";

const run = scriptedResults([
  ...["empty-chain", "wide", "cold"].flatMap((scenario) => [
    ...series("walk", (depth) => 20 * depth, { scenario }),
    ...series("cache", (depth) => (scenario === "cold" ? 300 * depth : 10), { scenario }),
    ...series("exception-driven", (depth) => 4000 * depth, { scenario }),
    ...series("linear-scan", (depth) => 150 * depth, { scenario }).map((each) => ({ ...each, bytesPerOp: 64 })),
  ]),
  cell("walk", 30, { scenario: "patched" }),
  untimedCell("cache", "unsupported", "the scenario needs mutation", { scenario: "patched" }),
  untimedCell("linear-scan", "wrong", "it gave null", { scenario: "patched" }),
]);
const gate = JSON.parse(readFileSync(new URL("../fixtures/format-1-gate.json", import.meta.url), "utf8"));

describe.skipIf(hasNoBrowser)("the report in Chromium", () => {
  const openRuns = useBrowser();
  const open = (runs = [run], settings = {}) => openRuns(runs, settings);
  const rowsOf = (page) =>
    page.$eval("table.speeds", (table) =>
      [...table.querySelectorAll("tbody th .strategy")].map((name) => name.textContent),
    );

  test("it draws every chart", async () => {
    const page = await open();
    // Each new chart moves what is below it, so the next click waits for it.
    for (const [label, charts] of Object.entries({ Allocation: 8, "The single measurements behind a time": 9 })) {
      await page.locator(`summary::-p-text(${label})`).click();
      await poll(() => countOf(page, "canvas")).toBe(charts);
    }
    await poll(() => blankCharts(page)).toBe(0);
  });

  test("the post's table has the engine's times in view", async () => {
    const asked = ["exception-driven", "linear-scan"].flatMap((name) =>
      series(name, (depth) => 5000 * depth, {}, [1, 2, 3, 4]),
    );
    const page = await open([scriptedResults(asked.map((each) => ({ ...each, engineNs: 7700 })))]);
    expect(await textOf(page, ".post table")).toMatch(/mitata.*77\.0/s);
    await poll(() => countOf(page, ".post canvas")).toBe(2);
    expect(
      await page.$eval(".post table", (table) => table.offsetWidth - table.parentElement.clientWidth),
    ).toBeLessThanOrEqual(0);
  });

  test("filters, order, baseline and axis survive a reload", async () => {
    const page = await open();
    expect(await rowsOf(page)).toEqual(["cache", "walk", "linear-scan", "exception-driven"]);
    for (const [name, value] of Object.entries({ Scenario: "wide", Baseline: "walk", Axis: "linear" }))
      await control(page, "combobox", name).fill(value);
    await control(page, "checkbox", "linear-scan").click();
    await poll(() => rowsOf(page)).not.toContain("linear-scan");
    await page.locator("th button::-p-text(depth 4)").click();
    await page.keyboard.press("Enter");
    for (const step of [() => {}, () => page.reload()]) {
      await step();
      await poll(() => rowsOf(page)).toEqual(["exception-driven", "walk", "cache"]);
      await poll(() => page.$eval("canvas", (canvas) => canvas.dataset.scale)).toBe("linear");
      expect(await countOf(page, "table.speeds")).toBe(1);
      expect(await textOf(page, "table.speeds tbody tr")).toContain("200× as long");
    }
  });

  test("the downloads hold the results", async () => {
    const page = await open();
    expect(JSON.parse(await download(page, "results.json"))).toEqual(run);
    expect((await download(page, "results.csv")).trim().split("\n")).toHaveLength(run.cells.length + 1);
  });

  test("the tables, and the reasons for missing times, are there without JavaScript", async () => {
    const page = await open([run], { hasScript: false });
    expect(
      await page.$$eval("table.speeds", (tables) => tables.filter((table) => table.checkVisibility()).length),
    ).toBe(4);
    expect(await textOf(page)).toMatch(/the scenario needs mutation[\s\S]*it gave null/);
  });

  test("names stay text", async () => {
    const name = "</script><img src=x>";
    const page = await open([scriptedResults(series(name, (depth) => depth, { scenario: name }))]);
    await poll(() => countOf(page, "canvas")).toBe(2);
    await poll(() => blankCharts(page)).toBe(0);
    expect(await rowsOf(page)).toEqual([name]);
    expect(await countOf(page, "img")).toBe(0);
  });

  test("several files make a history", async () => {
    const later = { ...run, environment: { ...run.environment, cpu: "Another CPU", commit: "b".repeat(40) } };
    const page = await open([run, later]);
    expect(await textOf(page)).toMatch(/Nothing moved beyond noise[\s\S]*different machines/);
    await poll(() => blankCharts(page)).toBe(0);
  });

  describe.each([
    ["a run", [run]],
    ["a run of tasks", [scriptedTasks({ parse: 100, "print, at length": 90_000 })]],
    ["a history", [scriptedTasks({ parse: 100 }), scriptedTasks({ parse: 200 })]],
    ["a gate", [gate]],
  ])("%s", (_, runs) => {
    test("has no serious accessibility violation in either theme, and fits a 375 px phone", async () => {
      const page = await open(runs);
      await page.evaluate(axe.source);
      const inks = [];
      for (const value of ["light", "dark"]) {
        await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
        // Only colours differ between the themes.
        const options = value === "dark" ? { runOnly: ["color-contrast"] } : {};
        const { violations } = await page.evaluate(`axe.run(${JSON.stringify(options)})`);
        const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
        inks.push(await page.evaluate("getComputedStyle(document.body).color"));
      }
      expect(inks[0]).not.toBe(inks[1]);
      await page.setViewport({ width: 375, height: 720 });
      await poll(() => page.evaluate("document.documentElement.scrollWidth")).toBe(375);
    });
  });
});
