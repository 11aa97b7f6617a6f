// The same checks in a browser. The plain loop runs in one that no driver is attached to.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { buildSync } from "esbuild";
import { startServer } from "../../harness/launching/browser/server.ts";
import { findRuntime } from "../../harness/launching/runtimes.ts";
import { killProcessTree, STARTS_OWN_GROUP } from "../../harness/session/processes.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import type { TimedCell } from "../../results/schema.ts";
import { doubleWork, quietOf } from "./accuracy.ts";
import { type Finding, ratioFinding } from "./finding.ts";
import { builtInFile, emptyChainFile, POST_DEPTHS, POST_STRATEGIES, runEmptyChain } from "./programs.ts";
import { SCRATCH, writeScratch } from "./scratch.ts";

const TRIES = 2;

/** Nanoseconds per lookup in each of 50 stretches of 30 ms, after a second of warm-up. */
function plainLoopFor(strategy: string): string {
  const outfile = join(SCRATCH, "plain-page.js");
  const contents = `
    import strategy from ${JSON.stringify(builtInFile(strategy))};
    import chain from ${JSON.stringify(emptyChainFile())};
    const { queries } = chain.build({ depth: 4 }), lookup = strategy.create(), answers = [null];
    function slice() {
      const start = performance.now();
      let lookups = 0;
      for (; performance.now() - start < 30; lookups += 1024)
        for (let index = 0; index < 1024; index++) answers[0] = lookup(queries[index & 63][0], queries[index & 63][1]);
      return (performance.now() - start) * 1e6 / lookups;
    }
    setTimeout(() => {
      const slices = [];
      while (slices.length < 80) slices.push(slice());
      fetch("done", { method: "POST", body: JSON.stringify(slices.slice(30)) });
    }, 1000);`;
  buildSync({ stdin: { contents, resolveDir: PACKAGE_ROOT }, outfile, bundle: true, format: "esm" });
  return readFileSync(outfile, "utf8");
}

async function runPlainLoop(browser: string, strategy: string): Promise<number[]> {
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

/** Our runs and the plain pages take turns, and each side is read where the machine was quiet. */
export async function* inBrowser(browser: string): AsyncIterable<Finding> {
  const { seconds } = runEmptyChain(POST_STRATEGIES, POST_DEPTHS, "--runtime", browser);
  yield {
    what: `the 16 cells in ${browser}`,
    measured: `${seconds.toFixed(1)} s`,
    target: { words: "at most 60 s", met: seconds <= 60 },
  };
  const subjects = POST_STRATEGIES.map((name) => ({ name, ours: [] as number[], plain: [] as number[] }));
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const { cells } = runEmptyChain(POST_STRATEGIES, [4], "--runtime", browser, "--rounds", "6");
    for (const { name, ours, plain } of subjects) {
      ours.push((cells.find(({ strategy }) => strategy === name) as TimedCell).nsPerOp.estimate);
      plain.push(...(await runPlainLoop(browser, name)));
    }
  }
  for (const { name, ours, plain } of subjects)
    yield ratioFinding(
      `${name} at depth 4 in ${browser}, over a plain loop`,
      [quietOf(ours) / quietOf(plain)],
      0.85,
      1.15,
    );
  yield* doubleWork(browser);
}
