import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { clockWithoutPreemption, clockWithoutQueueing } from "../../harness/worker/process/clock.ts";
import { createQueryLoop } from "../../harness/worker/timed/query-loop.ts";
import { finish } from "../../harness/worker/timed/steps.ts";
import { warmUp } from "../../harness/worker/timed/warm-up.ts";
import { benchmarkJsEngine } from "../../harness/worker/timing/engines/benchmark.ts";
import { timeWithMitata } from "../../harness/worker/timing/engines/mitata.ts";

const timeWithBenchmarkJs = benchmarkJsEngine(() => createRequire(import.meta.url)("benchmark"));

test.each([
  ["mitata", timeWithMitata],
  ["benchmark.js", timeWithBenchmarkJs],
])("%s times every batch, the slowest too, and none of the waiting", async (_, engine) => {
  let [clock, turns] = [0, 0];
  const mean = await engine({
    count: 20,
    begin: () => {
      turns++;
      clock += 1e9;
      return 1e6;
    },
    run: (lookups) => {
      clock += turns === 7 ? 21 * lookups : lookups;
    },
    // benchmark.js waits for its clock to tick.
    now: () => clock++,
  });
  expect(turns).toBe(20);
  expect(mean / 2e6).toBeCloseTo(1, 3);
});

function warmUpWith(costAt, queries = 1) {
  let [clock, asked] = [0, 0];
  const run = (count) => {
    asked += count;
    clock += count * costAt(clock / 1e6);
  };
  return { ...finish(warmUp(run, () => clock, queries)), asked };
}

test("warm-up goes on while the cost falls", () => {
  expect(warmUpWith((ms) => Math.max(800, 6400 - 93 * ms))).toMatchObject({ nsPerLookup: 800, steady: true });
});

test("a cost that never stops falling is reported as unsteady", () => {
  expect(warmUpWith((ms) => 1e5 * 0.983 ** ms).steady).toBe(false);
});

test("warm-up asks every query, so that no cache is still filling", () => {
  expect(warmUpWith(() => 1e5, 5000).asked).toBeGreaterThanOrEqual(5000);
});

test.each([
  ["leaves out time that another process took", 0, 1e6],
  ["keeps time that the lookup spent asleep", 1, 5e6],
])("the clock %s", (_, sleeps, elapsed) => {
  let state = { wall: 0, cpuNs: 0, sleeps: 0 };
  const now = clockWithoutPreemption(
    () => state.wall,
    () => state,
  );
  state = { wall: 5e6, cpuNs: 1e6, sleeps };
  expect(now()).toBe(elapsed);
});

test("in a cold workload no lookup is asked the same query twice", () => {
  const asked = [];
  const create = () => {
    const own = [];
    asked.push(own);
    return (query) => own.push(query);
  };
  const loop = createQueryLoop({ queries: [["a"], ["b"], ["c"]], cold: {} }, create);
  loop.run(2);
  loop.run(5);
  expect(asked).toEqual([["a", "b", "c"], ["a", "b", "c"], ["a"]]);
});

test("changes happen just before their query, on every pass", () => {
  const log = [];
  const workload = { queries: [["a"], ["b"]], changes: { 1: () => log.push("change") } };
  createQueryLoop(workload, () => (query) => log.push(query)).run(4);
  expect(log).toEqual(["a", "change", "b", "a", "change", "b"]);
});

test("the clock leaves out a wait for the CPU, even one that falls between its readings", () => {
  const walls = [1e6, 6e6, 7e6];
  const queued = [0, 0, 4e6, 4e6];
  const now = clockWithoutQueueing(
    () => walls.shift(),
    () => queued.shift(),
  );
  expect([now(), now()]).toEqual([1e6, 3e6]);
});
