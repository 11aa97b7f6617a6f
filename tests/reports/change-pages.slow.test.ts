// What a stranger sees of a history and of a gate, in a real browser.

import { describe, expect, test } from "vitest";
import { toCsv } from "../../reports/formats/csv.ts";
import { drawGate } from "../../reports/terminal/gate.ts";
import { change, figure } from "../../reports/text/numbers.ts";
import { readResults } from "../../results/read.ts";
import { boxOf, DESKTOP, download, hasNoBrowser, PHONE, textOf, textsOf, useBrowser } from "../support/report-page.ts";

const run = readResults("tests/fixtures/default-run.json");
const gate = readResults("tests/fixtures/version-0.6-gate.json");

const scaled = ({ estimate, low, high }, by) => ({ estimate: by * estimate, low: by * low, high: by * high });
const isPlanted = ({ strategy, scenario }) => strategy === "own-check" && scenario === "mixed";
const later = {
  ...run,
  environment: { ...run.environment, date: "2030-01-01T00:00:00.000Z" },
  cells: run.cells.map((each) => (isPlanted(each) ? { ...each, nsPerOp: scaled(each.nsPerOp, 1.5) } : each)),
};

describe.skipIf(hasNoBrowser)("the pages about changes", () => {
  const open = useBrowser();

  test("a history opens with what moved, and has a line and an interval for every cell", async () => {
    const page = await open([run, later]);
    expect(await textOf(page, ".opening")).toMatch(
      /^1 benchmark got slowerown-check got slower on mixed, depth 8.*\+50.0% \(the 95% interval is \+/,
    );
    expect(await textOf(page, ".charted .value")).toMatch(/^\+50.0% slower\+[\d.]+% to \+[\d.]+%$/);
    expect((await boxOf(page, ".row-chart")).bottom).toBeLessThan(DESKTOP.height);
    const imports = run.strategies.length;
    expect(await textsOf(page, ".history .legend .strategy")).toHaveLength(run.cells.length + imports);
    const times = await textsOf(page, ".history details td");
    expect(times.filter((text) => /\n.* to /.test(text))).toHaveLength(2 * (run.cells.length + imports));
  });

  test("on a phone, a history's names stay beside their figures", async () => {
    const page = await open([run, later], { viewport: PHONE });
    await page.$eval(".history details", (details) => details.toggleAttribute("open"));
    await page.$$eval(".scroller", (scrollers) => scrollers.map((each) => each.scrollTo(9999, 0)));
    expect(await textOf(page, ".history tbody th")).toBe("own-checkmixed, depth 8");
    for (const table of [".history table", ".history details"]) {
      const [name, last] = [await boxOf(page, `${table} tbody th`), await boxOf(page, `${table} td:last-child`)];
      expect(name.left).toBeGreaterThanOrEqual(0);
      expect(last.left).toBeGreaterThanOrEqual(name.right - 1);
      expect(last.right).toBeLessThanOrEqual(PHONE.width);
    }
  });

  test("a history's downloads hold every run, and its JSON gives the same history again", async () => {
    const page = await open([run, later]);
    expect(JSON.parse(await download(page, "history.json"))).toEqual([run, later]);
    expect((await download(page, "history.csv")).trim().split("\n")).toHaveLength(2 * run.cells.length + 1);
    const { cli } = page.project;
    expect((await cli("report", "saved/history.json", "--format", "markdown")).stdout).toMatch(
      /^## lookup-bench: 1 benchmark got slower/,
    );
    expect((await cli("report", "0.json", "--format", "csv", "--out", "saved/history.json")).code).toBe(2);
  });

  test("a gate opens with its verdict, the function at fault and a chart, and explains its flag", async () => {
    const page = await open([gate]);
    const [worst] = gate.profiles[0].functions;
    expect(await textOf(page, ".opening h2")).toBe("The gate failed");
    expect(await textOf(page, ".opening strong")).toBe(
      `The function that added most time is ${worst.name} (${worst.place}).`,
    );
    expect(await textOf(page, ".opening")).toMatch(
      /up to the percentage after the @, by running the gate with--accept \S+@\d+%/,
    );
    expect((await boxOf(page, ".opening")).bottom).toBeLessThan(DESKTOP.height);
    expect(await textOf(page)).toContain("Functions that got slower, for mine");
  });

  test("a gate's chart, table, CSV and terminal have each figure in one unit and with one value", async () => {
    const page = await open([gate]);
    const [head, ...lines] = toCsv([gate])
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const ofCsv = lines.map((line) => {
      const numberIn = (column) => Number(line[head.indexOf(column)]);
      const percent = (column) => change(1 + numberIn(column) / 100);
      const interval = `${percent("change_percent_low")} to ${percent("change_percent_high")}`;
      return [percent("change_percent"), interval, figure(numberIn("base_ns_per_op")), figure(numberIn("ns_per_op"))];
    });
    expect(ofCsv[0][0]).toBe("+1,600%");
    expect(await textsOf(page, '[aria-label^="Before and after"] td.figure')).toEqual(ofCsv.flat());
    expect(await textsOf(page, ".charted .value")).toEqual(
      ofCsv.map(([size, interval], row) => `${size} ${gate.gate.comparisons[row].verdict}${interval}`),
    );
    const terminal = drawGate(gate, gate.gate).replace(/ +/g, " ");
    for (const row of ofCsv) expect(terminal).toContain(row.join(" "));
    expect(await textsOf(page, ".speeds")).toEqual([]);
  });

  test("on a phone, rows whose long names differ only at the end stay apart", async () => {
    const stem = "a strategy with a name that is far too long for any phone, number";
    const comparisons = [1, 2].map((number) => ({ ...gate.gate.comparisons[0], strategy: `${stem} ${number}` }));
    const page = await open([{ ...gate, gate: { ...gate.gate, comparisons } }], { viewport: PHONE });
    expect(await textsOf(page, ".charted code")).toEqual([`${stem} 1`, `${stem} 2`]);
    expect(
      await page.$$eval(".charted .name", (names) => names.map((each) => each.scrollWidth - each.clientWidth)),
    ).toEqual([0, 0]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.width);
  });

  test("a gate that has failed on a leak opens with the bytes before and after", async () => {
    const memory = { verdict: "leaks", before: { leakedBytes: 0 }, after: { leakedBytes: 1042 } };
    const comparisons = [{ ...gate.gate.comparisons[0], verdict: "unchanged", ratio: undefined, memory }];
    const page = await open([{ ...gate, profiles: [], gate: { ...gate.gate, comparisons } }]);
    expect(await textOf(page, ".opening .findings")).toContain("mine leaks 1,042 bytes a class");
    expect(await textsOf(page, ".charted .value")).toEqual(["0 bytes a class", "1,042 bytes a class"]);
  });

  test("a trait's fault says whether it has failed the gate", async () => {
    const failure = { input: "lookup(A)", expected: "A", actual: "null" };
    const [old, added] = ["proxies", "symbols"].map((trait) => ({
      question: "declaring-class",
      strategy: "mine",
      trait,
      status: "fail",
      failure,
    }));
    const page = await open([{ ...gate, traits: [old, added], gate: { ...gate.gate, brokenTraits: [added] } }]);
    expect(await textOf(page, ".opening")).toMatch(/now gets symbols wrong.*That fails the gate/);
    expect(await textOf(page, ".warnings")).toMatch(/fails proxies.*so it does not fail the gate/);
  });
});
