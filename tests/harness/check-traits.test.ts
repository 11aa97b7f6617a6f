import { expect, test, vi } from "vitest";
import { checkTraits } from "../../harness/checking/check-traits.ts";
import { startWorker } from "../../harness/start-worker.ts";

vi.mock("../../harness/start-worker.ts");

function checkWithPageFailure(page) {
  startWorker.mockResolvedValue({
    next: async () => ({ type: "failed", failure: { status: "error", message: "gone", page } }),
    stop() {},
  });
  const question = { name: "question", traits: [{ name: "symbols" }] };
  const strategies = [{ name: "mine", label: "mine.ts", limits: [] }];
  return checkTraits({}, [{ name: "firefox", kind: "firefox" }], [{ question, strategies }], () => ({}));
}

test("a strategy that crashes its page fails the trait", async () => {
  expect(await checkWithPageFailure("lost")).toMatchObject([{ trait: "symbols", status: "fail" }]);
});

test("a strategy is not blamed for a page that never opened", async () => {
  await expect(checkWithPageFailure("not opened")).rejects.toThrow("firefox could not open a page to check mine.ts");
});
