// Projects whose benchmarks are written for another library.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { makeProject } from "./project.ts";

export const QUICK = ["--rounds", "1", "--survey-time", "0.02"];

/** `packages` gives, for each name that the files import, the one under which we have installed it. */
export function makeSuite(files, packages = { tinybench: "tinybench" }) {
  const project = makeProject({ ".gitignore": "out/\nnode_modules/\n", ...files });
  mkdirSync(project.path("node_modules"), { recursive: true });
  for (const [name, installed] of Object.entries(packages))
    symlinkSync(join(PACKAGE_ROOT, "node_modules", installed), project.path(`node_modules/${name}`), "junction");
  return project;
}

/** Runs the paths with scripted times, and gives "ok" or the reason for each task, by its group and name. */
export async function outcomesOf(project, ...args) {
  const { code, stderr } = await project.cli("run", ...args, ...QUICK);
  expect(code, stderr).toBeLessThan(2);
  return Object.fromEntries(
    project
      .results()
      .cells.map(({ question, strategy, status, message }) => [
        [...question.split(" › ").slice(1), strategy].join(" › "),
        status === "ok" ? status : `${status}: ${message}`,
      ]),
  );
}

export const refusal = (construct) => expect.stringMatching(new RegExp(`^unsupported: .*${construct}`));

/** `step(from, to)` throws unless the last step has led to `from`. */
export const STEP = `let state = "idle";
  const step = (from, to) => { if (state !== from) throw new Error(\`\${state} before \${to}\`); state = to; };`;

export const tinybenchFile = (tasks, top = "") => `import { Bench } from "tinybench"; ${top}
  const bench = new Bench();
  ${Object.entries(tasks)
    .map(([name, code]) => `bench.add(${JSON.stringify(name)}, ${code});`)
    .join("\n")}
  await bench.run();`;
