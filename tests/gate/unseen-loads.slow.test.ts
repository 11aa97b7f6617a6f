// Code that a cell loads late, in the background or elsewhere. One round shows which code each side ran.
import { expect, test } from "vitest";
import { config, flat, MEASURED_SLOWER, makeRepository } from "../support/repository.ts";

const SLEEP = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, MS)";
const sleeping = (text, ms) => text.replace("SLEEP", SLEEP).replace("MS", ms);

function makeOperation(files) {
  return makeRepository(".", {
    "mine.ts": `import { defineOperation } from "lookup-bench"; import { work } from "./library.mjs";
      export default defineOperation("mine", () => work());`,
    "lookup-bench.config.ts": config({ scenario: "repeated", depth: undefined, rounds: 1 }),
    ...files,
  });
}

async function gateSlower(library, name, text, ms = 5) {
  const repository = makeOperation({ "library.mjs": library, [name]: sleeping(text, 0) });
  repository.searchLines();
  repository.write({ [name]: sleeping(text, ms) });
  return { ...(await repository.realGate()), gate: repository.verdict() };
}

test("an import that the library does not await has ended before it is timed", async () => {
  const library = `let current = () => {};
    import("./late.mjs").then(({ late }) => { current = late; });
    export const work = () => current();`;
  const result = await gateSlower(library, "late.mjs", "export const late = () => SLEEP;");
  expect(result).toMatchObject(MEASURED_SLOWER);
  expect(result.gate.lines.timed).toEqual(["late.mjs:1"]);
});

test("a data file that is first read by the hundredth call is compared", async () => {
  const library = `import { readFileSync } from "node:fs";
    let calls = 0, ms = 0;
    export function work() {
      if (++calls === 100) ms = JSON.parse(readFileSync(new URL("./ms.json", import.meta.url)));
      ${sleeping("SLEEP", "ms")};
    }`;
  const repository = makeOperation({ "library.mjs": library, "ms.json": "0" });
  repository.write({ "ms.json": "5" });
  expect(await repository.filesToTime()).toEqual(["ms.json"]);
});

test("a cell is timed for a changed file that it may yet import, and not for a comment there", async () => {
  const repository = makeOperation({
    "library.mjs": 'export const work = () => globalThis.never && import("./lazy.mjs");',
    "lazy.mjs": "export const a = 1;",
    "other.mjs": "export const b = 1;",
  });
  repository.searchLines();
  repository.write({ "lazy.mjs": "export const a = 1; // one", "other.mjs": "export const b = (1)" });
  await repository.gate();
  expect(repository.verdict()).toMatchObject({ comparisons: [{ baseRounds: [] }], lines: { unloaded: [] } });
  repository.write({ "lazy.mjs": "export const a = 2;" });
  await repository.gate();
  expect(repository.verdict().comparisons[0].baseRounds).toHaveLength(1);
  expect(repository.verdict().lines.untimed).toEqual(["lazy.mjs:1"]);
});

test.each([
  [
    "thread",
    `import { Worker } from "node:worker_threads";
    const worker = new Worker(new URL("./other.mjs", import.meta.url));
    export const work = () => new Promise((resolve) => worker.once("message", resolve).postMessage(0));`,
    'import { parentPort } from "node:worker_threads"; parentPort.on("message", () => parentPort.postMessage(SLEEP));',
    20,
  ],
  [
    "process",
    `import { execFile } from "node:child_process"; import { promisify } from "node:util";
    export const work = () => promisify(execFile)(process.execPath, [import.meta.dirname + "/other.mjs"]);`,
    "SLEEP;",
    200,
  ],
])("a slowdown in a %s that the operation starts is measured", async (_, library, other, ms) => {
  const { gate, stdout } = await gateSlower(library, "other.mjs", other, ms);
  expect(gate.comparisons[0].after.estimate).toBeGreaterThan(0.9e6 * ms);
  expect(gate.comparisons[0].baseRounds).toHaveLength(1);
  expect(gate.lines).toMatchObject({ untimed: ["other.mjs:1"], unloaded: [] });
  expect(gate.comparisons[0].unseenFiles).toEqual(["other.mjs"]);
  expect(flat(stdout)).toContain("mine starts a thread or a process");
});
