import { expect, test } from "vitest";
import { clockWithoutPreemption, clockWithoutQueueing } from "../../harness/worker/process/clock.ts";
import { createLoop } from "../../harness/worker/timed/loops.ts";
import { finish } from "../../harness/worker/timed/slices.ts";
import { warmUp } from "../../harness/worker/timed/warm-up.ts";
import { shareInLumps } from "../../harness/worker/timing/turn-plan.ts";

function warmUpWith(costAt, queries = 1) {
  let [clock, asked] = [0, 0];
  const run = (count) => {
    asked += count;
    clock += count * costAt(clock / 1e6);
  };
  return {
    ...finish(
      warmUp(run, queries, { now: () => clock, keepAlive() {}, turns: { count: 4, roundNs: 1e7, sliceNs: 1e5 } }),
    ),
    asked,
  };
}

test("warm-up goes on while the cost falls", () => {
  expect(warmUpWith((ms) => Math.max(800, 6400 - 93 * ms))).toMatchObject({ nsPerCall: 800, steady: true });
});

test("a collection that fills a whole window does not set the pace, wherever it falls", () => {
  const paceWithCollectionAt = (ms) => {
    let [clock, isDue] = [0, true];
    const run = (count) => {
      clock += count * 100;
      if (!isDue || clock < 1e6 * ms) return;
      clock += 30e6;
      isDue = false;
    };
    const turns = { count: 4, roundNs: 1e7, sliceNs: 1e5 };
    return finish(warmUp(run, 1, { now: () => clock, keepAlive() {}, turns })).nsPerCall;
  };
  const paces = Array.from({ length: 200 }, (_, step) => paceWithCollectionAt(step / 20));
  expect(new Set(paces)).toEqual(new Set([100]));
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

test.each([
  ["first", 1, 0],
  ["first, after a true loss", 1, 3e6],
  ["second, after a true loss", 2, 3e6],
])("the clock keeps a collection that its own reading sets off: the %s", (_, collectsAt, lostNs) => {
  let [wall, cpuNs, readings] = [0, 0, 0];
  const spend = (ns) => {
    wall += ns;
    cpuNs += ns;
  };
  const readUsage = () => {
    const usage = { cpuNs, sleeps: 0 };
    if (readings++ === collectsAt) spend(20e6);
    return usage;
  };
  const now = clockWithoutPreemption(() => wall, readUsage);
  spend(1e6);
  wall += lostNs;
  expect(now()).toBe(21e6);
  spend(1e6);
  expect(now()).toBe(22e6);
});

test("in a cold workload no lookup is asked the same query twice", () => {
  const asked = [];
  const create = () => {
    const own = [];
    asked.push(own);
    return (query) => own.push(query);
  };
  const loop = createLoop({ inputs: [["a"], ["b"], ["c"]], isRenewed: true, create }, {});
  loop.start();
  loop.run(2);
  loop.run(5);
  expect(asked).toEqual([["a", "b", "c"], ["a", "b", "c"], ["a"]]);
});

test("changes happen just before their query, on every pass", () => {
  const log = [];
  const changes = { 1: () => log.push("change") };
  const loop = createLoop({ inputs: [["a"], ["b"]], changes, create: () => (query) => log.push(query) }, {});
  loop.start();
  loop.run(4);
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

test.each([1, 3, "turn"])(
  "a call that queues work lasts until %s of it has run, so none is coalesced",
  async (queues) => {
    let [isDue, renders] = [false, 0];
    const after = (generations, then) =>
      generations === 1 ? queueMicrotask(then) : queueMicrotask(() => after(generations - 1, then));
    const render = () => {
      isDue = false;
      renders++;
    };
    const set = () => {
      if (!isDue) queues === "turn" ? setImmediate(render) : after(queues, render);
      isDue = true;
    };
    const turnEventLoop = () => new Promise(setImmediate);
    const loop = createLoop({ inputs: [[]], create: () => set }, { queues, turnEventLoop });
    loop.start();
    await loop.run(5);
    expect(renders).toBe(5);
  },
);

test("a synchronous call that queues nothing is never awaited", () => {
  const loop = createLoop({ inputs: [[]], mayAwait: true, create: () => () => 1 }, {});
  loop.start();
  expect(loop.run(100)).toBeUndefined();
});

test.each([
  ["is planned by its calls if they are even", { ns: 500, longestNs: 5, inLumpsNs: 20 }, 0],
  ["ends by the clock if it has met many lumps", { ns: 250, longestNs: 20, inLumpsNs: 200 }, 1],
  ["goes on after a single burst", { ns: 600, longestNs: 400, inLumpsNs: 400 }, 0.5],
])("a survey %s", (_, spent, share) => {
  expect(shareInLumps(spent, 250)).toBe(share);
});
