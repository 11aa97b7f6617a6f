import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "acorn";
import { expect, test } from "vitest";
import { starterSource } from "../../commands/init/starters.ts";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { strategies } from "../../strategies/index.ts";
import { expectRefusal, makeProject, ONE_CELL, ONE_ROUND } from "../support/project.ts";
import { tsc, WITHOUT_DOM } from "../support/tsc.ts";

test("every question has a starter that is well typed and passes check", async () => {
  const questions = [...new Set(strategies.map(({ question = "declaring-class" }) => question))];
  const files = Object.fromEntries(questions.map((question) => [`${question}.ts`, starterSource(question, true)]));
  for (const question of questions)
    parse(starterSource(question, false), { ecmaVersion: "latest", sourceType: "module" });
  const project = makeProject(files);
  mkdirSync(project.path("node_modules"));
  symlinkSync(PACKAGE_ROOT, project.path("node_modules/lookup-bench"), "junction");
  expect(
    tsc(project, ["--noEmit", "--strict", "--skipDefaultLibCheck", "--module", "node16", ...Object.keys(files)]),
  ).toBe("");
  const { code, stdout } = await project.cli(
    "check",
    "--strategy",
    Object.keys(files).join(),
    "--programs",
    "30",
    "--scenario",
    "start-up",
  );
  expect(stdout.match(/^Traits of/gm)).toHaveLength(questions.length);
  expect(code).toBe(0);
});

test.each([{}, { allowJs: true }])(
  "init leaves a build with rootDir and %j as it was, and git clean of results",
  async (more) => {
    const project = makeProject({
      "tsconfig.json": JSON.stringify({ compilerOptions: { rootDir: "src", outDir: "dist", ...more } }),
      "src/index.ts": "export const a = 1;",
      ".gitignore": "dist",
    });
    project.commit();
    await project.cli("init", "--workflow");
    expect(tsc(project, WITHOUT_DOM)).toBe("");
    project.commit();
    expect((await project.cli("run", "--strategy", "my-lookup", ...ONE_CELL)).code).toBe(0);
    expect(project.git("status", "--porcelain")).toBe("");
    expect(project.read(".github/workflows/lookup-bench.yml")).toContain("lookup-bench gate\n");
  },
);

test("a starter races only its own question, and its run leaves the post out", async () => {
  const project = makeProject({ "out/theirs.js": "" });
  await project.cli("init", "--question", "nearest-metadata");
  const { stdout } = await project.cli("run", "--scenario", "on-the-class", "--depth", "1", ...ONE_ROUND);
  expect(project.results("lookup-bench-out/results.json").cells.map(({ question }) => question)).toEqual(
    new Array(4).fill("nearest-metadata"),
  );
  expect(stdout).toContain("Your my-lookup");
  expect(stdout).not.toContain("post");
});

test("init --workflow beside a config writes no starter, and has git ignore that config's results", async () => {
  const project = makeProject({ "lookup-bench.config.mjs": 'export default { out: "timings" };' });
  project.commit();
  await project.cli("init", "--workflow");
  expect(project.git("status", "--porcelain")).toBe("?? .github/\n?? .gitignore\n");
  expect(project.read(".gitignore")).toBe("/timings/\n");
  expect(project.read(".github/workflows/lookup-bench.yml")).toContain('path: "timings"');
});

test("init on a full disk leaves no empty file for the next one to keep", async () => {
  const project = makeProject();
  await project.cli("list");
  const command = [
    "-c",
    'ulimit -f 0; exec "$@"',
    "sh",
    process.execPath,
    join(PACKAGE_ROOT, "dist", "cli.js"),
    "init",
  ];
  const { status, stderr } = spawnSync("sh", command, { cwd: project.path("."), encoding: "utf8" });
  expectRefusal({ code: status, stderr }, "Cannot write lookup-bench.config.ts", "disk space");
  expect(project.has("lookup-bench.config.ts")).toBe(false);
});

test("an unknown question is refused", async () => {
  expectRefusal(await makeProject().cli("init", "--question", "list-method"), 'Did you mean "list-methods"');
});

test.each([
  ["check ./mine.ts", "goes after --strategy"],
  ["gate origin/main", "goes after --base"],
  ["gate --prepare npm run build", "in quotes"],
  ["run --filter first call", "several words in quotes"],
  ["gate --filter first HEAD~1", "goes after --base"],
  ["run --depth 1, 2", "commas and no spaces"],
  ["run —rounds 2", "two plain hyphens"],
  ["run -rounds 2", "two plain hyphens"],
  ["--strict gate", "comes before its flags"],
  ["init list-methods", "goes after --question"],
  ["run --import nope.js", '"nope.js" for --import'],
])("%s is refused with its likely cause", async (line, cause) => {
  expectRefusal(await makeProject().cli(...line.split(" ")), cause);
});

test("a second init says that it ignored another question, and only then", async () => {
  const project = makeProject();
  await project.cli("init");
  expect(await project.cli("init", "--question", "list-methods")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("--question list-methods was ignored, since my-lookup.ts exists"),
  });
  expect((await project.cli("init", "--question", "declaring-class")).stdout).not.toContain("Warning");
});
