import { expect, test, vi } from "vitest";
import { checkTraits } from "../../adapters/lookups/checking/check-traits.ts";

const standIn = vi.fn();

function checkWithFailure(failure, watcher = () => {}, workerLasts = async () => {}) {
  standIn.mockReset().mockImplementation(async () => {
    await workerLasts();
    return { message: "gone", ...failure };
  });
  const place = { ref: { file: "/mine.ts" }, origin: { cwd: "/", imports: [] } };
  const question = { name: "question", traits: [{ name: "symbols" }, { name: "statics" }], ...place };
  const strategies = [{ name: "mine", label: "mine.ts", limits: [], ...place }];
  const runtimes = [{ name: "firefox", kind: "firefox" }];
  return checkTraits({ standIn, timeoutSeconds: 20, watcher }, runtimes, [{ question, strategies }], () => ({}));
}

test("a strategy that crashes its page fails the trait", async () => {
  const [first] = await checkWithFailure({ status: "error", page: "lost" });
  expect(first).toMatchObject({ trait: "symbols", status: "fail", failure: { kind: "crash" } });
});

test("a strategy that needs what the runtime lacks passes no trait", async () => {
  const results = await checkWithFailure({ status: "unsupported" });
  expect(results.map(({ status }) => status)).toEqual(["unsupported", "unsupported"]);
});

test("a strategy is not blamed for a page that never opened", async () => {
  await expect(checkWithFailure({ status: "error", page: "not opened" })).rejects.toThrow(
    "firefox could not open a page to check mine.ts",
  );
});

test("a hang on the first trait costs one timeout, during which the check says where it is", async () => {
  vi.useFakeTimers();
  const watcher = vi.fn();
  const checking = checkWithFailure(
    { status: "timeout" },
    watcher,
    () => new Promise((end) => setTimeout(end, 20_000)),
  );
  await vi.advanceTimersByTimeAsync(20_000);
  vi.useRealTimers();
  expect(await checking).toMatchObject([{ status: "fail" }, { status: "unsupported", reason: "mine hangs" }]);
  expect(standIn).toHaveBeenCalledOnce();
  expect(watcher.mock.calls.length).toBeGreaterThanOrEqual(3);
  expect(watcher).toHaveBeenCalledWith({ step: "searching", detail: "Checking mine on symbols (10 s)." });
});
