// What a stranger sees of a run, in a real browser.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { drawRun } from "../../reports/terminal/run.ts";
import { readResults } from "../../results/read.ts";
import { whichLookupPage } from "../../scripts/which-lookup/page.ts";
import {
  blankCharts,
  boxOf,
  control,
  DESKTOP,
  hasNoBrowser,
  PHONE,
  poll,
  textOf,
  textsOf,
  useBrowser,
} from "../support/report-page.ts";
import { cell, scriptedResults, scriptedTasks, series, startUpCell } from "../support/scripted-results.ts";

const run = readResults("tests/fixtures/default-run.json");
const started = scriptedResults([
  cell("walk", 110),
  cell("cache", 10),
  { ...startUpCell("walk", { first: 1000, classCount: 2000 }), laterNs: { estimate: 282, low: 90, high: 882 } },
  startUpCell("cache", { first: 2000, later: 10, classCount: 2000 }),
]);

describe.skipIf(hasNoBrowser)("a run's page", () => {
  const open = useBrowser();

  test("the first screen has the advice and every strategy against depth, and the post's table is next", async () => {
    const page = await open([run]);
    await poll(() => blankCharts(page)).toBe(0);
    for (const part of [".advice", "figure"])
      expect((await boxOf(page, `.opening ${part}`)).bottom).toBeLessThan(DESKTOP.height);
    expect(await textOf(page, ".opening .chart-title")).toBe("Time of one lookup against depth");
    expect((await textsOf(page, ".key .strategy")).sort()).toEqual(run.strategies.map(({ name }) => name).sort());
    expect(await textsOf(page, ".key .label:has(.advised) .strategy")).toEqual(["own-check"]);
    expect(await textOf(page, ".opening")).toMatch(/A strategy is .* A scenario is /);
    expect(await textOf(page, ".opening")).not.toContain("mutation");
    expect(await page.$eval("table", (table) => table.closest("section").className)).toBe("post");
  });

  test("on a phone one scroll reaches the chart, and a row's name and drawback stay in view", async () => {
    const page = await open([run], { viewport: PHONE });
    expect((await boxOf(page, ".opening .key")).bottom).toBeLessThan(2 * PHONE.height);
    expect(
      await page.$eval(".post table", (table) => table.offsetWidth - table.parentElement.clientWidth),
    ).toBeLessThanOrEqual(0);
    await page.$$eval(".scroller", (scrollers) => scrollers.map((each) => each.scrollTo(9999, 0)));
    const edges = await page.$$eval("table .catch", (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    expect(edges.length).toBeGreaterThan(10);
    expect(edges.filter(({ left, right }) => left < 0 || right > 0.6 * PHONE.width)).toEqual([]);
    expect(await textOf(page, ".overview tbody th")).toMatch(/^(cached-map|member-index).*misses later changes/);
  });

  test.each([
    ["tasks", scriptedTasks({ slow: 3000, quick: 100 })],
    [
      "operations",
      {
        ...scriptedResults(
          Object.entries({ slow: 3000, quick: 100 }).map(([name, ns]) =>
            cell(name, ns, { question: "operation", scenario: "repeated", depth: null }),
          ),
        ),
        questions: [{ name: "operation", summary: "Operations", traits: [] }],
      },
    ],
    ["lookups at one depth", scriptedResults([cell("slow", 3000), cell("quick", 100)])],
  ])("a run of %s opens with a bar for each", async (_, results) => {
    const page = await open([results]);
    expect(await textsOf(page, ".opening .charted .value")).toEqual(["100 ns", "3,000 ns"]);
    const [quick, slow] = await page.$$eval(".bar", (bars) => bars.map((bar) => bar.getBoundingClientRect().width));
    expect(slow / quick).toBeCloseTo(30, 0);
    expect((await boxOf(page, ".row-chart")).bottom).toBeLessThan(DESKTOP.height);
  });

  test("a link that hides most strategies leaves the advice and its chart as they are", async () => {
    const hidden = run.strategies.filter(({ name }) => !["exception-driven", "cached-map"].includes(name));
    const page = await open([run], { fragment: `#${hidden.map(({ name }) => `hide=${name}`).join("&")}` });
    await poll(() => textsOf(page, ".overview .strategy")).toEqual(["cached-map", "exception-driven"]);
    expect(await textsOf(page, ".overview .advised")).toEqual([]);
    expect(await textOf(page, ".opening")).toBe(await textOf(await open([run]), ".opening"));
  });

  test("the page, the terminal and the manual advise the same", async () => {
    const lead = await textOf(await open([run]), ".advice strong");
    expect(lead).toBe("For a hot path, use own-check.");
    expect(drawRun(run)).toContain(lead);
    for (const manual of [whichLookupPage([run], run), readFileSync("docs/which-lookup.md", "utf8")])
      expect(manual).toMatch(/\(`declaring-class`\) +\| `own-check`[^|]*\| `cached-map`[^|]*but misses later changes/);
  });

  test("a break-even names its number of classes, and all that rests on an imprecise time is marked", async () => {
    const page = await open([started], { fragment: "#lookups=10" });
    expect(await textOf(page, ".advice")).toMatch(
      /In a program of 2,000 classes, cache is faster than walk once each class is looked up ~5 times.*marked ~ is rough/,
    );
    expect(await textsOf(page, ".speeds td")).toContain("~282 ns");
    await poll(() => textsOf(page, '[aria-label^="The cost of"] td:nth-child(2)')).toEqual(["5.18 ms", "~8.08 ms"]);
  });

  test("a link in the contents takes the focus along, every time, under a theme and a filter", async () => {
    const page = await open([run], { fragment: "#theme=dark&hide=loop" });
    await poll(() => textsOf(page, ".overview .strategy")).not.toContain("loop");
    for (const _click of [1, 2]) {
      await page.$eval("nav a:nth-of-type(2)", (link) => link.focus());
      await page.keyboard.press("Enter");
      await poll(() => page.evaluate("document.activeElement.querySelector('h3')?.textContent")).toBe("mixed");
      expect(Math.abs((await boxOf(page, ":focus")).top)).toBeLessThan(5);
    }
    expect(page.url()).toMatch(/theme=dark.*hide=loop/);
  });

  test("the calculator reads 1.000 as a thousand, refuses 5-, shows its numbers, and outlasts a reset", async () => {
    const page = await open([started]);
    await control(page, "textbox", "Classes").fill("5-");
    await poll(() => textsOf(page, '[role="alert"]')).toEqual([expect.stringContaining('"5-" is no count')]);
    await control(page, "textbox", "Classes").fill("1.000");
    await control(page, "checkbox", "cache").click();
    await control(page, "button", "Reset").click();
    await poll(() => textsOf(page, ".overview .strategy")).toContain("cache");
    expect(await textOf(page, '[role="status"]')).toBe("The cost of 1,000 classes, with 1 lookup of each");
  });

  test("the menu names a baseline only while the ratios are to it", async () => {
    const page = await open([run], { fragment: "#baseline=exception-driven" });
    const baseline = () => page.$eval('[aria-label="Baseline"]', (menu) => menu.selectedOptions[0].textContent);
    await poll(baseline).toBe("exception-driven");
    expect(await textOf(page, ".speeds .standing")).toMatch(/^~?\d+× as fast$/);
    await control(page, "checkbox", "exception-driven").click();
    await poll(baseline).toBe("the fastest");
    expect(await textsOf(page, ".speeds .standing")).toContain("fastest");
    expect(await textsOf(page, '[aria-label="Baseline"] option')).not.toContain("exception-driven");
  });

  test("two lines that only look alike are not called equal", async () => {
    const allocating = (name, bytesPerOp) =>
      series(name, (depth) => (1 + bytesPerOp) * depth).map((each) => ({ ...each, bytesPerOp }));
    const page = await open([
      scriptedResults([...allocating("none", 0), ...allocating("some", 1376), ...allocating("vast", 200_000)]),
    ]);
    await page.locator("summary::-p-text(Allocation)").click();
    await poll(() => textsOf(page, ".extra figcaption")).toEqual([
      expect.stringMatching(/too close to another to be told from it at this scale\.$/),
    ]);
    expect(await textOf(page)).not.toContain("lies on");
  });

  test("it has none of the words that strangers did not understand, and explains its colours", async () => {
    const page = await open([run], { fragment: "#baseline=exception-driven" });
    await page.locator("summary::-p-text(The single measurements)").click();
    await page.waitForSelector('[aria-label="Benchmark"]');
    const text = await textOf(page);
    expect(text).not.toMatch(
      /node:\s+scan|Version [12]|\bCell|Engines|\b0\.0\d+×|later lookups\s+among|rise in the cost|no limit excuses/,
    );
    expect(text).toMatch(/Class C has no parent.*Blue is the fastest.*"FAIL" means that some were wrong/s);
  });
});
