import { expect, test } from "vitest";
import { findBrowser } from "../../harness/launching/runtimes.ts";
import { makeRepository } from "../support/repository.ts";
import { strategySource } from "../support/sources.ts";

test.skipIf(!process.env.CI && findBrowser("chromium") === undefined)(
  "a gate in a browser sees a slowdown and its line, a lost trait, and a strategy that needs Node",
  async () => {
    const before = { slow: "", node: "process.cwd()" };
    const after = {
      slow: 'globalThis.trace = new Error().stack; if (typeof name === "symbol") process.cwd()',
      node: "process.uptime()",
    };
    const files = (bodies) =>
      Object.fromEntries(
        Object.entries(bodies).map(([name, body]) => [`${name}.mjs`, strategySource(name, { before: body })]),
      );
    const repository = makeRepository(".", files(before));
    repository.searchTraits();
    repository.searchLines();
    repository.write(files(after));
    const strategies = Object.keys(files(after)).map((file) => `./${file}`);
    const { code, stdout } = await repository.gate(
      "--runtime",
      "chromium",
      "--strategy",
      strategies.join(),
      "--rounds",
      "1",
      "--programs",
      "40",
    );
    const { comparisons, brokenTraits, lines } = repository.verdict();
    expect(comparisons.find(({ strategy }) => strategy === "slow").ratio.estimate).toBeGreaterThan(2);
    expect([...lines.timed, ...lines.partlyTimed]).toContain("slow.mjs:2");
    expect(brokenTraits).toContainEqual(
      expect.objectContaining({ strategy: "slow", trait: "symbols", status: "limit" }),
    );
    expect(stdout.replace(/\s+/g, " ")).toMatch(/node was not compared.*every benchmark of it is unsupported/);
    expect(code).toBe(1);
  },
);
