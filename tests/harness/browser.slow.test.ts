import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { startServer } from "../../harness/launching/browser/server.ts";
import { findBrowser } from "../../harness/launching/runtimes.ts";
import { expectRefusal, makeProject, ONE_ROUND, statusesOf } from "../support/project.ts";
import { helper, strategySource, withoutTraits } from "../support/sources.ts";

const lacks = (browser) => !process.env.CI && findBrowser(browser) === undefined;

const TRAITS = 24;

const WIDGETS = `export class Widget extends HTMLElement { static unit = Widget; draw() {} }
  import { Widget as Other } from "./other.js";
  if (Widget.name + Other.name !== "WidgetWidget" || !document.body) throw new Error("renamed");`;

const statusLines = ({ cells }) => cells.map(({ scenario, runtime, status }) => `${scenario} ${runtime} ${status}`);

test.skipIf(lacks("chromium"))(
  "the DOM and classes that need it are timed, and what needs Node is unsupported",
  async () => {
    const project = makeProject({ "widgets.ts": WIDGETS, "other.js": "export class Widget {}" });
    project.searchTraits();
    const selection = ["--strategy", "own-check", "--scenario", "dom,node-builtins", "--classes", "./widgets.ts"];
    const { code } = await project.cli("run", "--runtime", "chromium,node", ...selection, ...ONE_ROUND);
    const results = project.results();
    expect(statusLines(results)).toEqual([
      ...["dom chromium ok", "dom node unsupported", "node-builtins chromium unsupported", "node-builtins node ok"],
      ...["classes:./widgets.ts chromium ok", "classes:./widgets.ts node unsupported"],
      ...["start-up:./widgets.ts chromium ok", "start-up:./widgets.ts node unsupported"],
    ]);
    expect(results.cells[2].message).toContain("node:");
    expect(results.traits.map(({ status }) => status)).toEqual(new Array(TRAITS).fill("pass"));
    expect(code).toBe(0);
  },
);

test.skipIf(lacks("chromium"))(
  "in a page too, an engine is asked, and each cell that misbehaves is told for what it does",
  async () => {
    const late = (action) => `if (++calls > 20000) { ${action} }`;
    const project = makeProject(
      withoutTraits({ fine: "", wrong: late("return null"), hangs: "for (;;);", prints: late("console.log(1)") }),
    );
    await project.reallyTime("run", "--runtime", "chromium", ...ONE_ROUND, "--timeout", "3", "--engine", "benchmark");
    expect(statusesOf(project.results())).toEqual({ fine: "ok", wrong: "wrong", hangs: "timeout", prints: "error" });
    expect(project.results().cells[0].engineNs).toBeGreaterThan(0);
  },
);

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
    project.searchTraits();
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
