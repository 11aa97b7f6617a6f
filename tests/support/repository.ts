import { expect } from "vitest";
import { makeProject, strategySource } from "./project.ts";

const CONFIG = { strategy: ["./mine.ts"], scenario: "empty-chain", depth: 2, programs: 1, surveyTime: 0.02 };
export const config = (more = {}) => `export default ${JSON.stringify({ ...CONFIG, ...more })};`;
export const helper = (body) => `export function prepare(start, name) { ${body} }`;
// Hundreds of times the work, so that the verdict does not depend on the machine.
export const SLOW = helper("globalThis.trace = new Error().stack;");

/** A committed strategy that calls helper.ts before each lookup. */
export function makeRepository(folder = ".", files = {}) {
  const project = makeProject({
    ".gitignore": "out/\ndist/\nnode_modules/\n",
    [`${folder}/lookup-bench.config.ts`]: config(),
    [`${folder}/helper.ts`]: helper(""),
    [`${folder}/mine.ts`]: strategySource("mine", {
      top: 'import { prepare } from "./helper.ts";',
      before: "prepare(start, name)",
    }),
    ...files,
  });
  project.commit();
  const gate = (...args) => project.cli("gate", "--base", "HEAD", ...args);
  return { ...project, gate, verdict: (file = "out/gate.json") => project.results(file).gate };
}

/** For a gate of one round, where the test is only of which code each side ran. */
export const MEASURED_SLOWER = { code: 0, stdout: expect.stringMatching(/It\smeasured\s[\d,.]+\stimes\sas\slong/) };

/** For a gate under --strict. */
export function expectNotCompared({ code, stdout }, ...phrases) {
  for (const phrase of ["was not compared", ...phrases]) expect(stdout.replace(/\s+/g, " ")).toContain(phrase);
  expect(stdout).not.toContain("passed");
  expect(code).toBe(3);
}
