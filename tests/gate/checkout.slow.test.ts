// What git's features and settings must not do to a gate.
import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkOut } from "../../gate/base/checkout.ts";
import { expectRefusal, makeProject } from "../support/project.ts";
import { expectNotCompared, MEASURED_SLOWER, makeRepository } from "../support/repository.ts";
import { helper, SLOW } from "../support/sources.ts";

test("a submodule that is moved to a slower commit is caught", async () => {
  const library = makeProject({ "walk.ts": helper("") });
  library.commit();
  const repository = makeRepository(".", { "helper.ts": 'export { prepare } from "./vendor/walk.ts";' });
  repository.git("submodule", "add", library.path("."), "vendor");
  repository.commit();
  library.write({ "walk.ts": SLOW });
  library.commit();
  repository.git("submodule", "update", "--remote");
  expect(await repository.filesToTime()).toEqual(["vendor/walk.ts"]);
});

test("the variables that a hook exports in a linked worktree are ignored", async () => {
  const repository = makeRepository("bench", {
    "bench/helper.ts": 'export { prepare } from "../walk.ts";',
    "walk.ts": helper(""),
  });
  repository.git("worktree", "add", "linked");
  repository.write({ "linked/walk.ts": SLOW });
  const env = {
    GIT_DIR: repository.path(".git/worktrees/linked"),
    GIT_INDEX_FILE: repository.path(".git/worktrees/linked/index"),
  };
  expect(await repository.gateWith(["--base", "HEAD", "--rounds", "1"], { cwd: "linked/bench", env })).toMatchObject(
    MEASURED_SLOWER,
  );
});

test("line endings that git converts are no change", async () => {
  const repository = makeRepository(".", {
    "helper.ts": 'export * from "./walk.mjs";\n',
    "walk.mjs": `${helper("")}\n`,
  });
  repository.git("config", "core.autocrlf", "true");
  expect((await repository.gate()).stdout).not.toContain("Warning");
  expect(repository.verdict().comparisons).toMatchObject([{ verdict: "unchanged", baseRounds: [] }]);
});

test("a filter that fails is reported in git's words", async () => {
  const repository = makeRepository(".", { ".gitattributes": "*.ts filter=vault" });
  repository.git("config", "filter.vault.smudge", "echo the vault is locked >&2; false");
  repository.git("config", "filter.vault.required", "true");
  expectRefusal(await repository.gate(), "the vault is locked");
});

test("a repository that git distrusts is reported in git's words", async () => {
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1", GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  expectRefusal(await makeRepository().gateWith([], { env }), "dubious ownership", "safe.directory");
});

function checkOutParent(project, repository, isForCommand = false) {
  let paths = 0;
  const commit = project.git("rev-parse", "HEAD^").trim();
  const scratchPath = (suffix) => project.path(`scratch${paths++}${suffix}`);
  return checkOut({
    repository: project.path(repository),
    commit,
    folder: project.path("base"),
    isForCommand,
    scratchPath,
  });
}

test.each([false, true])(
  "an LFS file stays a pointer until it is asked for, or a build may read it: %s",
  (isForCommand) => {
    const pointer = "version https://git-lfs.github.com/spec/v1\n";
    const project = makeProject({ ".gitattributes": "*.bin filter=lfs", "a.bin": pointer, "b.bin": pointer });
    project.git("init");
    // It stands in for git-lfs, which obeys the same variable.
    for (const [key, value] of [
      ["process", ""],
      ["clean", "cat"],
      ["required", "false"],
    ])
      project.git("config", `filter.lfs.${key}`, value);
    project.commit();
    project.commit();
    project.write({ ".git/info/attributes": "*.bin filter=fake" });
    project.git(
      "config",
      "filter.fake.smudge",
      'if [ "$GIT_LFS_SKIP_SMUDGE" = 1 ]; then cat; else cat >/dev/null; echo content; fi',
    );
    project.write({ "a.bin": "content\n" });
    checkOutParent(project, ".", isForCommand)(isForCommand ? [] : [project.path("base/a.bin")]);
    expect(["a", "b"].map((name) => project.read(`base/${name}.bin`))).toEqual(["content\n", pointer]);
  },
);

test("a blobless sparse clone fetches code in its cone, and other files only when they are asked for", () => {
  const files = (text) =>
    Object.fromEntries(["in/a.ts", "in/film.mp4", "in/data.txt", "out/b.ts"].map((file) => [file, file + text]));
  const project = makeProject(files(" then"));
  project.commit();
  project.write(files(" now"));
  project.commit();
  project.git("config", "uploadpack.allowFilter", "true");
  project.git("clone", "--filter=blob:none", "--sparse", pathToFileURL(project.path(".")).href, "clone");
  project.git("-C", "clone", "sparse-checkout", "set", "in");

  checkOutParent(project, "clone")([project.path("base/in/data.txt")]);
  expect(readFileSync(project.path("base/in/a.ts"), "utf8")).toBe("in/a.ts then");
  expect(Object.keys(files("")).filter((file) => existsSync(project.path(`base/${file}`)))).toEqual([
    "in/a.ts",
    "in/data.txt",
  ]);
  expect(
    project.git("-C", "clone", "rev-list", "--objects", "--no-walk", "--missing=print", "HEAD^").match(/^\?/gm),
  ).toHaveLength(2);
});

test("a base that needs a folder outside a sparse checkout is not compared, and says how to add it", async () => {
  const repository = makeRepository(".", { "helper.ts": 'export * from "./old/walk.ts";', "old/walk.ts": helper("") });
  repository.write({ "helper.ts": SLOW });
  repository.git("sparse-checkout", "set", "other");
  expectNotCompared(await repository.gate(), "git sparse-checkout add");
});
