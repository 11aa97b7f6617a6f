import { expect, test } from "vitest";
import { expectRefusal, makeProject } from "../support/project.ts";
import { strategySource } from "../support/sources.ts";

const START_UP = ["run", "--scenario", "start-up", "--rounds", "1", "--programs", "1"];

test("a sample is a fresh process in which each class is new to a cache at module level", async () => {
  const project = makeProject({
    "mine.mjs": strategySource("mine", {
      top: `import { appendFileSync } from "node:fs";
        const [seen, log] = [new Set(), []];
        console.log("printing on import is allowed");`,
      before:
        'log.push(seen.has(start) ? "hit" : "."); seen.add(start); if (log.length === 31 && !process.argv[1].includes("untimed")) appendFileSync("log", log.join("") + " ")',
    }),
  });
  const { code } = await project.reallyTime(
    ...START_UP,
    "--strategy",
    "./mine.mjs",
    "--class-count",
    "30,40",
    "--depth",
    "2",
  );
  expect(project.results().cells).toMatchObject(
    [30, 40].map((classCount) => ({
      classCount,
      depth: 2,
      importNs: expect.anything(),
      rounds: [{ lookups: classCount }],
    })),
  );
  // One process checked the answers of the first cell. The other two are the samples.
  expect(project.read("log").trim().split(" ").sort()).toEqual([
    ".".repeat(31),
    ...new Array(2).fill(`${".".repeat(30)}hit`),
  ]);
  expect(code).toBe(0);
});

test("an answer that is wrong for one class among many is found", async () => {
  const project = makeProject({
    "mine.mjs": strategySource("mine", {
      top: "const seen = new Set();",
      before: "if (seen.add(start).size === 700) return null",
    }),
  });
  expect((await project.cli(...START_UP, "--strategy", "./mine.mjs", "--class-count", "900")).code).toBe(1);
  expect(project.results().cells).toMatchObject([{ status: "wrong", classCount: 900 }]);
});

test("an own question gets start-up from defineStartUp, and the count from the config", async () => {
  const project = makeProject({
    "lookup-bench.config.ts": `import { defineStartUp } from "lookup-bench";
      const create = () => (type) => type.length;
      export default { classCount: 7, question: { name: "q", reference: create }, strategy: { name: "mine", question: "q", create },
        scenario: defineStartUp({ question: "q", depthless: true, build: ({ classCount }) => ({ queries: Array.from({ length: classCount }, () => [class {}]) }) }) };`,
  });
  await project.cli(...START_UP);
  expect(project.results().cells).toMatchObject([{ question: "q", classCount: 7, depth: null, status: "ok" }]);
});

test.each([
  [["--class-count", "100001"], "limit of 100000"],
  [["--class-count", "60000"], "limit of 200000"],
  [["--class-count", "1-90000", "--depth", "1-99"], "limit of 5000"],
])("%j is refused", async (flags, phrase) => {
  expectRefusal(await makeProject().cli(...START_UP, ...flags), phrase);
});
