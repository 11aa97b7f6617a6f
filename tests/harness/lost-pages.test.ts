import { expect, test } from "vitest";
import { retryingLostPages } from "../../harness/timing/repeat-heats.ts";

const lost = { failure: { status: "error", page: "lost" } };
const wrong = { failure: { status: "wrong", message: "it gave null" } };
const [early, late] = [{ timing: { ns: 1 } }, { timing: { ns: 2 } }];

test.each([
  ["a lost page has the heat repeated", "chromium", [lost, early], [late, late], [late, late]],
  ["a page that is lost twice fails", "chromium", [lost, early], [lost, late], [lost, late]],
  ["a wrong answer is not forgiven", "chromium", [lost, wrong], [late, late], [late, wrong]],
  ["a sound heat is not repeated", "firefox", [early, early], [late, late], [early, early]],
  ["a process gets no second try", "node", [lost, early], [late, late], [lost, early]],
])("%s", async (_, kind, first, second, expected) => {
  const tries = [first, second];
  const members = [0, 1].map(() => ({ cell: { runtime: { kind } } }));
  expect(await retryingLostPages(async () => tries.shift())(members, 0)).toEqual(expected);
});
