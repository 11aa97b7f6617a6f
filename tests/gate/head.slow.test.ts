// --head, with a strategy of today's that imports what the two revisions have and the working tree may not.
import { expect, test } from "vitest";
import { expectRefusal, makeProject, ONE_CELL } from "../support/project.ts";
import { MEASURED_SLOWER } from "../support/repository.ts";
import { helper, SLOW, strategySource } from "../support/sources.ts";

const importing = (specifier) =>
  strategySource("mine", { top: `import { prepare } from "${specifier}";`, before: "prepare(start, name)" });

/** HEAD^ made lib/f.js slower, and HEAD moved it. */
function afterMove(newPlace, files) {
  const project = makeProject({ "package.json": '{ "type": "module" }', "lib/f.js": helper("") });
  project.commit();
  project.write({ "lib/f.js": SLOW });
  project.commit();
  project.git("mv", "lib/f.js", newPlace);
  project.commit();
  project.write(files);
  return { ...project, gate: (...flags) => project.cli("gate", ...ONE_CELL, ...flags) };
}

test("a file that a later commit moved, through a new helper and a config that imports the strategy", async () => {
  const project = afterMove("lib/moved.js", {
    "lookup-bench.config.js": 'import mine from "./mine.js"; export default { strategy: mine };',
    "mine.js": importing("./between.js"),
    "between.js": 'export { prepare } from "./lib/f.js";',
  });
  expect(await project.gate("--head", "HEAD^")).toMatchObject(MEASURED_SLOWER);
  expect(project.results("out/gate.json").gate.comparisons[0].changedFiles).toEqual(["lib/f.js"]);
  expectRefusal(await project.gate("--head", "HEAD"), /At HEAD, .*Could not resolve ".\/lib\/f.js"/);
});

test("a file that has since become TypeScript, beside a const enum that only today has", async () => {
  const project = afterMove("lib/f.ts", {
    "mine.ts": `import { Level } from "./level.js"; Level.One; ${importing("./lib/f.js")}`,
    "level.ts": "export const enum Level { One }",
  });
  expect(await project.gate("--head", "HEAD^", "--strategy", "./mine.ts")).toMatchObject(MEASURED_SLOWER);
});

test("a cycle through an alias that the head lacks is refused, and not copied for ever", async () => {
  const project = afterMove("lib/moved.js", {
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "mine.js": importing("@/a.js"),
    "a.js": 'import "@/b.js"; export { prepare } from "./lib/f.js";',
    "b.js": 'import "@/a.js";',
  });
  expectRefusal(await project.gate("--head", "HEAD^", "--strategy", "./mine.js"), /At HEAD\^, .*@\/a.js/);
});
