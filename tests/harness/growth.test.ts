import { expect, test } from "vitest";
import { COMPILING_BYTES } from "../../harness/protocol.ts";
import { callsAt, callsToFill, growthOf } from "../../harness/worker/memory/growth.ts";

/** What the watch says, and when, of a heap that has `bytesAfter` so many calls. */
function watch(bytesAfter, { mostCalls = 1e6, leastPile = COMPILING_BYTES } = {}) {
  const readings = [];
  let growth = {};
  for (let index = 4; callsAt(index) <= mostCalls; index++) {
    readings.push({ calls: callsAt(index), bytes: 5e6 + bytesAfter(callsAt(index)) });
    growth = growthOf(readings, leastPile);
    if (["none", "leak"].includes(growth.kind)) break;
  }
  return { ...growth, calls: readings.at(-1).calls, readings };
}

const mapTable = (entries) => 28 * 2 ** Math.ceil(Math.log2(entries));
const arrayStore = (entries) => 8 * 1.5 ** Math.ceil(Math.log(entries) / Math.log(1.5));

test.each([
  ["objects", (calls) => 32 * calls, 32],
  ["a Map's table", mapTable, 38],
  ["an array's store", arrayStore, 10],
  ["objects beside a large cache that is full", (calls) => 40 * calls + 1000 * Math.min(calls, 1000), 40],
])("growth that goes on is a leak: %s", (_, bytesAfter, bytes) => {
  const { kind, bytesPerCall } = watch(bytesAfter);
  expect(kind).toBe("leak");
  expect(Math.abs(bytesPerCall / bytes - 1)).toBeLessThan(0.3);
});

test.each([0, 32, 100, 5000])(
  "a cache of 10,000 entries of %i bytes is none, though its table doubles once more",
  (size) => {
    const { kind, readings } = watch((calls) => size * Math.min(calls, 10_000) + mapTable(Math.min(calls, 20_000)));
    expect(kind).toBe("none");
    expect(callsToFill(readings)).toBeGreaterThan(10_000);
  },
);

test("a memo that fills ever more slowly is none", () => {
  expect(watch((calls) => 500 * 1e4 * (1 - Math.exp(-calls / 1e4))).kind).toBe("none");
});

test("a cost that is paid once is none, whenever it comes", () => {
  for (const at of [100, 200, 3000, 20_000]) expect(watch((calls) => (calls > at ? 1e7 : 0)).kind).toBe("none");
});

test("two stretches in which something else is freed hide no leak", () => {
  const freed = (calls) => (calls > 100 ? 1e6 : 0) + (calls > 200 ? 1e6 : 0);
  expect(watch((calls) => 190 * calls - freed(calls))).toMatchObject({ kind: "leak", bytesPerCall: 190 });
});

test("too few calls give no verdict, and never one of no leak", () => {
  expect(watch(() => 0, { mostCalls: 200 }).kind).toBe("unclear");
  expect(watch((calls) => 1000 * calls, { mostCalls: 6000 })).toMatchObject({ kind: "piling", bytesPerCall: 1000 });
});

test("a small pile counts if it is even, or if no compiler can have made it", () => {
  const fading = (calls) => 1000 * Math.sqrt(calls);
  expect(watch((calls) => 32 * calls, { mostCalls: 800 }).kind).toBe("piling");
  expect(watch(fading, { mostCalls: 800 }).kind).toBe("unclear");
  expect(watch(fading, { mostCalls: 800, leastPile: 2000 }).kind).toBe("piling");
});
