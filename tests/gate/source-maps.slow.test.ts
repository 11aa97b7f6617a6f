// A strategy imports build output, and all that we say of it names the sources.

import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { expectRefusal, ONE_CELL } from "../support/project.ts";
import { makeRepository } from "../support/repository.ts";
import { strategySource } from "../support/sources.ts";
import { typeScriptFolder } from "../support/tsc.ts";

const TSC = `node "${typeScriptFolder(7)}/bin/tsc" src/index.ts --sourceMap --module esnext --lib esnext --outDir`;
const ESBUILD = `"${join(PACKAGE_ROOT, "node_modules", ".bin", "esbuild")}" --bundle --format=esm --log-level=error`;

const walk = (body) => `interface Unused {
  name: string;
}

export function prepareWalk(start: object): void {
  ${body}
}`;
const SLOW = "for (let i = 0; i < 5000; i++) (globalThis as any).sum = Math.sqrt(i + Math.random()) > 9 ? start : 0;";

const bySquareRoots = ({ trace }) =>
  trace.modules.some((file) => readFileSync(file, "utf8").includes("sqrt")) ? 50_000 : 1000;

function makeBuilt(build) {
  const repository = makeRepository(".", {
    ".gitignore": "out/\ndist/\nstage/\n",
    "package.json": '{ "type": "module" }',
    "src/index.ts": 'export { prepareWalk as prepare } from "./walk.js";\nexport const other = 1;',
    "src/walk.ts": walk(""),
    "mine.ts": strategySource("mine", { top: 'import { prepare } from "./dist/index.js";', before: "prepare(start)" }),
  });
  repository.searchLines();
  const change = (body) => {
    repository.write({ "src/walk.ts": walk(body) });
    execSync(build, { cwd: repository.path(".") });
  };
  return { ...repository, change };
}

test.each([
  ["tsc", `${TSC} dist`],
  ["a minified bundle with its map inside", `${ESBUILD} src/index.ts --minify --sourcemap=inline --outdir=dist`],
])("the gate's lines, diffs and profile, built by %s", async (_, build) => {
  const repository = makeBuilt(build);
  repository.change(SLOW);
  expect((await repository.profiledGate(bySquareRoots, "--prepare", build)).code).toBe(1);
  const { gate, profiles } = repository.results("out/gate.json");
  expect(gate.lines.timed).toContain("src/walk.ts:6");
  expect([...gate.lines.timed, ...gate.lines.untimed].filter((line) => !line.startsWith("src/"))).toEqual([]);
  expect(gate.lines.unloaded).toEqual([]);
  expect(gate.comparisons[0].changedFiles).toEqual(["src/walk.ts"]);
  expect(gate.diffs).toEqual([{ path: "src/walk.ts", diff: expect.stringContaining(`+  ${SLOW}`) }]);
  for (const { place } of profiles[0].functions) expect(place).toMatch(/^(src\/walk.ts:5|mine.ts:2)$/);
  expect(profiles[0].functions.length).toBeGreaterThan(0);
});

test("a run's profile and an error name the source's function and line", async () => {
  const repository = makeBuilt(`${ESBUILD} src/index.ts --minify --sourcemap --outdir=dist`);
  // Too long to be inlined.
  repository.change(SLOW.repeat(12));
  await repository.reallyTime("run", "--strategy", "./mine.ts", "--profile", ...ONE_CELL);
  const [{ functions, file }] = repository.results().profiles;
  expect(functions[0]).toMatchObject({ name: "prepareWalk", place: "src/walk.ts:5" });
  expect(JSON.parse(repository.read(`out/${file}`))).toMatchObject({
    nodes: expect.anything(),
    samples: expect.anything(),
    timeDeltas: expect.anything(),
  });
  expect(repository.read(`out/${file}`)).not.toContain("dist/index.js");

  repository.change('}\nthrow new Error("boom"); {');
  expectRefusal(await repository.cli("list", "--strategy", "./mine.ts"), "boom (src/walk.ts:7)");
});

test("a source whose build is fresh raises no warning, though the build has no map", async () => {
  const build = `${ESBUILD} src/index.ts --outdir=dist`;
  const repository = makeBuilt(build);
  repository.change("(globalThis as any).seen = start;");
  await repository.gate("--prepare", build, "--rounds", "1");
  expect(repository.verdict().lines).toMatchObject({
    timed: [expect.stringMatching(/^dist\/index.js:/)],
    unloaded: [],
  });
});
