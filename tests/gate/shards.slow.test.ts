// `merge` exits as the whole command would have.
import { expect, test } from "vitest";
import { expectRefusal, makeProject, ONE_CELL } from "../support/project.ts";
import { config, makeRepository } from "../support/repository.ts";
import { helper, SLOW } from "../support/sources.ts";

function makeSharded(options = {}) {
  const repository = makeRepository(".", { "lookup-bench.config.ts": config({ depth: "1-3", ...options }) });
  return {
    ...repository,
    shard: (index) => repository.gate("--shard", `${index}/2`, "--out", `shard-${index}`),
    merge: (...flags) =>
      repository.cli("merge", "shard-1/gate.json", "shard-2/gate.json", "--out", "all.json", ...flags),
  };
}

const markInterrupted = (project, file) =>
  project.write({ [file]: JSON.stringify({ ...project.results(file), partial: true }) });

test("a slowdown fails the merge, and shards from before and after an edit are refused", async () => {
  const repository = makeSharded();
  repository.write({ "helper.ts": helper("name;") });
  await repository.shard(1);
  repository.write({ "helper.ts": SLOW });
  await repository.shard(2);
  expectRefusal(await repository.merge(), "different code");
  await repository.shard(1);
  expect((await repository.merge()).code).toBe(1);
  expect(repository.verdict("all.json").comparisons).toHaveLength(3);
});

test.each([
  [undefined, 3, "--no-strict", 0],
  [true, 3, "--no-strict", 0],
  [false, 0, "--strict", 3],
])(
  "with strict: %s in the config, an undecided merge exits %i, and with %s %i",
  async (strict, usual, flag, flagged) => {
    const repository = makeSharded({ strict, rounds: 1 });
    repository.write({ "helper.ts": SLOW });
    for (const index of [1, 2]) expect((await repository.shard(index)).code).toBe(usual);
    expect([(await repository.merge()).code, (await repository.merge(flag)).code]).toEqual([usual, flagged]);
    expect(repository.verdict("all.json").exitCode).toBe(flagged);
  },
);

test("an interrupted shard never passes, be it a gate's or a run's", async () => {
  const repository = makeSharded({ strict: false });
  for (const index of [1, 2]) await repository.shard(index);
  markInterrupted(repository, "shard-2/gate.json");
  const project = makeProject();
  await project.cli("run", "--strategy", "own-check", ...ONE_CELL, "--shard", "1/1");
  markInterrupted(project, "out/results.json");
  for (const merged of [await repository.merge(), await project.cli("merge", "out/results.json", "--out", "all.json")])
    expect(merged).toMatchObject({ code: 3, stdout: expect.stringContaining("Run that shard again") });
});
