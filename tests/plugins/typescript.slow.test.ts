// TypeScript must do in the built package what the output of the project's own `tsc` does in plain Node.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { observeInPackage, observeInPlainNode } from "../support/observe.ts";
import { makeProject } from "../support/project.ts";
import { tsc, typeScriptFolder } from "../support/tsc.ts";
import * as CASES from "./typescript-cases.ts";

const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };

const NAMELESS = "the name of a default class with a static field";

const PROJECTS = [
  [7, "commonjs", { module: "commonjs", target: "es2022", preserveConstEnums: true }],
  [7, "commonjs", { module: "nodenext", target: "es2018", ...METADATA }],
  [7, "module", {}],
  [7, "module", { module: "nodenext", target: "es2017", experimentalDecorators: true }],
  [7, "module", { module: "nodenext", target: "es2022", ...METADATA }],
  [6, "module", { module: "esnext", target: "es2015", ...METADATA, useDefineForClassFields: true }],
  [5, "commonjs", { module: "commonjs", target: "es2021", ...METADATA }],
  [5, "commonjs", { module: "node16", strict: true }],
  [5, "commonjs", { ...METADATA, lib: ["esnext"] }],
  [5, "module", { module: "nodenext", target: "es2022", ...METADATA }],
];

function casesFor(major, type, options) {
  const isEs5 = major === 5 && !options.target && !options.module;
  return {
    ...CASES.ANYWHERE,
    ...(!isEs5 && CASES.BEYOND_ES5),
    ...(type === "commonjs" && CASES.COMMONJS_ONLY),
    ...(options.experimentalDecorators ? CASES.LEGACY_DECORATORS : CASES.STANDARD_DECORATORS),
  };
}

function makeTyped(major, type, options) {
  const cases = Object.entries(casesFor(major, type, options));
  // Some cases have type errors.
  const common = { jsx: "react", rootDir: "src", outDir: "built", lib: ["es2022"], noCheck: true };
  const project = makeProject({
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...common, ...options }, include: ["src"] }),
    ...CASES.TYPED_PACKAGE,
  });
  for (const [name, files] of cases) {
    for (const [file, text] of Object.entries(typeof files === "string" ? { "main.ts": files } : files))
      project.write({ [`src/${name}/${file}`]: text });
  }
  symlinkSync(typeScriptFolder(major), project.path("node_modules/typescript"), "junction");
  return { ...project, names: cases.map(([name]) => name), label: `${type} ${JSON.stringify(options)}` };
}

const byCase = (seen) =>
  Object.fromEntries(Object.entries(seen).map(([path, value]) => [path.split("/").at(-2), value]));

test.each([7, 6, 5])("TypeScript %i, in each kind of project", async (major) => {
  const projects = PROJECTS.filter(([version]) => version === major).map((row) => makeTyped(...row));
  // One build for all, since tsc takes longer to start than to compile.
  tsc(projects[0], ["--build", ...projects.map(({ path }) => path("."))], major);

  for (const project of projects) {
    const { names, label } = project;
    const expected = byCase(
      observeInPlainNode(
        project,
        names.map((name) => `built/${name}/main.js`),
      ),
    );
    expect(
      Object.entries(expected).filter(([, value]) => value?.threw),
      label,
    ).toEqual([]);
    expect(Object.keys(expected), label).toHaveLength(names.length);
    const actual = byCase(
      await observeInPackage(
        project,
        names.map((name) => `src/${name}/main.ts`),
      ),
    );
    // docs/loading.md states this difference between TypeScript 6 and 7.
    if (major === 7 && expected[NAMELESS] === "default") expected[NAMELESS] = expect.stringMatching(/^default(_1)?$/);
    expect.soft(actual, label).toEqual(expected);
  }
});
