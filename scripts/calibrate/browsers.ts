// The same checks in a browser. The plain loop runs in one that no driver is attached to.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { mean } from "simple-statistics";
import { startServer } from "../../harness/browser/server.ts";
import { killProcessTree, STARTS_OWN_GROUP } from "../../harness/process-tree.ts";
import { findRuntime } from "../../harness/runtimes.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { TimedCell } from "../../results/schema.ts";
import { quietProbeOf } from "../../results/statistics/machine-speed.ts";
import { doubleWork } from "./accuracy.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import { builtInFile, emptyChainFile, POST_DEPTHS, POST_STRATEGIES, runEmptyChain } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

// The library's own multiplies the values first, which overflows.
const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

interface Slice {
  ns: number;
  probeNs: number;
}

/** Three seconds in slices, after one of warm-up. It has our probe beside it, which only says how fast the machine was. */
function plainLoopFor(strategy: string): string {
  const outfile = join(SCRATCH, "plain-page.js");
  const contents = `
    import strategy from ${JSON.stringify(builtInFile(strategy))};
    import chain from ${JSON.stringify(emptyChainFile())};
    import { platform } from "./harness/worker/page/platform.ts";
    const { queries } = chain.build({ depth: 4 }), lookup = strategy.create(), answers = [null], work = platform.probeWork();
    const time = (task) => { const start = performance.now(); task(); return (performance.now() - start) * 1e6; };
    function slice() {
      const start = performance.now();
      let lookups = 0;
      for (; performance.now() - start < 50; lookups += 1024)
        for (let index = 0; index < 1024; index++) answers[0] = lookup(queries[index & 63][0], queries[index & 63][1]);
      return (performance.now() - start) * 1e6 / lookups;
    }
    setTimeout(() => {
      const slices = [];
      while (slices.length < 80) slices.push({ ns: slice(), probeNs: Math.min(time(work), time(work), time(work)) });
      fetch("done", { method: "POST", body: JSON.stringify(slices.slice(20)) });
    }, 2000);`;
  buildSync({ stdin: { contents, resolveDir: PACKAGE_ROOT }, outfile, bundle: true, format: "esm" });
  return readFileSync(outfile, "utf8");
}

async function runPlainLoop(browser: string, strategy: string): Promise<Slice[]> {
  const { executable, flags } = findRuntime(browser, PACKAGE_ROOT);
  const server = await startServer();
  const profile = join(writeScratch(join(`${browser}-${strategy}`, "empty"), ""), "..");
  return new Promise((resolve) => {
    const { url } = server.add(async (name, request, response) => {
      if (name === "")
        response.setHeader("Content-Type", "text/html").end(`<script type="module">${plainLoopFor(strategy)}</script>`);
      if (name !== "done") return;
      resolve(JSON.parse(await text(request)));
      killProcessTree(child);
      server.close();
    });
    const own =
      browser === "firefox"
        ? ["--profile", profile]
        : [
            `--user-data-dir=${profile}`,
            "--remote-debugging-port=0",
            "--disable-background-networking",
            ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
          ];
    const child = spawn(executable, ["--headless", ...flags, ...own, url], {
      stdio: "ignore",
      detached: STARTS_OWN_GROUP,
    });
  });
}

export async function* inBrowser(browser: string): AsyncIterable<Finding> {
  const { cells, seconds } = runEmptyChain(POST_STRATEGIES, POST_DEPTHS, "--runtime", browser);
  yield {
    what: `the 16 cells in ${browser}`,
    measured: `${seconds.toFixed(1)} s`,
    target: { words: "at most 60 s", met: seconds <= 60 },
  };
  const speed = quietProbeOf(cells) as number;
  for (const name of POST_STRATEGIES) {
    const cell = cells.find(({ strategy, depth }) => strategy === name && depth === 4) as TimedCell;
    const slices = await runPlainLoop(browser, name);
    const quietest = slices.toSorted((a, b) => a.probeNs - b.probeNs).slice(0, slices.length / 3);
    const plain = geometricMean(quietest.map(({ ns, probeNs }) => (ns * speed) / probeNs));
    yield ratioFinding(
      `${name} at depth 4 in ${browser}, over a plain loop at the same machine speed`,
      [cell.nsPerOp.estimate / plain],
      0.85,
      1.15,
    );
  }
  yield* doubleWork(browser);
}
