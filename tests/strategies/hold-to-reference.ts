import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { firstWrongAnswer } from "../../harness/worker/compare-answers.ts";
import { strategies } from "../../strategies/index.ts";

// There is no coordinator to report to.
vi.mock("../../harness/worker/keep-alive.ts");

/** `workloads(claims)` makes random workloads, using a trait only if `claims(trait)`. */
export function holdToReference(question, workloads) {
  const rivals = strategies.filter((strategy) => (strategy.question ?? "declaring-class") === question.name);
  const property = (strategy) =>
    fc.property(
      workloads((trait) => !strategy.limits?.includes(trait)),
      (workload) => {
        expect(firstWrongAnswer(question, workload, strategy.create(workload.setup))).toBeUndefined();
      },
    );

  test.each(rivals)(`${question.name}: $name agrees with the reference`, (strategy) => {
    fc.assert(property(strategy));
  });

  // No answer shows whether a class is kept alive. "check" tries that.
  test.each(rivals.filter(({ limits }) => limits?.some((trait) => trait !== "collectable")))(
    `${question.name}: the random inputs expose the limits of $name`,
    (strategy) => {
      expect(fc.check(property({ ...strategy, limits: [] })).failed).toBe(true);
    },
  );
}
