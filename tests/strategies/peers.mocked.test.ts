import { expect, test, vi } from "vitest";
import { firstWrongAnswer } from "../../adapters/lookups/worker/checking/compare-answers.ts";
import { seededRandom } from "../../lookup/random.ts";
import { allBut, failedIn, generatedLimitsOf, limitsSeen, questionNamed, verdictsOn } from "../support/try-traits.ts";

vi.mock("lookup-bench", () => import("../../commands/plugin-api.ts"));

const PEERS = ["sinon", "reflect-metadata", "nestjs", "class-transformer", "class-validator", "abraham-reflection"];

test.each(PEERS)("the example of %s fails just its limits, and is right on Node's own classes", async (name) => {
  for (const strategy of [(await import(`../../examples/peers/${name}.ts`)).default].flat()) {
    const { limits = [] } = strategy;
    const verdicts = await verdictsOn(strategy, 50, allBut(...limits));
    expect(verdicts["plain-classes"].status).toBe("pass");
    expect(failedIn(verdicts)).toEqual([]);
    expect(await limitsSeen(strategy)).toEqual(generatedLimitsOf(strategy));

    const scenarios = (await import(`../../scenarios/${strategy.question}/node-builtins.scenario.ts`)).default;
    for (const scenario of [scenarios]
      .flat()
      .filter(({ needs = [] }) => !needs.some((each) => limits.includes(each)))) {
      const workload = scenario.build({ depth: 1, width: 1, seed: 1, random: seededRandom(1) });
      const question = await questionNamed(strategy.question);
      expect(firstWrongAnswer(question, workload, strategy.create(workload.setup))).toBeUndefined();
    }
  }
});
