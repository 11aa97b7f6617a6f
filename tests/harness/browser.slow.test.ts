import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { startServer } from "../../harness/launching/browser/server.ts";
import { findBrowser } from "../../harness/launching/runtimes.ts";
import {
  expectRefusal,
  makeProject,
  ONE_ROUND,
  statusesOf,
  strategySource,
  withoutTraits,
} from "../support/project.ts";
import { helper } from "../support/repository.ts";

const lacks = (browser) => !process.env.CI && findBrowser(browser) === undefined;

const TRAITS = 24;

const WIDGETS = `export class Widget extends HTMLElement { static unit = Widget; draw() {} }
  import { Widget as Other } from "./other.js";
  if (Widget.name + Other.name !== "WidgetWidget" || !document.body) throw new Error("renamed");`;

const snapOf = (firefox) => `#!/bin/sh
  # It stands for /snap/bin/firefox.
  case "$*" in --version | *"$HOME/snap/firefox/common/"*) exec "${firefox}" "$@" ;; esac
  exit 1`;

const statusLines = ({ cells }) => cells.map(({ scenario, runtime, status }) => `${scenario} ${runtime} ${status}`);
const statusesOn = ({ traits }, ...names) => names.map((name) => traits.find(({ trait }) => trait === name).status);

test.skipIf(lacks("chromium"))(
  "the DOM and classes that need it are timed, and what needs Node is unsupported",
  async () => {
    const project = makeProject({ "widgets.ts": WIDGETS, "other.js": "export class Widget {}" });
    const selection = ["--strategy", "own-check", "--scenario", "dom,node-builtins", "--classes", "./widgets.ts"];
    const { code } = await project.cli("run", "--runtime", "chromium,node", ...selection, ...ONE_ROUND);
    const results = project.results();
    expect(statusLines(results)).toEqual([
      ...["dom chromium ok", "dom node unsupported", "node-builtins chromium unsupported", "node-builtins node ok"],
      ...["classes:./widgets.ts chromium ok", "classes:./widgets.ts node unsupported"],
      ...["start-up:./widgets.ts chromium ok", "start-up:./widgets.ts node unsupported"],
    ]);
    expect(results.cells[2].message).toContain("node:");
    expect(results.floors).toHaveLength(3);
    expect(results.traits.map(({ status }) => status)).toEqual(new Array(TRAITS).fill("pass"));
    expect(code).toBe(0);
  },
);

/** Presses Ctrl-C after the first round, and expects that round to be kept and nothing to be left. */
async function interrupt(project, args, env = {}) {
  // Too long for a socket's path.
  const tmp = "t".repeat(80);
  project.write({ [`${tmp}/keep`]: "" });
  const flags = [...args, "--engine", "benchmark", "--rounds", "200", "--survey-time", "0.02"];
  const { child, ended } = project.start(["run", ...flags], { env: { TMPDIR: project.path(tmp), ...env } });
  while (!String(await once(child.stderr, "data")).includes("Round 1"));
  child.kill("SIGINT");
  expect((await ended).code).toBe(130);
  expect(project.results().cells).toMatchObject([{ status: "ok", bytesPerOp: null }]);
  // Each process's environment is listed too, which has the folder in it.
  await expect
    .poll(() => execFileSync("ps", ["axeww"]).toString(), { timeout: 10_000 })
    .not.toContain(project.path("."));
  expect(readdirSync(project.path(tmp))).toEqual(["keep"]);
}

test.skipIf(lacks("chromium"))("in Chromium, Ctrl-C leaves no process and no profile", async () => {
  await interrupt(makeProject(withoutTraits({ mine: "" })), ["--runtime", "chromium"]);
});

test.skipIf(lacks("firefox"))(
  "Firefox times the DOM, as a snap gets a profile that it can see, and leaves nothing after Ctrl-C",
  async () => {
    const project = makeProject({ firefox: snapOf(findBrowser("firefox")) });
    chmodSync(project.path("firefox"), 0o755);
    const env = { HOME: project.path("."), FIREFOX_PATH: project.path("firefox") };
    const args = ["--runtime", "Firefox", "--strategy", "own-check", "--scenario", "dom", "--programs", "1"];
    await interrupt(project, args, env);
    expect(statusLines(project.results())).toEqual(["dom firefox ok"]);
    expect(statusesOn(project.results(), "realms", "collectable")).toEqual(["pass", "unsupported"]);
    expect(readdirSync(project.path("snap/firefox/common"))).toEqual([]);
  },
);

test.skipIf(lacks("chromium"))("in a page too, each cell that misbehaves is told for what it does", async () => {
  const late = (action) => `if (++calls > 20000) { ${action} }`;
  const project = makeProject(
    withoutTraits({ wrong: late("return null"), hangs: late("for (;;);"), prints: late("console.log(1)") }),
  );
  await project.reallyTime("run", "--runtime", "chromium", ...ONE_ROUND, "--timeout", "3");
  expect(statusesOf(project.results())).toEqual({ wrong: "wrong", hangs: "timeout", prints: "error" });
});

describe.skipIf(lacks("chromium"))("beside Node", () => {
  const BOTH = ["--runtime", "node,chromium"];
  const onSymbols = (action) => helper(`if (typeof name === "symbol" && globalThis.document) ${action};`);

  test("a run tells what the browser does otherwise, and gives both the same NODE_ENV and names", async () => {
    const twin = "export class Item {}\nexport var Old = function () {};";
    const project = makeProject({
      "package.json": '{ "type": "module" }',
      "helper.js": onSymbols("throw new Error()"),
      "early.js": `${twin} // Item2 Item3 Old2`,
      "eager.js": twin,
      "lazy.js": twin,
      "mine.js": strategySource("mine", {
        top: 'import { prepare } from "./helper.js";',
        before: "prepare(start, name)",
      }),
      "classes.js": `import "./early.js";
        import * as eager from "./eager.js";
        const names = [eager, await import("./lazy.js")].map(({ Item, Old }) => Item.name + Old.name).join();
        if (names !== "ItemOld,ItemOld" || process.env.NODE_ENV !== undefined) throw new Error(names);
        export class Plain { draw() {} }
        export const Widget = globalThis.document && class extends Plain {};`,
    });
    const args = [
      "run",
      ...BOTH,
      "--strategy",
      "./mine.js",
      "--classes",
      "./classes.js",
      "--rounds",
      "1",
      "--programs",
      "40",
      "--survey-time",
      "0.02",
    ];
    await project.cliWith(args, { env: { NODE_ENV: undefined } });
    const { cells, traits, scenarios } = project.results();
    expect(cells.map(({ status }) => status)).toEqual(new Array(4).fill("ok"));
    expect(traits.filter(({ trait }) => trait === "symbols")).toMatchObject([
      { status: "fail", failure: { actual: expect.stringContaining("(on chromium)") } },
    ]);
    expect(scenarios[0].summary).toMatch(/1 class, .* On chromium they differ\. .* 2 classes/);
  });
});

test("a missing browser comes with the way to install it", async () => {
  const env = { PATH: "", FIREFOX_PATH: "" };
  expectRefusal(
    await makeProject().cliWith(["check", "--runtime", "firefox"], { env }),
    "not installed",
    "firefox-esr",
  );
});

test("the server answers only a page's own path, host and origin", async () => {
  const server = await startServer();
  const { url, remove } = server.add((_name, _request, response) => response.end());
  const statusOf = async (address, headers = {}) =>
    (await once(request(address, { method: "POST", headers }).end(), "response"))[0].statusCode;
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await statusOf(`${url}messages`)).toBe(200);
  expect(await statusOf(new URL("/guess/messages", url))).toBe(404);
  expect(await statusOf(`${url}a/b`)).toBe(404);
  expect(await statusOf(`${url}messages`, { origin: "http://localhost:1" })).toBe(404);
  expect(await statusOf(`${url}messages`, { host: "localhost" })).toBe(404);
  remove();
  expect(await statusOf(`${url}messages`)).toBe(404);
  server.close();
});
