import { expect } from "vitest";
import { flagOf } from "../../commands/options/flags.ts";
import { makeProject } from "./project.ts";
import { scriptedTimer } from "./scripted-timer.ts";
import { helper, strategySource } from "./sources.ts";

const OPTIONS = { strategy: "./mine.ts", scenario: "empty-chain", depth: 2, programs: 1, surveyTime: 0.02 };
export const config = (more = {}) => `export default ${JSON.stringify({ ...OPTIONS, ...more })};`;
const MINE = strategySource("mine", {
  top: 'import { prepare } from "./helper.ts";',
  before: "prepare(start, name)",
});

/** The usual options, apart from those that are given. */
function flagsBeside(given) {
  const hasOwnScenario = given.includes("--scenario") || given.includes("--classes");
  const replaced = hasOwnScenario ? [...given, "--scenario", "--depth"] : given;
  const flags = Object.entries(OPTIONS).map(([name, value]) => [flagOf(name), String(value)]);
  return flags.filter(([flag]) => !replaced.includes(flag)).flat();
}

/** A committed strategy that calls helper.ts before each lookup. Without a config, its gate gets the usual options as flags. */
export function makeRepository(folder = ".", files = {}) {
  const project = makeProject({
    ".gitignore": "out/\ndist/\nnode_modules/\n",
    [`${folder}/helper.ts`]: helper(""),
    [`${folder}/mine.ts`]: MINE,
    ...files,
  });
  project.commit();
  const gateWith = (args, settings) => {
    const hasConfig = project.has(`${folder}/lookup-bench.config.ts`);
    return project.cliWith(["gate", ...(hasConfig ? [] : flagsBeside(args)), ...args], settings);
  };
  return {
    ...project,
    gateWith,
    gate: (...args) => gateWith(["--base", "HEAD", ...args]),
    gateTimedBy: (script, ...args) => gateWith(["--base", "HEAD", ...args], { timer: scriptedTimer(script) }),
    /** The times are scripted, and the profiles real. */
    profiledGate: (script, ...args) => {
      const { profile, ...timer } = scriptedTimer(script);
      return gateWith(["--base", "HEAD", ...args], { timer });
    },
    realGate: (...args) => gateWith(["--base", "HEAD", ...args], { isReal: true }),
    verdict: (file = "out/gate.json") => project.results(file).gate,
    /** The files that the two sides of the only cell load differently. That cell must be timed. */
    async filesToTime(...args) {
      await gateWith([...(args.includes("--base") ? [] : ["--base", "HEAD"]), "--rounds", "1", ...args]);
      const { comparisons } = project.results("out/gate.json").gate;
      expect(comparisons).toMatchObject([{ baseRounds: [expect.anything()] }]);
      return comparisons[0].changedFiles.toSorted();
    },
  };
}

/** Scripts the working tree's side as that many times as slow as the base's checkout. */
export const headSlowerBy =
  (times) =>
  ({ benchmark }) =>
    benchmark.origin.cwd.includes("lookup-bench-") ? 1000 : 1000 * times;

/** For a gate of one round, where the test is only of which code each side ran. */
export const MEASURED_SLOWER = { code: 3, stdout: expect.stringMatching(/It\smeasured\s\+[\d,]{3,}%/) };

export const flat = (text) => text.replace(/\s+/g, " ");

function expectUndecided({ code, stdout, stderr }, phrases) {
  for (const phrase of phrases) expect(flat(stdout + stderr)).toContain(phrase);
  expect(stdout).not.toContain("passed");
  expect(code).toBe(3);
}

export const expectNotCompared = (outcome, ...phrases) => expectUndecided(outcome, [" not compared in ", ...phrases]);
export const expectSuspected = (outcome, ...phrases) => expectUndecided(outcome, ["To pass it as it is", ...phrases]);
