import { describe, expect, test } from "vitest";
import { config, helper, makeRepository } from "../support/repository.ts";

const BURN = "globalThis.trace = new Error().stack";
const flat = (text) => text.replace(/\s+/g, " ");
const verdictsOf = ({ comparisons }) =>
  Object.fromEntries(comparisons.map(({ scenario, verdict }) => [scenario, verdict]));

describe("a slowdown that no planned cell reaches fails in an extra cell", () => {
  test("a branch for symbols, in TypeScript, beside one that nothing reaches", async () => {
    const source = (symbols, never) => `interface Unused { a: string }
// A comment.
export function prepare(start: object, name: string | symbol): void {
  if (typeof name === "symbol") { ${symbols}; }
  if (name === "nobody asks this") { ${never}; }
}`;
    const repository = makeRepository(".", {
      "helper.ts": source("", ""),
      "lookup-bench.config.ts": config({ programs: 300 }),
    });
    repository.write({
      "helper.ts": source(BURN, BURN).replace("a: string", "b: number").replace("A comment", "Words"),
    });
    const { code, stdout } = await repository.gate("--rounds", "8");
    expect(verdictsOf(repository.verdict())["symbols at helper.ts:4"]).toBe("slower");
    expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:4"], untimed: ["helper.ts:5"] });
    for (const text of [stdout, repository.read("out/gate.md"), repository.read("out/report.html")])
      expect(flat(text)).toContain("It timed 1 of 2 changed lines. Not timed: helper.ts:5.");
    expect(code).toBe(1);
  });

  test("a fast path that is deleted, and a query that is rarely asked", async () => {
    const scenario = `export default { name: "s", depthless: true, build: () => ({
      queries: Array.from({ length: 5000 }, (_, index) => [Date.prototype, index === 77 ? "rare" : "valueOf"]) }) };`;
    const source = (fast) => helper(`\n${fast}\nif (name === "rare") ${BURN};`);
    const repository = makeRepository(".", { "helper.ts": source('if (name === "rare") return;'), "s.ts": scenario });
    repository.write({ "helper.ts": source("") });
    await repository.gate("--scenario", "./s.ts", "--rounds", "8");
    expect(verdictsOf(repository.verdict())["s at helper.ts:2"]).toBe("slower");
    expect(repository.verdict().lines).toMatchObject({ timed: ["helper.ts:2 (deleted)"], untimed: [] });
  });

  test("a cache's miss that only symbols reach", async () => {
    const source = (work) => `const seen = new WeakSet();
      ${helper(`if (typeof name === "symbol" && !seen.has(start)) { seen.add(start); ${work}; }`)}`;
    const repository = makeRepository(".", {
      "helper.ts": source(""),
      "lookup-bench.config.ts": config({ programs: 300 }),
    });
    repository.write({ "helper.ts": source(`for (let i = 0; i < 30; i++) ${BURN}`) });
    await repository.gate("--rounds", "8");
    expect(repository.verdict().comparisons[0]).toMatchObject({
      scenario: "symbols at helper.ts:2",
      classCount: 500,
      verdict: "slower",
    });
  });
});

test("a line that nothing reaches changes the exit code only with --fail-on-untimed, and unloaded files are named", async () => {
  const repository = makeRepository(".", { "src/walk.ts": "export const a = 1;" });
  repository.write({
    "helper.ts": helper(`if (process.env.NODE_ENV === "production") ${BURN};`),
    "src/walk.ts": "export const a = 2;",
  });
  const { code, stdout } = await repository.gate("--rounds", "1");
  expect(flat(stdout)).toMatch(/Not timed: helper.ts:1\..*No cell loads src\/walk.ts/);
  expect(code).toBe(0);
  expect((await repository.gate("--rounds", "1", "--fail-on-untimed")).code).toBe(3);
});

test("a change that only picks a slower function names it, and run --profile writes its profile", async () => {
  const choosing = (name) => `import { ${name} as prepare } from "./both.ts"; export { prepare };`;
  const both = `type Unused = 1;\n\nexport function quick(): void {}\nexport function laborious(): void { ${BURN}; }`;
  const repository = makeRepository(".", { "helper.ts": choosing("quick"), "both.ts": both });
  repository.write({ "helper.ts": choosing("laborious") });
  await repository.gate();
  expect(repository.read("out/gate.md")).toMatch(/gained time[\s\S]*\| laborious \| both.ts:4 \|/);
  expect(repository.read("out/report.html")).toContain("both.ts:4");
  await repository.cli("run", "--profile", "--rounds", "1");
  const [{ file, functions }] = repository.results().profiles;
  expect(functions[0]).toMatchObject({ name: "laborious", place: "both.ts:4" });
  expect(Object.keys(JSON.parse(repository.read(`out/${file}`)))).toEqual(
    expect.arrayContaining(["nodes", "samples", "timeDeltas"]),
  );
});

test("a slower miss, quadratic registration and a slower import each fail", async () => {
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
    quadratic: { register: "all.push(key + all.length); all.includes('none' + all.length)" },
    imports: { top: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40);" },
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
  const repository = makeRepository(".", { ...files(false), "lookup-bench.config.ts": settings });
  repository.write(files(true));
  await repository.gate("--depth", "1");
  const slower = repository.verdict().comparisons.filter(({ verdict }) => verdict === "slower");
  expect(slower.map(({ strategy, part = "start-up" }) => `${strategy} ${part}`).sort()).toEqual([
    "imports import",
    "miss start-up",
    "quadratic start-up",
  ]);
});
