import { expect, test } from "vitest";
import { USUAL_ROUND_NS } from "../../harness/protocol.ts";
import { makeProject } from "../support/project.ts";
import { withoutTraits } from "../support/sources.ts";

/** Notes each process that times it, and how many cells its module has been made for there. */
const noting = (name, top = "") => `${top}
  let made = 0;
  export default { name: "${name}", question: "q", create() {
    if (new Error().stack.includes("timeRound"))
      process.getBuiltinModule("node:fs").appendFileSync("timed.log", \`${name} \${process.pid} \${++made}\\n\`);
    return (n) => n;
  } };`;

const QUESTION = {
  "q.mjs": 'export default { name: "q", reference: () => (n) => n };',
  "s.mjs": 'export default { name: "s", question: "q", build: ({ depth }) => ({ queries: [[depth]] }) };',
};

async function timingsOf(files, strategies, ...flags) {
  const project = makeProject({ ...QUESTION, ...files });
  const chosen = [
    "--strategy",
    strategies.map((file) => `./${file}`).join(),
    "--question",
    "./q.mjs",
    "--scenario",
    "./s.mjs",
  ];
  const { code, stderr } = await project.reallyTime(
    "run",
    ...chosen,
    "--programs",
    "1",
    "--survey-time",
    "0.01",
    ...flags,
  );
  expect(code, stderr).toBe(0);
  const lines = project.read("timed.log").trim().split("\n");
  return lines.map((line) => line.split(" "));
}

const processesIn = (timings) => new Set(timings.map(([, pid]) => pid));

test("a process times several cells of one strategy, each in a fresh copy of its modules", async () => {
  const counting = 'import { count } from "./count.mjs"; if (count() > 1) throw new Error("shared module");';
  const files = {
    "count.mjs": "let imports = 0; export const count = () => ++imports;",
    "a.mjs": noting("a", counting),
    "b.mts": noting("b"),
  };
  const timings = await timingsOf(files, ["a.mjs", "b.mts"], "--depth", "1-3", "--rounds", "2");
  expect(new Set(timings.map(([, , made]) => made))).toEqual(new Set(["1"]));
  const [ofA, ofB] = ["a", "b"].map((name) => processesIn(timings.filter(([strategy]) => strategy === name)));
  expect(ofA.size).toBeLessThan(timings.length / 2);
  expect(ofA.size).toBeGreaterThanOrEqual(2);
  expect([...ofA].filter((pid) => ofB.has(pid))).toEqual([]);
});

test("a strategy that leaves something behind gets a process for each cell", async () => {
  const tops = {
    "patches-a-built-in": "Array.prototype.last = function () {};",
    "keeps-a-global": "globalThis.registry ??= [];",
    "sets-the-environment": 'process.env.LOADED = "1";',
    "listens-to-the-process": 'process.on("mine", () => {});',
    "marks-a-rare-global": "Intl.marked = true;",
    "imports-from-node": 'import "node:events";',
    "imports-commonjs": 'import "./old.cjs";',
    "imports-a-package": 'import "library";',
    "holds-much-memory": "export const table = new Array(5e6).fill(0);",
  };
  const strategies = Object.fromEntries(Object.entries(tops).map(([name, top]) => [`${name}.mjs`, noting(name, top)]));
  const files = {
    ...strategies,
    "old.cjs": "exports.old = true;",
    "node_modules/library/package.json": '{ "type": "module", "main": "index.js" }',
    "node_modules/library/index.js": "",
  };
  // With more cells than heats at once, a process that was kept would be used again.
  const timings = await timingsOf(files, Object.keys(strategies), "--depth", "1-3", "--rounds", "1");
  const shared = timings.filter(([, pid], index) => timings.findIndex((other) => other[1] === pid) < index);
  expect(timings.length).toBeGreaterThanOrEqual(27);
  expect(shared.map(([name]) => name)).toEqual([]);
});

test("a sleep that comes less often than a usual round is found by the survey, which lengthens the other rounds", async () => {
  const top = "const pause = new Int32Array(new SharedArrayBuffer(4));";
  const rare = "globalThis.trace = new Error(); if (++calls % 5000 === 0) Atomics.wait(pause, 0, 0, 40)";
  const project = makeProject(withoutTraits({ rare }, top));
  await project.reallyTime("run", "--rounds", "2", "--survey-time", "0.25");
  const [survey, second] = project.results().cells[0].rounds;
  expect(survey.neededNs).toBeDefined();
  // A round of the usual length would seldom have a sleep in it.
  expect(second.lookups * second.meanNs).toBeGreaterThan(2 * USUAL_ROUND_NS);
});

test("only code whose garbage lives on gets the young generation that plain Node grows to", async () => {
  const top = `const young = process.getBuiltinModule("node:v8").getHeapSpaceStatistics().find((space) => space.space_name === "new_space");
    process.getBuiltinModule("node:fs").appendFileSync("sizes.log", \`\${young.space_used_size + young.space_available_size}\\n\`);
    const kept = new Array(50_000).fill(null);`;
  const statements = { brief: "kept[0] = new Array(24)", lasting: "kept[calls++ % kept.length] = new Array(24)" };
  const project = makeProject(withoutTraits(statements, top));
  await project.reallyTime("run", "--rounds", "1", "--survey-time", "0.15");
  const grown = project.results().cells.map(({ strategy, rounds }) => [strategy, rounds[0].grownYoungGeneration]);
  expect(Object.fromEntries(grown)).toEqual({ brief: undefined, lasting: true });
  const sizes = project.read("sizes.log").trim().split("\n").map(Number);
  expect(sizes.filter((bytes) => bytes > 8 * 2 ** 20)).toHaveLength(1);
});
