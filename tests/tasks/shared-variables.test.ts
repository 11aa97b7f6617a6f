import { expect, test } from "vitest";
import { neededTasksFinder } from "../../adapters/tasks/worker/shared-variables.ts";

test.each([
  [["() => { p = compile(); }", "() => exec(p)"], ["0"]],
  [["() => cache.set(i++, 1)", "() => cache.get(i++)"], ["0"]],
  [
    ["() => { state.list[0] = 1; }", "() => { copy = state.list; }", "() => copy.length"],
    ["0", "1"],
  ],
  [["() => work(i++)", "() => work(i++)"], []],
  [["() => { sink = a(); }", "() => { sink = b(); }"], []],
  [["() => emitter.on(a)", "() => emitter.on(b)"], []],
  [["() => { const scope = make(); scope.register(a); }", "() => scope.resolve(a)"], []],
  [["() => a === b", "(a) => a"], []],
])("after %j, the last task needs %j", (sources, needed) => {
  const neededBy = neededTasksFinder();
  expect(sources.map((source, index) => neededBy(String(index), source)).at(-1)).toEqual(needed);
});
