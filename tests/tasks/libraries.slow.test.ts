// Each file checks for itself that it is run as its own library would run it, and throws otherwise.
import { expect, test } from "vitest";
import { makeSuite, outcomesOf, refusal, STEP } from "../support/suites.ts";

test.each(["tinybench-2", "tinybench-4", "tinybench"])(
  "%s: hooks, several suites, and reading results",
  async (copy) => {
    const file = `import { Bench } from "tinybench"; ${STEP}
    const first = new Bench({ setup: () => step("idle", "set up"), teardown: () => step("closed", "idle") });
    first.add("hooks", async function () { await 0; step(this.name === "hooks" && "ready", "called"); }, {
      beforeAll: async () => step("set up", "open"),
      beforeEach: () => step("open", "ready"),
      afterEach: async () => step("called", "open"),
      afterAll: () => step("open", "closed"),
    });
    first.add("removed", () => {}).remove("removed");
    let cycles = 0;
    first.addEventListener("cycle", () => cycles++);
    await first.run();
    const { result } = first.tasks[0];
    if (!((result.latency ?? result).mean > 0) || cycles !== 1 || first.table().length !== 1) throw new Error("no result");
    new Bench().add("hooks", () => step("idle", "idle")).add("throws", () => { throw new Error("oops"); }).run();`;
    expect(await outcomesOf(makeSuite({ "a.mjs": file }, { tinybench: copy }), "a.mjs")).toEqual({
      hooks: "ok",
      "group 2 › hooks": "ok",
      "group 2 › throws": "error: oops",
    });
  },
);

test("tinybench: a synchronous run stops at its task, and what we cannot honour is refused by name", async () => {
  const project = makeSuite({
    "sync.cjs": `const { Bench } = require("tinybench"); let isOpen = true;
      if (require.main === module) new Bench({ name: "sync" }).add("open", () => { if (!isOpen) throw 0; }).runSync();
      isOpen = false;
      process.exit(0);`,
    "finally.cjs": `const { Bench } = require("tinybench");
      try { new Bench().add("cleaned", () => {}).runSync(); } finally { globalThis.closed = true; }`,
    "refused.mjs": `import { Bench } from "tinybench";
      await new Bench({ name: "a", concurrency: "task" }).add("at once", async () => {}).run();
      await new Bench({ name: "b" }).add("own", () => ({ overriddenDuration: 1 }))
        .add("aborted", () => {}, { signal: AbortSignal.abort() }).run();`,
  });
  expect(await outcomesOf(project, ".")).toEqual({
    "sync › open": "ok",
    cleaned: refusal("try and finally"),
    "a › at once": refusal("concurrency"),
    "b › own": refusal("overriddenDuration"),
  });
});

test("mitata: groups, parameters, generators and a filter", async () => {
  const file = `import { bench, group, summary, run, do_not_optimize } from "mitata"; ${STEP}
    group("sizes", () => summary(() => {
      bench("of $n", function* (given) {
        step("idle", "open");
        const n = given.get("n");
        yield { [0]: async () => n, [1]: () => n, bench(a, b) { step(a === n && b === n && "open", "open"); } };
        step("open", "idle");
      }).args("n", [1, 2]);
    }));
    bench(function named() { do_not_optimize(1); });
    bench("unmentioned", () => {}).args("x", ["a", "b"]);
    bench("left out", () => { throw 0; });
    bench("iterates", (state) => { for (const _ of state); });
    bench("manual", function* () { yield { manual: () => 1 }; });
    bench("at once", function* () { yield { concurrency: 2, bench() {} }; });
    const { benchmarks } = await run({ filter: /^(?!left)/ });
    if (!(benchmarks[0].runs[1].stats.avg > 0)) throw new Error("no result");`;
  expect(await outcomesOf(makeSuite({ "a.mjs": file }, { mitata: "mitata" }), "a.mjs")).toEqual({
    "sizes › of 1": "ok",
    "sizes › of 2": "ok",
    named: "ok",
    "unmentioned (x=a)": "ok",
    "unmentioned (x=b)": "ok",
    iterates: refusal("loop over state"),
    manual: refusal("manual"),
    "at once": refusal("concurrency"),
  });
});

test("mitata 0.1, whose files leave the run to another", async () => {
  const project = makeSuite(
    {
      "cases.mjs": `import { baseline, bench, group } from "mitata";
        group({ name: "old" }, () => { baseline("a", () => {}); bench("b", async () => {}); });`,
      "index.mjs": 'import { run } from "mitata"; import "./cases.mjs"; await run();',
    },
    { mitata: "mitata-0" },
  );
  expect(await outcomesOf(project, ".")).toEqual({ "old › a": "ok", "old › b": "ok" });
});

test("benchmark.js: events, deferred tasks, and set-ups that share their variables", async () => {
  const file = `const Benchmark = require("benchmark"); ${STEP}
    let data;
    new Benchmark.Suite("first")
      .add("started", () => step("open", "open"), { onStart: () => step("idle", "open"), onComplete: () => step("open", "idle") })
      .add("joined", function () { inner.length; }, { setup: function () { var inner = []; } })
      .add("closure", () => { data.length; step("idle", "idle"); }, { setup: () => { step("idle", "idle"); data = []; } })
      .add("text", "Math.sqrt(x)", { setup: "var x = 2" })
      .add("counted", () => {}, { setup: function () { Array(this.count); } })
      .on("cycle", (event) => { if (!/ops.sec/.test(String(event.target))) throw new Error("no result"); })
      .on("complete", function () { if (this.filter("fastest").length === 0) throw new Error("no fastest"); })
      .run();
    new Benchmark.Suite()
      .add("deferred", { defer: true, fn: (deferred) => { step("late", "busy"); setImmediate(() => { step("busy", "late"); deferred.resolve(); }); } })
      .run({ async: true });
    state = "late";`;
  expect(await outcomesOf(makeSuite({ "a.cjs": file }, { benchmark: "benchmark" }), "a.cjs")).toEqual({
    "first › started": "ok",
    "first › joined": "ok",
    "first › closure": "ok",
    "first › text": "ok",
    "first › counted": refusal("this.count"),
    deferred: "ok",
  });
});

test("vitest 4: suites, modifiers, and only the hooks that it runs", async () => {
  const project = makeSuite(
    {
      "a.bench.ts": `import { beforeAll, beforeEach, bench, describe, expect } from "vitest"; ${STEP}
        beforeAll(() => step("idle", "open"));
        beforeEach(() => { throw new Error("vitest never runs this"); });
        describe.each([1, 2])("size %i", (size) => {
          bench("sort", () => step(size && "set up", "set up"), { setup: () => step("open", "set up"), teardown: () => step("set up", "open") });
        });
        describe("outer", async () => { await 0; describe("inner", () => { bench("expects", () => { expect(state).toBe("open"); }); }); });
        describe.skip("skipped", () => { bench("a", () => {}); });
        bench.skipIf(true)("b", () => {});
        bench.todo("c");`,
      "only.bench.ts": 'import { bench } from "vitest"; bench("d", () => {}); bench.only("only", () => {});',
      "a.test.ts": 'import { test } from "vitest"; throw new Error("a test is not run");',
    },
    { vitest: "vitest" },
  );
  expect(await outcomesOf(project, ".")).toEqual({
    "size 1 › sort": "ok",
    "size 2 › sort": "ok",
    "outer › inner › expects": "ok",
    only: "ok",
  });
});

test("vitest 5: the fixture, with every hook", async () => {
  const project = makeSuite(
    {
      // It needs a newer Node, and only its version is read.
      "node_modules/vitest/package.json": '{ "version": "5.0.0", "type": "module", "exports": "./index.js" }',
      "node_modules/vitest/index.js": 'throw new Error("loaded");',
      "a.bench.mjs": `import { afterEach, beforeAll, beforeEach, describe, test } from "vitest"; ${STEP}
        describe("parse", () => {
          beforeAll(() => { step("idle", "open"); return () => step("open", "idle"); });
          beforeEach(() => step("open", "in test"));
          afterEach(() => step("in test", "open"));
          test("sizes", async ({ bench }) => {
            const hooks = { beforeEach: () => step("in test", "ready"), afterEach: () => step("called", "in test") };
            const results = await bench.compare(
              bench("small", () => step("in test", "in test")),
              bench("large", hooks, () => step("ready", "called")),
              bench.from("stored", "./stored.json"),
              { time: 10 },
            );
            if (!(results.get("large").latency.mean > 0)) throw new Error("no result");
            bench("never run", () => {});
          });
          test("skipped", ({ bench, skip }) => { skip(); return bench("a", () => {}).run(); });
        });
        test("alone", ({ bench }) => bench("b", () => step("idle", "idle")).run());`,
    },
    {},
  );
  expect(await outcomesOf(project, "a.bench.mjs")).toEqual({
    "parse › sizes › small": "ok",
    "parse › sizes › large": "ok",
    "alone › b": "ok",
  });
});
