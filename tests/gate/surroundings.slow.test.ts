// The CI systems, disks and settings that a gate meets.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { config, expectNotCompared, makeRepository } from "../support/repository.ts";
import { helper, strategySource } from "../support/sources.ts";

test("a merge queue is compared with its own base, and pull_request_target is refused", async () => {
  const repository = makeRepository();
  const base_sha = repository.git("rev-parse", "HEAD").trim();
  repository.commit();
  repository.commit();
  repository.write({ "event.json": JSON.stringify({ merge_group: { base_sha } }) });
  const gate = (env) => repository.gateWith([], { env });
  await gate({ GITHUB_EVENT_NAME: "merge_group", GITHUB_EVENT_PATH: repository.path("event.json") });
  expect(repository.verdict().base.commit).toBe(base_sha);
  expect(repository.read("out/gate.md")).toContain("passed");
  // Into a branch other than the default, which is what is checked out.
  repository.git("branch", "release", base_sha);
  expectRefusal(
    await gate({ GITHUB_EVENT_NAME: "pull_request_target", GITHUB_BASE_REF: "release" }),
    "Run the gate on pull_request",
  );
  expect(repository.read("out/gate.md")).not.toContain("passed");
});

test("an ignored .env and a test that is newer than the build hold nothing up, and the index is left alone", async () => {
  const repository = makeRepository(".", {
    ".gitignore": "out/\ndist/\n.env\n",
    ".env": "A=1",
    "helper.ts":
      'import { readFileSync } from "node:fs"; readFileSync(".env"); export { prepare } from "./dist/walk.mjs";',
    "src/walk.mjs": helper(""),
    "dist/walk.mjs": helper(""),
    "walk.test.js": "",
    "build.cjs": 'require("node:fs").cpSync("src", "dist", { recursive: true });',
  });
  repository.write({ "walk.test.js": "1;" });
  utimesSync(repository.path("mine.ts"), 1e9, 1e9);
  const index = readFileSync(repository.path(".git/index"));
  expect((await repository.gate("--prepare", "node build.cjs")).code).toBe(0);
  expect(repository.verdict().lines.unloaded).toEqual([]);
  expect(readFileSync(repository.path(".git/index"))).toEqual(index);
});

test.runIf(process.platform === "linux")("on a full disk the verdict is still shown", async () => {
  const repository = makeRepository();
  repository.write({ "helper.ts": helper("throw new Error('boom')") });
  mkdirSync(repository.path("out"));
  symlinkSync("/dev/full", repository.path("out/gate.json"));
  expect(await repository.gate()).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("The gate failed"),
    stderr: expect.stringContaining("the disk is full"),
  });
});

test("--prepare finds a tarball outside the repository, and init warns that CI will not", async () => {
  const project = makeProject({
    "kit.tgz": "",
    "repo/package.json": '{ "devDependencies": { "kit": "file:../kit.tgz" } }',
    "repo/mine.mjs": strategySource("mine"),
    "repo/lookup-bench.config.mjs": config({ strategy: "./mine.mjs" }),
  });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "work"]]) project.git("-C", "repo", ...args);
  const cli = (...args) => project.cliWith(args, { cwd: "repo" });
  expect((await cli("gate", "--base", "HEAD", "--prepare", "test -f ../kit.tgz")).code).toBe(0);
  expect((await cli("init", "--workflow")).stdout).toContain("CI will not have ../kit.tgz");
});

test("a base that is the wrong one gets no advice about --prepare", async () => {
  const repository = makeRepository(".", { "helper.ts": "export const other = 1;" });
  repository.write({ "helper.ts": helper("") });
  const outcome = await repository.gate();
  expectNotCompared(outcome, "the base that you meant");
  expect(outcome.stdout).not.toContain("--prepare");
});

test("an old git and an old Deno are told which version is needed", async () => {
  const repository = makeRepository();
  const git = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
  repository.write({
    "bin/git": `#!/bin/sh\ncase "$*" in --version) echo git version 2.25.1;; *--end-of-options*) exit 129;; *) exec ${git} "$@";; esac`,
    "bin/deno": "#!/bin/sh\necho deno 2.1.4",
  });
  for (const name of ["git", "deno"]) chmodSync(repository.path(`bin/${name}`), 0o755);
  const env = { PATH: `${repository.path("bin")}:${process.env.PATH}` };
  expectRefusal(await repository.start(["gate", "--base", "HEAD"], { env }).ended, "needs 2.35");
  expectRefusal(await repository.cliWith(["run", "--runtime", "deno"], { env }), "needs 2.8");
});
