import { expect, test, vi } from "vitest";
import { PAGE_GONE, PAGE_NOT_OPENED } from "../../harness/browser/page-failures.ts";
import { checkTraits } from "../../harness/check-traits.ts";
import { startWorker } from "../../harness/start-worker.ts";

vi.mock("../../harness/start-worker.ts");

function checkWithPageFailure(message) {
  startWorker.mockResolvedValue({
    next: async () => ({ type: "failed", failure: { status: "error", message } }),
    stop() {},
  });
  const question = { name: "question", traits: [{ name: "symbols" }] };
  const strategies = [{ name: "mine", label: "mine.ts", limits: [] }];
  return checkTraits({}, [{ name: "firefox", kind: "firefox" }], [{ question, strategies }]);
}

test("a strategy that crashes its page fails the trait", async () => {
  expect(await checkWithPageFailure(PAGE_GONE)).toMatchObject([{ trait: "symbols", status: "fail" }]);
});

test("a strategy is not blamed for a page that never opened", async () => {
  await expect(checkWithPageFailure(PAGE_NOT_OPENED)).rejects.toThrow("firefox could not open a page to check mine.ts");
});
