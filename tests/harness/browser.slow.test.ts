import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, test } from "vitest";
import { startServer } from "../../harness/launching/browser/server.ts";
import { findBrowser } from "../../harness/launching/runtimes.ts";
import { expectRefusal, makeProject, ONE_CELL, statusesOf, strategySource } from "../support/project.ts";
import { expectNotCompared, helper, MEASURED_SLOWER, makeRepository, SLOW } from "../support/repository.ts";

const lacks = (browser) => !process.env.CI && findBrowser(browser) === undefined;

const WIDGETS = `export class Widget extends HTMLElement { static unit = Widget; draw() {} }
  import { Widget as Other } from "./other.js";
  if (Widget.name + Other.name !== "WidgetWidget" || !document.body) throw new Error("renamed");`;

describe.each(["chromium", "firefox"])("in %s", (browser) => {
  test.skipIf(lacks(browser))(
    "the DOM and classes that need it are timed, and what needs Node is unsupported",
    async () => {
      const project = makeProject({ "widgets.ts": WIDGETS, "other.js": "export class Widget {}" });
      const selection = [
        "--strategy",
        "own-check",
        "--scenario",
        "dom,node-builtins",
        "--classes",
        "./widgets.ts",
        "--rounds",
        "1",
        "--programs",
        "1",
      ];
      const { code } = await project.cli("run", "--runtime", `${browser},node`, ...selection);
      const { cells, floors, traits } = project.results();
      expect(cells.map(({ scenario, runtime, status }) => `${scenario} ${runtime} ${status}`)).toEqual([
        ...[
          `dom ${browser} ok`,
          "dom node unsupported",
          `node-builtins ${browser} unsupported`,
          "node-builtins node ok",
        ],
        ...[`classes:./widgets.ts ${browser} ok`, "classes:./widgets.ts node unsupported"],
        ...[`start-up:./widgets.ts ${browser} ok`, "start-up:./widgets.ts node unsupported"],
      ]);
      expect(cells[0].bytesPerOp).toBeNull();
      expect(cells[2].message).toContain("node:");
      expect(floors).toHaveLength(3);
      expect(traits.every(({ status }) => status === "pass")).toBe(true);
      expect(code).toBe(0);
    },
  );

  test.skipIf(lacks(browser))(
    "a cell that misbehaves costs only itself, and what cannot be told is not guessed",
    async () => {
      const late = (action) => ({ top: "let calls = 0;", before: `if (++calls > 20000) { ${action} }` });
      const faults = {
        fine: {},
        wrong: late("return null"),
        ...(browser === "chromium" && { hangs: late("for (;;);") }),
        prints: late("console.log(1)"),
      };
      const project = makeProject(
        Object.fromEntries(Object.entries(faults).map(([name, fault]) => [`${name}.js`, strategySource(name, fault)])),
      );
      const files = Object.keys(faults).map((name) => `${name}.js`);
      await project.cli(
        "run",
        "--runtime",
        browser,
        ...ONE_CELL,
        "--strategy",
        files.join(),
        "--timeout",
        browser === "chromium" ? "3" : "20",
      );
      expect(statusesOf(project.results())).toEqual({
        fine: "ok",
        wrong: "wrong",
        ...(faults.hangs && { hangs: "timeout" }),
        prints: "error",
      });
      const statusOf = (name) => project.results().traits.find(({ trait }) => trait === name).status;
      expect(["realms", "collectable"].map(statusOf)).toEqual(["pass", "unsupported"]);
    },
  );

  test.skipIf(lacks(browser))("Ctrl-C leaves no process and no profile", async () => {
    // Too long for a socket's path.
    const tmp = "t".repeat(80);
    const project = makeProject({ [`${tmp}/keep`]: "" });
    const args = [
      "run",
      "--runtime",
      browser,
      "--strategy",
      "own-check",
      "--scenario",
      "miss",
      "--depth",
      "1",
      "--engine",
      "benchmark",
      "--rounds",
      "200",
      "--programs",
      "1",
    ];
    const { child, ended } = project.start(args, { env: { TMPDIR: project.path(tmp) } });
    while (!String(await once(child.stderr, "data")).includes("Round 1"));
    child.kill("SIGINT");
    expect((await ended).code).toBe(130);
    expect(project.results().cells).toMatchObject([{ status: "ok" }]);
    // Each process's environment is listed too, which has the folder in it.
    await expect
      .poll(() => execFileSync("ps", ["axeww"]).toString(), { timeout: 10_000 })
      .not.toContain(project.path(tmp));
    expect(readdirSync(project.path(tmp))).toEqual(["keep"]);
  });
});

test.skipIf(lacks("chromium"))(
  "the gate measures a slowdown in a browser, and knows which lines ran there",
  async () => {
    const repository = makeRepository();
    repository.write({ "helper.ts": SLOW });
    expect(await repository.gate("--runtime", "chromium", "--rounds", "1")).toMatchObject(MEASURED_SLOWER);
    expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:1"], untimed: [] });
  },
);

describe.skipIf(lacks("chromium"))("beside Node", () => {
  const BOTH = ["--runtime", "node,chromium"];
  const onSymbols = (action) => helper(`if (typeof name === "symbol" && globalThis.document) ${action};`);

  test.each([
    ["gets wrong", "throw new Error()", "fail"],
    ["can no longer try", "process.cwd()", "limit"],
  ])("a trait that only the browser %s fails the gate", async (_, action, status) => {
    const repository = makeRepository();
    repository.write({ "helper.ts": onSymbols(action) });
    expect((await repository.gate(...BOTH, "--rounds", "1", "--programs", "60")).code).toBe(1);
    expect(repository.verdict().brokenTraits).toContainEqual(expect.objectContaining({ trait: "symbols", status }));
  });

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
      "60",
    ];
    await project.start(args, { env: { NODE_ENV: undefined } }).ended;
    const { cells, traits, scenarios } = project.results();
    expect(cells.map(({ status }) => status)).toEqual(new Array(4).fill("ok"));
    expect(traits.filter(({ trait }) => trait === "symbols")).toMatchObject([
      { status: "fail", failure: { actual: expect.stringContaining("(on chromium)") } },
    ]);
    expect(scenarios[0].summary).toMatch(/1 class, .* On chromium they differ\. .* 2 classes/);
  });
});

test.skipIf(lacks("chromium"))(
  "a strategy that needs Node passes neither a check nor a gate in a browser",
  async () => {
    const repository = makeRepository(".", { "helper.ts": helper("process.cwd();") });
    repository.write({ "helper.ts": helper("process.uptime();") });
    expectNotCompared(
      await repository.gate("--runtime", "chromium", "--strict", "--strategy", "./mine.ts,own-check"),
      "every cell of it is unsupported",
    );
    expect(await repository.cli("check", "--runtime", "chromium")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("Nothing could be checked"),
    });
  },
);

test("a missing browser comes with the way to install it", async () => {
  const env = { PATH: "", FIREFOX_PATH: "" };
  expectRefusal(
    await makeProject().start(["check", "--runtime", "firefox"], { env }).ended,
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

test.skipIf(lacks("firefox"))("a snap gets a profile that it can see, which is removed afterwards", async () => {
  const project = makeProject({
    firefox: `#!/bin/sh
      # It stands for /snap/bin/firefox.
      case "$*" in --version | *"$HOME/snap/firefox/common/"*) exec "${findBrowser("firefox")}" "$@" ;; esac
      exit 1`,
  });
  chmodSync(project.path("firefox"), 0o755);
  const env = { HOME: project.path("."), FIREFOX_PATH: project.path("firefox") };
  const { ended } = project.start(["run", "--runtime", "Firefox", "--strategy", "own-check", ...ONE_CELL], { env });
  expect((await ended).code).toBe(0);
  expect(project.results().cells).toMatchObject([{ runtime: "firefox", status: "ok" }]);
  expect(readdirSync(project.path("snap/firefox/common"))).toEqual([]);
});
