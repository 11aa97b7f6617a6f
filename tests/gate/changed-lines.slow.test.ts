import { describe, expect, test } from "vitest";
import { config, flat, headSlowerBy, makeRepository } from "../support/repository.ts";
import { byLoadedCode } from "../support/scripted-timer.ts";
import { helper, strategySource } from "../support/sources.ts";

function makeSearched(...args) {
  const repository = makeRepository(...args);
  repository.searchLines();
  return repository;
}

const BURN = "globalThis.trace = new Error().stack";
const onExtraCells = (member) => (member.benchmark.id.scenario.includes(" at ") ? byLoadedCode(member) : 100);
// One round shows which cell meets a slowdown. Its verdict is tested once, and otherwise with scripted times.
const slowedIn = ({ comparisons }) =>
  comparisons
    .filter(({ ratio }) => ratio?.estimate > 3)
    .map(({ strategy, scenario, part }) => `${strategy}: ${part ?? scenario}`)
    .sort();

describe("a slowdown that no planned cell reaches is met in an extra cell", () => {
  test("a branch for symbols, in TypeScript, beside one that nothing reaches", async () => {
    const source = (symbols, never) => `interface Unused { a: string }
// A comment.
export function prepare(start: object, name: string | symbol): void {
  if (typeof name === "symbol") { ${symbols}; }
  if (name === "nobody asks this") { ${never}; }
}`;
    const repository = makeSearched(".", { "helper.ts": source("", "") });
    repository.write({
      "helper.ts": source(BURN, BURN).replace("a: string", "b: number").replace("A comment", "Words"),
    });
    const { code, stdout } = await repository.gateTimedBy(onExtraCells, "--programs", "30");
    expect(repository.verdict().comparisons[0]).toMatchObject({
      scenario: "symbols at helper.ts:4",
      verdict: "slower",
    });
    expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:4"], untimed: ["helper.ts:5"] });
    for (const text of [stdout, repository.read("out/gate.md"), repository.read("out/report.html")]) {
      expect(flat(text)).toContain("1 benchmark and 1 added to reach changed lines with");
      expect(flat(text)).toContain("The gate timed 1 of 2 changed lines. Not timed: helper.ts:5.");
    }
    expect(code).toBe(1);
  });

  test("a fast path that is deleted, and a query that is rarely asked", async () => {
    const scenario = `export default { name: "s", depthless: true, build: () => ({
      queries: Array.from({ length: 5000 }, (_, index) => [Date.prototype, index === 77 ? "rare" : "valueOf"]) }) };`;
    const source = (fast) => helper(`\n${fast}\nif (name === "rare") ${BURN};`);
    const repository = makeSearched(".", { "helper.ts": source('if (name === "rare") return;'), "s.ts": scenario });
    repository.write({ "helper.ts": source("") });
    await repository.realGate("--scenario", "./s.ts", "--rounds", "1");
    expect(slowedIn(repository.verdict())).toContain("mine: s at helper.ts:2");
    expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:2 (deleted)"], untimed: [] });
  });

  test("a cache's miss that only symbols reach", async () => {
    const source = (work) => `const seen = new WeakSet();
      ${helper(`if (typeof name === "symbol" && !seen.has(start)) { seen.add(start); ${work}; }`)}`;
    const repository = makeSearched(".", { "helper.ts": source("") });
    repository.write({ "helper.ts": source(`for (let i = 0; i < 30; i++) ${BURN}`) });
    await repository.realGate("--rounds", "1", "--programs", "30");
    expect(slowedIn(repository.verdict())).toContain("mine: symbols at helper.ts:2");
    expect(repository.verdict().comparisons.find(({ extra }) => extra).classCount).toBe(500);
  });
});

test("untimed code leaves the outcome as it is, and of unloaded files only sources are named", async () => {
  const others = (value) =>
    Object.fromEntries(
      ["src/walk.ts", "src/walk.test.ts", "test/a.ts", "vite.config.ts"].map((file) => [
        file,
        `export default ${value};`,
      ]),
    );
  const source = (operator, never) =>
    helper(`\nglobalThis.found = start ${operator} [];\nif (name === "nobody") {\n${never};\n${never};\n}`);
  const repository = makeSearched(".", { "helper.ts": source("||", ""), ...others(1) });
  repository.write({ "helper.ts": source("??", BURN), ...others(2) });
  const { code, stdout } = await repository.gateTimedBy(onExtraCells);
  expect(flat(stdout)).toContain(
    `The gate timed 0 of 3 changed lines in full. Partly timed: helper.ts:2. Not timed: helper.ts:4-5. No benchmark timed this part of helper.ts:2: [] in globalThis.found = start ?? []; No benchmark timed helper.ts:4: ${BURN};`,
  );
  expect(flat(stdout)).toMatch(/No benchmark loads src\/walk.ts, which has changed too. The gate passed. $/);
  expect(code).toBe(0);
});

test("code that V8's coverage cannot see, and a moved brace, each get an extra cell", async () => {
  const source = (slow, braces) => `const [quick, burn] = [() => {}, () => { ${BURN}; }];
    const withDefault = (value = ${slow}()) => {};
    const withPattern = ({ value = ${slow}() }) => {};
    const helpers = [{ call() {} }, {}, { value: 1 }];
    export function prepare(start, name) {
      withDefault(name === "parameter" ? undefined : null);
      withPattern(name === "pattern" ? helpers[1] : helpers[2]);
      (name === "chain" ? helpers[0] : null)?.call(${slow}());
      if (name === "brace") { for (let i = 0; i < 20; i++) ${braces} }
    }`;
  const scenario = `export default { name: "s", depthless: true, build: () => ({ queries: Array.from({ length: 5000 },
    (_, index) => [Date.prototype, ["parameter", "pattern", "chain", "brace"][index] ?? "valueOf"]) }) };`;
  const repository = makeSearched(".", { "helper.ts": source("quick", "{ quick(); } burn();"), "s.ts": scenario });
  repository.write({ "helper.ts": source("burn", "{ quick(); burn(); }") });
  await repository.gate("--scenario", "./s.ts", "--rounds", "1");
  const extras = repository.verdict().comparisons.flatMap(({ extra, scenario }) => (extra ? [scenario] : []));
  expect(extras.sort()).toEqual([2, 3, 8, 9].map((line) => `s at helper.ts:${line}`));
  expect(repository.verdict().lines.untimed).toEqual([]);
});

test("a slow branch is met beside 2,000 changed functions", async () => {
  const source = (add, work) =>
    [
      helper(`if (typeof name === "symbol") { ${work}; }`),
      ...Array.from({ length: 2000 }, (_, index) => `export const f${index} = (a) => a + ${index + add};`),
    ].join("\n");
  const repository = makeSearched(".", {
    "large.mjs": source(0, ""),
    "helper.ts": 'export { prepare } from "./large.mjs";',
  });
  repository.write({ "large.mjs": source(1, BURN) });
  const { stdout } = await repository.gate("--rounds", "1", "--programs", "30");
  expect(flat(stdout)).toContain("The gate timed 1 of 2,001 changed lines. Not timed: large.mjs:2-2001.");
  expect(slowedIn(repository.verdict())).toContain("mine: symbols at large.mjs:1");
});

test("a lazily loaded file that never loads is not timed, and code that runs now and then is", async () => {
  const source = (rare) =>
    `let calls = 0;\n${helper(`if (name === "nobody") void import("./lazy.ts");\nif (++calls % 5000 === 0) globalThis.rare = ${rare};`)}`;
  const repository = makeSearched(".", { "helper.ts": source(1), "lazy.ts": "export const a = 1;" });
  repository.write({ "helper.ts": source(2), "lazy.ts": "export const a = 2;" });
  const { code, stdout } = await repository.gate("--rounds", "6", "--fail-on-untimed");
  expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:3"], untimed: ["lazy.ts:1"], unloaded: [] });
  expect(flat(stdout)).toContain("That leaves the gate undecided, since --fail-on-untimed is set.");
  expect(stdout).toMatch(/\nThe gate is undecided.\n$/);
  expect(repository.read("out/gate.md")).toContain("The gate is undecided");
  expect(code).toBe(3);
});

test("a search that fails leaves the gate undecided, with its error", async () => {
  const repository = makeSearched();
  repository.write({
    "helper.ts": helper('if (prepare.toString().includes(["lookup", "Bench"].join(""))) process.exit(7);'),
  });
  const { code, stdout } = await repository.gate("--rounds", "6");
  expect(flat(stdout)).toContain(
    "The lines that mine gains on node were not all compared: the search for what runs them failed: the process exited with code 7",
  );
  expect(repository.verdict().outcome).toBe("undecided");
  expect(code).toBe(3);
});

test("an input that only the base gets wrong is new, and holds nothing up", async () => {
  const source = (answer) =>
    strategySource("mine", { before: `if (typeof name === "symbol" && !params) { ${answer}; }` });
  const repository = makeSearched(".", {
    "mine.ts": source("if (Object.hasOwn(start, name)) return null"),
  });
  repository.searchTraits();
  repository.write({ "mine.ts": source("if (Object.hasOwn(start, name)) return start") });
  const { code } = await repository.gate("--rounds", "6", "--programs", "100");
  expect(repository.verdict().comparisons.map(({ verdict }) => verdict)).toContain("new");
  expect(code).toBe(0);
});

test("a decorator is no change when its class gains a parameter", async () => {
  const source = (parameters) => `import type { Other } from "./other.ts";
    const injectable = (_: unknown) => {};
    @injectable
    class Service {
      constructor(${parameters}) {}
    }
    ${helper("new Service();")}`;
  const repository = makeSearched(".", {
    "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
    "other.ts": "export class Other {}",
    "helper.ts": source("a?: string"),
  });
  repository.write({ "helper.ts": source("a?: string, b?: WeakRef<Other>") });
  await repository.gate("--rounds", "1");
  expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:5"], partlyTimed: [], untimed: [] });
});

test("installed CommonJS gets counters, and keeps its named exports", async () => {
  const library = (work) => `exports.prepare = function (start, name) {\n${work};\nif (name === "nobody") ${work};\n};`;
  const files = (work) => ({
    "node_modules/library/package.json": '{ "name": "library" }',
    "node_modules/library/index.js": library(work),
  });
  const repository = makeSearched(".", { ...files("0"), "helper.ts": 'export { prepare } from "library";' });
  const base = makeSearched(".", { ...files("1"), "helper.ts": 'export { prepare } from "library";' });
  await repository.gateWith(["--base", base.path("."), "--rounds", "1"]);
  expect(repository.verdict()).toMatchObject({
    lines: { timed: ["node_modules/library/index.js:2"], untimed: ["node_modules/library/index.js:3"] },
    omissions: [],
  });
});

test("of two small functions with one name, the one that gained time is named, as is one that a change only picks", async () => {
  const source = (steps, picked) => `import { ${picked} as other } from "./both.ts"; class First {
      scan(name) { let sum = 0; for (let i = 0; i < 300; i++) sum += Math.sqrt(i + name.length); return sum; }
    }
    class Second {
      scan(name) { let sum = 0; for (let i = 0; i < ${steps}; i++) sum += Math.sqrt(i + name.length); return sum; }
    }
    const [first, second] = [new First(), new Second()];
    ${helper("globalThis.sum = first.scan(String(name)) + second.scan(String(name)) + other();")}`;
  const both = `type Unused = 1;\n\nexport function quick(): number { return 0; }
    export function laborious(): number { let sum = 0; for (let i = 0; i < 600; i++) sum += Math.sqrt(i); return sum; }`;
  const repository = makeSearched(".", { "helper.ts": source(1, "quick"), "both.ts": both });
  repository.write({ "helper.ts": `// Every line moves down.\n${source(600, "laborious")}` });
  await repository.profiledGate(headSlowerBy(5));
  const [{ functions }] = repository.results("out/gate.json").profiles;
  const named = functions.map(({ name, place }) => `${name} ${place}`);
  expect(named.slice(0, 2).sort()).toEqual(["laborious both.ts:4", "scan helper.ts:6"]);
  expect(named).not.toContain("scan helper.ts:3");
  expect(repository.read("out/gate.md")).toMatch(/got slower[\s\S]*\| laborious \| both.ts:4 \|/);
  expect(repository.read("out/report.html")).toContain("both.ts:4");
});

test("a wrong answer is said to be older than the change, or new", async () => {
  const wrong = (comment) => strategySource("mine", { top: comment, before: "return null" });
  const repository = makeSearched();
  repository.write({ "mine.ts": wrong("") });
  expect(flat((await repository.gate()).stdout)).toContain("The base does not fail there, so the fault is new.");
  repository.commit();
  repository.write({ "mine.ts": wrong("// A comment.") });
  const { code, stdout } = await repository.gate();
  expect(flat(stdout)).toContain("the fault is older than this change.");
  expect(code).toBe(1);
});

test("a slower miss, quadratic registration and a slower import each show", async () => {
  const source = ({ miss = "", register = "", top = "" }) => `${top}
    export default { name: "mine", question: "nearest-metadata", create: ({ subscribe }) => {
      const [own, seen, all] = [new WeakMap(), new WeakSet(), []];
      subscribe(({ target, key, value }) => { ${register}; own.set(target, (own.get(target) ?? new Map()).set(key, value)); });
      return (type, key) => {
        if (!seen.has(type)) { seen.add(type); ${miss}; }
        for (; type; type = Object.getPrototypeOf(type)) if (own.get(type)?.has(key)) return own.get(type).get(key);
      } } };`;
  const changes = {
    miss: { miss: `for (let i = 0; i < 8; i++) ${BURN}` },
    quadratic: { register: "all.push(key + all.length); all.filter((each) => each.endsWith('none')).length" },
    imports: { top: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);" },
  };
  const named = (name, change) => source(change).replace('"mine"', `"${name}"`);
  const files = (isChanged) =>
    Object.fromEntries(
      Object.entries(changes).map(([name, change]) => [`${name}.mjs`, named(name, isChanged ? change : {})]),
    );
  const settings = config({
    strategy: Object.keys(files()).map((file) => `./${file}`),
    scenario: "start-up",
    depth: undefined,
  });
  const repository = makeSearched(".", { ...files(false), "lookup-bench.config.ts": settings });
  repository.write(files(true));
  await repository.realGate("--depth", "1", "--rounds", "1", "--class-count", "1000");
  expect(slowedIn(repository.verdict())).toEqual(
    expect.arrayContaining(["imports: import", "miss: start-up", "quadratic: start-up"]),
  );
});
