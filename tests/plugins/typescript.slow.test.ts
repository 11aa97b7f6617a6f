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

test.each(PROJECTS)("TypeScript %i in a %s package, with %j", async (major, type, options) => {
  const cases = Object.entries(casesFor(major, type, options));
  const project = makeProject({
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...options, jsx: "react", rootDir: "src", outDir: "built" },
      include: ["src"],
    }),
    ...CASES.TYPED_PACKAGE,
  });
  for (const [name, files] of cases) {
    for (const [file, text] of Object.entries(typeof files === "string" ? { "main.ts": files } : files))
      project.write({ [`src/${name}/${file}`]: text });
  }
  symlinkSync(typeScriptFolder(major), project.path("node_modules/typescript"), "junction");
  // Some cases have type errors.
  tsc(project, ["--noCheck"], major);

  const byCase = (seen) =>
    Object.fromEntries(Object.entries(seen).map(([path, value]) => [path.split("/").at(-2), value]));
  const expected = byCase(
    observeInPlainNode(
      project,
      cases.map(([name]) => `built/${name}/main.js`),
    ),
  );
  expect(Object.entries(expected).filter(([, value]) => value?.threw)).toEqual([]);
  expect(Object.keys(expected)).toHaveLength(cases.length);
  const actual = byCase(
    await observeInPackage(
      project,
      cases.map(([name]) => `src/${name}/main.ts`),
    ),
  );
  // docs/loading.md states this difference between TypeScript 6 and 7.
  if (major === 7 && expected[NAMELESS] === "default") expected[NAMELESS] = expect.stringMatching(/^default(_1)?$/);
  expect(actual).toEqual(expected);
});
