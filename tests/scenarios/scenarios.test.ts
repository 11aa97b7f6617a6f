import { basename, dirname } from "node:path";
import { expect, test, vi } from "vitest";
import { firstWrongAnswer } from "../../adapters/lookups/worker/checking/compare-answers.ts";
import { describeValue } from "../../harness/worker/describe-value.ts";
import { platform } from "../../harness/worker/platform.ts";
import { prototypeChain } from "../../lookup/chain.ts";
import { findClasses } from "../../lookup/find-classes.ts";
import { seededRandom } from "../../lookup/random.ts";
import { builtInFiles } from "../../plugins/built-in-files.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { declaringClass } from "../../questions/declaring-class/rule.ts";
import emptyChain from "../../scenarios/declaring-class/empty-chain.scenario.ts";
import mixed from "../../scenarios/declaring-class/mixed.scenario.ts";

import { strategies } from "../../strategies/index.ts";

const defaultsOf = async (role) =>
  (await Promise.all(builtInFiles(PACKAGE_ROOT, role).map((file) => import(file)))).flatMap((file) => file.default);
// There is no coordinator to report to.
vi.spyOn(platform, "send").mockImplementation(() => {});

const questions = await defaultsOf("question");
const build = (scenario, depth, seed = 1) =>
  scenario.build({ depth, width: 5, classCount: 20, seed, random: seededRandom(seed) });
/** Objects are numbered as they first appear, so that two instances which print alike still differ. */
function asText({ queries }) {
  const numbers = new Map();
  const numberOf = (value) => numbers.get(value) ?? numbers.set(value, numbers.size).get(value);
  return queries.map((query) => query.map((value) => `${describeValue(value)} #${numberOf(value)}`).join());
}

test("an unseeded pick among instances that print alike shows in the text", () => {
  const [a, b] = [{}, {}];
  expect(asText({ queries: [[a], [b], [a]] })).not.toEqual(asText({ queries: [[a], [b], [b]] }));
});

test("the strategies export holds exactly the files that the commands find", async () => {
  expect(new Set(strategies)).toEqual(new Set(await defaultsOf("strategy")));
});

test.each((await defaultsOf("scenario")).filter(({ needsBrowser }) => !needsBrowser))(
  "$name builds the same queries from the same seed",
  (scenario) => {
    expect(asText(build(scenario, 3))).toEqual(asText(build(scenario, 3)));
  },
);

test.each(questions.filter(({ name }) => name !== "operation"))(
  "every strategy of $name is right on every scenario that it supports",
  async (question) => {
    const belongs = (plugin) => (plugin.question ?? "declaring-class") === question.name;
    const scenarios = (await defaultsOf("scenario")).filter((each) => belongs(each) && !each.needsBrowser);
    expect(
      new Set(
        build(
          scenarios.find(({ startUp }) => startUp),
          3,
        ).queries.map(([start]) => start),
      ).size,
    ).toBe(20);
    for (const scenario of scenarios) {
      for (const strategy of strategies.filter(belongs)) {
        if (scenario.needs?.some((trait) => strategy.limits?.includes(trait))) continue;
        const workload = build(scenario, 3);
        const lookup = strategy.create(workload.setup);
        // The second pass reads from any cache.
        for (const pass of [1, 2])
          expect(
            firstWrongAnswer(question, workload, lookup),
            `${strategy.name} ${scenario.name} ${pass}`,
          ).toBeUndefined();
      }
    }
  },
);

test("another seed gives other queries", () => {
  expect(asText(build(mixed, 3, 2))).not.toEqual(asText(build(mixed, 3)));
});

test.each([1, 4, 1000])("a chain of depth %i is that many real classes above Object", (depth) => {
  const classes = prototypeChain(build(emptyChain, depth).queries[0][0]).slice(0, -1);
  expect(classes).toHaveLength(depth);
  expect(classes.every(({ constructor: type }) => String(type).startsWith("class"))).toBe(true);
});

test("mixed has hits at every level, and misses", () => {
  const lookup = declaringClass.reference();
  const levels = build(mixed, 4).queries.map(([start, name]) => prototypeChain(start).indexOf(lookup(start, name)));
  expect(new Set(levels)).toEqual(new Set([-1, 0, 1, 2, 3]));
});

test("classes are found in namespaces and as ES5 constructors, with nothing constructed or read", () => {
  const touched = [];
  class Modern {
    constructor() {
      touched.push("constructor");
    }
    static get risky() {
      return touched.push("static getter");
    }
    get risky() {
      return touched.push("getter");
    }
  }
  function legacy() {}
  legacy.prototype.method = () => {};
  const namespace = { inner: { legacy, helper() {}, arrow: () => {} }, Modern, prototype: Modern.prototype };
  namespace.inner.loop = namespace;
  expect(new Set(findClasses([namespace]))).toEqual(new Set([Modern, legacy]));
  expect(touched).toEqual([]);
});

const streams = await import("node:stream");

test.each((await defaultsOf("classes")).flatMap((scenariosOn) => scenariosOn(streams, "streams")))(
  "every strategy is right on real classes for $question ($name)",
  (scenario) => {
    const question = questions.find(({ name }) => name === (scenario.question ?? "declaring-class"));
    const able = strategies.filter(
      (strategy) =>
        (strategy.question ?? "declaring-class") === question.name &&
        !scenario.needs?.some((trait) => strategy.limits?.includes(trait)),
    );
    expect(able.length).toBeGreaterThan(2);
    for (const strategy of able) {
      const workload = build(scenario, 1);
      expect(firstWrongAnswer(question, workload, strategy.create(workload.setup)), strategy.name).toBeUndefined();
    }
  },
);

test("each plugin names the question whose folder it is in", async () => {
  for (const file of ["scenario", "strategy"].flatMap((role) => builtInFiles(PACKAGE_ROOT, role))) {
    for (const { question = "declaring-class" } of [(await import(file)).default].flat())
      expect(question, `${file} must set "question"`).toBe(basename(dirname(file)));
  }
});
