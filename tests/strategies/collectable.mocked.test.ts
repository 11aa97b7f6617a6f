import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { firstFailure } from "../../adapters/lookups/worker/checking/try-cases.ts";
import { platform } from "../../harness/worker/platform.ts";
import { strategies } from "../../strategies/index.ts";
import { questionNamed } from "../support/try-traits.ts";

setFlagsFromString("--expose-gc");
vi.spyOn(platform.heap, "collect").mockImplementation(runInNewContext("gc"));

test.each(strategies.filter(({ question }) => question !== "resolve-route"))(
  "$question $name keeps a class alive only if it declares that",
  async (strategy) => {
    const question = await questionNamed(strategy.question);
    const fault = await firstFailure({ question, strategy }, question.traits[0].cases);
    expect(fault?.actual).toBe(strategy.limits?.includes("collectable") ? "one that stays alive" : undefined);
  },
);
