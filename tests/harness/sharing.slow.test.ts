import { expect, test } from "vitest";
import { BY_TYPES, makeProject, strategySource, WALK } from "../support/project.ts";

/** Notes each process that times it, and how many cells its module has been made for there. */
const noting = (name, top = "") => `${top}
  let made = 0;
  export default { name: "${name}", create() {
    if (new Error().stack.includes("timeRound"))
      process.getBuiltinModule("node:fs").appendFileSync("timed.log", \`${name} \${process.pid} \${++made}\\n\`);
    return (start, name, params) => { if (params) return (${BY_TYPES})(start, name, params); ${WALK} };
  } };`;

async function timingsOf(files, strategies, ...flags) {
  const project = makeProject(files);
  const chosen = ["--strategy", strategies.map((file) => `./${file}`).join(), "--scenario", "empty-chain"];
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
  const before = "if (++calls % 60_000 === 0) Atomics.wait(pause, 0, 0, 40)";
  const top = "let calls = 0; const pause = new Int32Array(new SharedArrayBuffer(4));";
  const project = makeProject({ "rare.mjs": strategySource("rare", { top, before }) });
  await project.reallyTime(
    "run",
    "--strategy",
    "./rare.mjs",
    "--scenario",
    "empty-chain",
    "--depth",
    "32",
    "--rounds",
    "2",
    "--programs",
    "1",
    "--survey-time",
    "0.6",
  );
  const [survey, second] = project.results().cells[0].rounds;
  expect(survey.neededNs).toBeDefined();
  expect(second.lookups).toBeGreaterThan(20_000);
  expect(second.meanNs).toBeGreaterThan(0);
});

test("only code whose garbage lives on gets the young generation that plain Node grows to", async () => {
  const top = `const young = process.getBuiltinModule("node:v8").getHeapSpaceStatistics().find((space) => space.space_name === "new_space");
    process.getBuiltinModule("node:fs").appendFileSync("sizes.log", \`\${import.meta.url.match(/(\\w+)\\.mjs/)[1]} \${Math.round((young.space_used_size + young.space_available_size) / 2 ** 20)}\\n\`);
    const kept = new Array(50_000).fill(null); let calls = 0;`;
  const project = makeProject({
    "brief.mjs": strategySource("brief", { top, before: "kept[0] = new Array(24)" }),
    "lasting.mjs": strategySource("lasting", { top, before: "kept[calls++ % kept.length] = new Array(24)" }),
  });
  const cell = [
    "--scenario",
    "empty-chain",
    "--depth",
    "1",
    "--rounds",
    "2",
    "--programs",
    "1",
    "--survey-time",
    "0.25",
  ];
  await project.reallyTime("run", "--strategy", "./brief.mjs,./lasting.mjs", ...cell);
  const grown = project
    .results()
    .cells.map(({ strategy, rounds }) => [strategy, rounds.map((round) => round.grownYoungGeneration)]);
  expect(Object.fromEntries(grown)).toEqual({ brief: [undefined, undefined], lasting: [true, true] });
  const sizes = project
    .read("sizes.log")
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  const largeIn = sizes.flatMap(([name, megabytes]) => (Number(megabytes) > 4 ? [name] : []));
  expect(largeIn).toEqual(["lasting", "lasting"]);
});
