// A change to a benchmark, or the way in which it calls the library, must not hide a change to the library.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findInstalled } from "../../harness/launching/runtimes.ts";
import { config, expectNotCompared, expectSuspected, flat, makeRepository } from "../support/repository.ts";

const operations = (calls, top = 'import * as library from "../src/library.mjs";') =>
  `import { defineOperation } from "lookup-bench"; ${top}
  export default [${Object.entries(calls).map(([name, call]) => `defineOperation("${name}", ${call})`)}];`;
const library = (cost, name = "work") => `export const ${name} = (size) => size * ${cost}; // cost ${cost}`;
const sized = (size) => `() => library.work(${size}) /* cost ${size} */`;

/** The product of the costs that its files state. */
const byStatedCosts = ({ trace }) =>
  [...trace.modules, ...trace.reads.map(({ path }) => path)]
    .flatMap((file) => readFileSync(file, "utf8").match(/(?<=cost )\d+/g) ?? [])
    .reduce((product, cost) => product * cost, 100);

function makeSuite(files, options = {}) {
  const settings = { strategy: "./bench/ops.mjs", scenario: "repeated", depth: undefined, ...options };
  const repository = makeRepository(".", {
    "lookup-bench.config.ts": config(settings),
    "src/library.mjs": library(1),
    ...files,
  });
  return {
    ...repository,
    gate: (...flags) => repository.gateTimedBy(byStatedCosts, ...flags),
    verdicts: () =>
      Object.fromEntries(
        repository.verdict().comparisons.map((each) => [`${each.strategy}/${each.scenario}`, each.verdict]),
      ),
  };
}

const WITH_FIXTURE =
  'import * as library from "../src/library.mjs"; import { readFileSync } from "node:fs"; readFileSync(new URL("input.txt", import.meta.url));';

test.each([
  ["its own file", (size) => ({ "bench/ops.mjs": operations({ mine: sized(size) }) })],
  [
    "a fixture beside it",
    (size) => ({ "bench/ops.mjs": operations({ mine: sized(1) }, WITH_FIXTURE), "bench/input.txt": `cost ${size}` }),
  ],
])("an operation that does less, by %s, does not hide a slower library", async (_, filesFor) => {
  const repository = makeSuite(filesFor(10));
  repository.write({ ...filesFor(1), "src/library.mjs": library(3) });
  const { code, stdout } = await repository.gate();
  expect(repository.verdicts()).toEqual({ "mine/repeated": "faster", "mine/repeated (new benchmark)": "slower" });
  expect(flat(stdout)).toContain("1 benchmark and 1 added for rewritten benchmarks");
  expect(code).toBe(1);
});

test("where today's benchmark needs today's library, the base's is run on both", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ mine: sized(10) }) });
  const top = 'import * as library from "../src/library.mjs"; import { added } from "../src/library.mjs";';
  repository.write({
    "bench/ops.mjs": operations({ mine: sized(1), added: "() => added()" }, top),
    "src/library.mjs": `export const added = () => {}; ${library(3)}`,
  });
  expect((await repository.gate()).code).toBe(1);
  expect(repository.verdicts()).toEqual({
    "mine/repeated": "faster",
    "mine/repeated (old benchmark)": "slower",
    "added/repeated": "new",
  });
});

test("where neither runs on both, the gate is undecided until --accept names it", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ mine: "() => library.work(1)" }) });
  repository.write({
    "bench/ops.mjs": operations({ mine: "() => library.run(1)" }),
    "src/library.mjs": library(1, "run"),
  });
  expectSuspected(await repository.gate(), "neither version of it runs on both", "--accept mine/repeated");
  expect((await repository.gate("--accept", "mine/repeated")).code).toBe(0);
});

test("operations that are renamed while their library moves leave the gate undecided until --accept names them", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ a: sized(1), b: sized(1) }) });
  repository.git("rm", "src/library.mjs");
  const top = 'import * as library from "../src/core.mjs";';
  repository.write({ "bench/ops.mjs": operations({ c: sized(1), d: sized(1) }, top), "src/core.mjs": library(30) });
  expectSuspected(
    await repository.gate(),
    "removed or renamed while src/library.mjs, which it ran, has changed",
    "--accept a/repeated",
  );
  expect((await repository.gate("--accept", "a,b")).code).toBe(0);
});

test("a removed benchmark is harmless while its code is unchanged, even the last of its kind", async () => {
  const repository = makeSuite(
    { "bench/ops.mjs": operations({ a: sized(1) }) },
    { strategy: ["./bench/ops.mjs", "./mine.ts"], scenario: undefined, depth: 1 },
  );
  repository.write({ "lookup-bench.config.ts": config({ strategy: "./mine.ts", scenario: undefined, depth: 1 }) });
  expect((await repository.gate("--scenario", "miss")).code).toBe(0);
  repository.write({ "src/library.mjs": library(3) });
  expectSuspected(await repository.gate("--scenario", "miss"), "a is undecided", "removed or renamed");
});

test("a new benchmark of a new function passes, unless the base can run none", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ mine: sized(1) }) });
  repository.write({
    "bench/new.mjs": operations({ added: "() => library.added()" }),
    "src/library.mjs": `export const added = () => {}; ${library(1)}`,
  });
  expect((await repository.gate("--strategy", "./bench/ops.mjs,./bench/new.mjs")).code).toBe(0);
  expect(repository.verdicts()).toEqual({ "mine/repeated": "unchanged", "added/repeated": "new" });
  repository.git("rm", "lookup-bench.config.ts");
  repository.git("commit", "-m", "work");
  expectNotCompared(
    await repository.gate("--strategy", "./bench/new.mjs", "--scenario", "repeated"),
    "the base failed",
  );
});

test("a new benchmark that names an old function, which has changed, is undecided until it can run on the base", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ mine: "() => {}" }, "") });
  const gateOn = (top) => {
    repository.write({ "bench/new.mjs": operations({ added: "() => work(1)" }, top) });
    return repository.gate("--strategy", "./bench/ops.mjs,./bench/new.mjs");
  };
  repository.write({ "src/library.mjs": `export const VERSION = 2; ${library(20)}` });
  expectSuspected(await gateOn('import { work, VERSION } from "../src/library.mjs";'), "it names work");
  expect((await gateOn('import { work } from "../src/library.mjs";')).code).toBe(1);
});

test("a config that drops cells along with a change leaves the gate undecided", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ mine: sized(1) }) });
  repository.write({
    "lookup-bench.config.ts": config({ strategy: "./bench/ops.mjs", scenario: "start-up", depth: undefined }),
  });
  expect((await repository.gate()).code).toBe(0);
  repository.write({ "src/library.mjs": library(3) });
  expectSuspected(await repository.gate(), 'the config\'s "scenario" has changed');
});

test("a change that the compiler may have folded away is not timed, until the input varies", async () => {
  const repository = makeSuite({ "bench/ops.mjs": operations({ mine: sized(1) }) });
  repository.write({ "src/library.mjs": library(12) });
  expectSuspected(
    await repository.gateTimedBy(() => ({ ns: 7.2, emptyNs: 7 })),
    "folded the change at src/library.mjs:1 away",
    "inputs[next++",
  );
  expect(repository.verdict().lines).toMatchObject({ timed: [], untimed: ["src/library.mjs:1"] });
  expect((await repository.gateTimedBy((member) => ({ ns: byStatedCosts(member), emptyNs: 7 }))).code).toBe(1);

  await repository.realGate("--rounds", "1");
  expect(repository.results("out/gate.json").cells[0].rounds[0].emptyNs).toBeGreaterThan(0);
});

test("a change that only the first call runs is not timed, until each call gets a fresh input", async () => {
  const sorting = (cost) =>
    `export function tidy(list) {\n if (list.isSorted) return;\n list.isSorted = ${cost}; // cost ${cost}\n }`;
  const top = 'import { tidy } from "../src/library.mjs"; const shared = [];';
  const suiteOf = (call) => {
    const files = { "bench/ops.mjs": operations({ mine: call }, top), "src/library.mjs": sorting(1) };
    const repository = makeSuite(files, { scenario: undefined });
    repository.searchLines();
    repository.write({ "src/library.mjs": sorting(40) });
    return repository;
  };
  const once = suiteOf("() => tidy(shared)");
  for (const flags of [[], ["--scenario", "repeated"]]) {
    expectSuspected(
      await once.gateTimedBy(() => 100, ...flags),
      "only its first calls ran the change at src/library.mjs:3",
      "setup",
    );
    expect(once.verdict().lines).toMatchObject({ timed: [], untimed: ["src/library.mjs:3"] });
  }
  const fresh = suiteOf("(list) => tidy(list), { setup: () => [] }");
  expect((await fresh.gate()).code).toBe(1);
  expect(fresh.verdict().lines.timed).toEqual(["src/library.mjs:3"]);
});

test.skipIf(!process.env.CI && findInstalled("bun", ".") === undefined)(
  "data that Bun reads as the file loads is compared",
  async () => {
    const top = 'await Bun.file(import.meta.dirname + "/../" + "size" + ".txt").text();';
    const repository = makeSuite({ "bench/ops.mjs": operations({ mine: "() => {}" }, top), "size.txt": "cost 1" });
    repository.write({ "size.txt": "cost 50" });
    expect((await repository.gate("--runtime", "bun")).code).toBe(1);
  },
);

test("a data file that the code names is timed, though no read of it is seen", async () => {
  const repository = makeSuite({
    "bench/ops.mjs": operations({ mine: '() => globalThis.open?.("./rules.db")' }),
    "rules.db": "1",
  });
  repository.write({ "rules.db": "2" });
  await repository.gate();
  expect(repository.verdict().comparisons).toMatchObject([{ unseenFiles: ["rules.db"], ratio: expect.anything() }]);
});
