// The names that the manual shows. These lists may grow, and never shrink.
import { expect, test } from "vitest";
import * as api from "../../commands/index.ts";
import { makeProject } from "../support/project.ts";
import { makeRepository } from "../support/repository.ts";
import { SLOW, WALK } from "../support/sources.ts";

const PLUGINS = "question strategy scenario classes config timeout";
const MEASURING = `${PLUGINS} runtime depth width engine preset seed max-time rounds shard out open`;

test.each([
  ["run", `${MEASURING} precision`],
  ["gate", `${MEASURING} base threshold accept strict`],
  ["check", `${PLUGINS} runtime seed programs import`],
  ["list", `${PLUGINS} json`],
  ["report", "format out open"],
  ["merge", "out strict"],
  ["init", "question workflow"],
])("%s keeps its flags", async (command, flags) => {
  const { code, stdout } = await makeProject().cli(command, "--help");
  expect(stdout).toContain(`Usage: lookup-bench ${command} `);
  const listed = [...stdout.matchAll(/^ {2}(?:-\w, )?--([\w-]+)/gm)].map(([, name]) => name);
  expect(listed).toEqual(expect.arrayContaining(flags.split(" ")));
  expect(code).toBe(0);
});

test("the package keeps its exports and its strategies", () => {
  const names = "InputError declareSignature defineConfig defineQuestion defineScenario defineStrategy gate run";
  for (const name of names.split(" ")) expect(Reflect.get(api, name), name).toBeTypeOf("function");
  const released = `cached-map exception-driven exception-stackless in-first linear-scan loop own-check handler-cache
    instanceof-chain map-walk offer-to-all assignable-scan exact-then-scan setter-cache call-and-catch marker probe-once
    scan-methods typeof-probe class-cache exception-walk find-declarer function-identity subclass-flag accessor-functions
    field-list method-per-class reflect-each-call spread class-index scan-fields trie`.split(/\s+/);
  expect(api.strategies.map(({ name }) => name)).toEqual(expect.arrayContaining(released));
});

test("a config may use every released key, and plugins every released field", async () => {
  const project = makeProject({
    "lookup-bench.config.ts": `
      import { declareSignature, defineConfig, defineQuestion, defineScenario, defineStrategy, strategies } from "lookup-bench";
      const box = { value: 1 };
      const read = ({ factor }) => (add) => box.value * factor + add;
      const workload = () => ({ setup: { factor: 2 }, queries: [[1], [2]], sideEffect: () => undefined,
        changes: { 0: () => { box.value = 1; }, 1: () => { box.value = 5; } } });
      declareSignature(read, [Object]);
      export default defineConfig({
        question: defineQuestion({ name: "q", summary: "s", reference: read, same: (a, b) => a === b, defaults: { warm: [2] },
          traits: [{ name: "t", summary: "s", cases: [{ input: "i", build: () => ({ ...workload(), collectable: {} }) }] }] }),
        scenario: [
          defineScenario({ name: "warm", question: "q", summary: "s", needs: ["t"],
            build: ({ depth, width, seed, random }) => random.pick([depth + width + seed]) === 12 ? workload() : null }),
          { name: "cold", question: "q", depthless: true, coldVersionOf: "warm",
            build: () => ({ ...workload(), cold: { changeAnswers() {} } }) },
        ],
        strategy: defineStrategy({ name: strategies[0].name, question: "q", summary: "s", limits: [], caches: true, create: read }),
        depth: "2", engine: ["mitata"], runtime: "node", preset: "default", width: 3, seed: 7, timeout: 60, precision: "5%",
        maxTime: 600, rounds: 1, shard: "1/1", out: "here", base: "HEAD", threshold: 5, strict: false, accept: [], budgets: [],
      });`,
  });
  expect((await project.cli("run")).code).toBe(0);
  expect(project.results("here/results.json").cells).toMatchObject([
    { scenario: "warm", depth: 2, status: "ok" },
    { scenario: "cold", depth: null, status: "ok" },
  ]);
});

// 130 is tested with Ctrl-C, in run.slow.test.ts.
test.each([
  [0, {}, []],
  [1, { "mine.ts": `export default { name: "mine", create: () => (start, name) => { name = "x"; ${WALK} } };` }, []],
  [2, {}, ["--depth", "0"]],
  [3, { "helper.ts": SLOW }, ["--rounds", "1", "--strict"]],
])("a gate can exit %i", async (code, change, flags) => {
  const repository = makeRepository();
  repository.write(change);
  expect((await repository.gate(...flags)).code).toBe(code);
});
