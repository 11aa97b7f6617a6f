import { expect, test, vi } from "vitest";
import { notingCalls } from "../../harness/worker/inspecting/profile.ts";
import { createLoop } from "../../harness/worker/timed/loops.ts";

test.each([
  ["a plain call", (work) => work()],
  ["an async call", (work) => Promise.resolve().then(work)],
])("a profile's span holds %s, and none of its hooks or our clocks", async (_, call) => {
  let time = 0n;
  const takes = (ticks) => () => {
    time += ticks;
    return Number(time);
  };
  const spans = [];
  const teardown = vi.fn(takes(100n));
  const loop = createLoop(
    { create: () => () => call(takes(7n)), mayAwait: true, hooks: { setup: takes(100n), teardown } },
    { wallNs: takes(1n), now: takes(30n), watch: (timed) => notingCalls(timed, spans) },
  );
  loop.start();
  const clock = vi.spyOn(process.hrtime, "bigint").mockImplementation(() => time);
  await loop.run(2).finally(() => clock.mockRestore());
  expect(spans.map(([start, end]) => end - start)).toEqual([7n, 7n]);
  expect(teardown).toHaveBeenNthCalledWith(1, 100, 138);
});
