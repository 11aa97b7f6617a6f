import { expect, test } from "vitest";
import { parseFlags, readingsOf } from "../../commands/options/parse.ts";
import { findRuntimes } from "../../harness/launching/runtimes.ts";

test.each([
  ["classCount", ["1,000"], [1000]],
  ["classCount", ["100,1,000,10,000"], [100, 1000, 10_000]],
  ["classCount", ["2,500"], [2, 500]],
  ["classCount", ["100,500"], [100, 500]],
  ["classCount", ["2_500", "3k", "4 000"], [2500, 3000, 4000]],
  ["depth", ["1..3"], [1, 2, 3]],
  ["depth", ["1 – 2, 8"], [1, 2, 8]],
  ["depth", ["999-1,000"], [999, 1000]],
  ["programs", "3,000", 3000],
  ["width", "1,000", 1000],
  ["maxTime", "90s", 90],
  ["maxTime", "1.5m", 90],
  ["timeout", "500ms", 0.5],
  ["threshold", "+2.5 %", 2.5],
  ["engine", ["Mitata", "benchmark.js"], ["mitata", "benchmark"]],
  ["preset", "FULL", "full"],
  ["shard", "2 of 4", { index: 2, count: 4 }],
])("%s reads %j", (key, typed, value) => {
  expect(parseFlags({ [key]: typed })).toEqual({ [key]: value });
});

test.each([
  ["classCount", ["2.500"], "must have no point"],
  ["programs", "3.000", "must have no point"],
  ["threshold", "2,5", "must have no comma"],
  ["timeout", "1,5", "must have no comma"],
  ["timeout", "5 days", "number of seconds"],
  ["classCount", ["200,000"], "limit of 100000"],
  ["depth", ["1-"], "whole numbers or ranges"],
  ["depth", ["-1"], "whole numbers or ranges"],
  ["rounds", "1.5", "whole number"],
])("%s refuses %j", (key, typed, cause) => {
  expect(() => parseFlags({ [key]: typed })).toThrow(cause);
});

test.each([
  [{ classCount: ["2,500"] }, ["--class-count 2,500 is read as a list: 2 and 500. For the one number, write 2500."]],
  [{ out: "results.json" }, ["--out results.json is read as a folder, for all the files."]],
  [{ classCount: "100,500" }, ["--class-count 100,500 is read as a list: 100 and 500."]],
  [{ classCount: ["100,500,2000", "1,000", "2", "500"], depth: ["1,4,128"] }, []],
])("the reading of %j is told if it is in doubt", (given, sentences) => {
  expect(readingsOf(given)).toEqual(sentences);
});

test("a runtime's name may be spelled as its makers do, and a far one gets no guess", () => {
  expect(findRuntimes(["Node", "node.js", "nodejs"], ".").map(({ name }) => name)).toEqual(["node"]);
  expect(() => findRuntimes(["Safari"], ".")).toThrow('There is no runtime "Safari". Choose from');
  expect(() => findRuntimes(["fierfox"], ".")).toThrow('Did you mean "firefox"');
});
