// They are skipped where the runtime is missing, but not in CI, which installs them.
import { expect, test } from "vitest";
import { findInstalled } from "../../harness/launching/runtimes.ts";
import { makeProject, ONE_CELL, statusesOf } from "../support/project.ts";
import { strategySource } from "../support/sources.ts";

for (const runtime of ["bun", "deno"]) {
  test.skipIf(!process.env.CI && findInstalled(runtime, ".") === undefined)(
    `on ${runtime}, TypeScript that compiles to CommonJS is checked and timed, and a failure replays`,
    async () => {
      const project = makeProject({
        "tsconfig.json": '{ "compilerOptions": { "module": "commonjs" } }',
        "a.ts": 'export { b } from "./b";',
        "b.ts": 'export { b } from "./c.cjs";',
        "c.cjs": 'exports.b = require("./d.json").b;',
        "d.json": '{ "b": 1 }',
        "mine.ts": strategySource("mine", { top: 'import { b } from "./a"; b.toFixed();' }),
        "kept.mjs": `export default { question: { name: "declaring-class" }, strategy: { name: "s", file: "./s.mjs" },
          runtime: "${runtime}", fails: "printing", parts: [({ create, compareWithReference }) => {
            create(); compareWithReference({}, "m"); compareWithReference({}, "m"); }] };`,
        "s.mjs": strategySource("s", { before: `if (process.versions.${runtime}) console.log(name)` }),
      });
      project.searchTraits();
      expect((await project.reallyTime("run", "--runtime", runtime, "--strategy", "./mine.ts", ...ONE_CELL)).code).toBe(
        0,
      );
      expect(statusesOf(project.results())).toEqual({ mine: "ok" });
      expect(project.results().environment.runtimes).toMatchObject([{ kind: runtime }]);
      expect(await project.cli("check", "--replay", "kept.mjs")).toMatchObject({
        code: 1,
        stdout: expect.stringContaining(`on ${runtime}, s fails printing`),
      });
    },
  );
}
