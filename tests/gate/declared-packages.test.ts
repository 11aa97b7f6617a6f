import { expect, test } from "vitest";
import { Declarations } from "../../gate/changes/declared-packages.ts";
import { makeProject } from "../support/project.ts";

const npm = (a, b) => ({
  packages: { "node_modules/@s/a": { version: a }, "node_modules/b/node_modules/ab": { version: b } },
});

test.each([
  ["package-lock.json", (a, b) => JSON.stringify(npm(a, b), null, 2)],
  ["npm-shrinkwrap.json", (a, b) => JSON.stringify(npm(a, b))],
  ["yarn.lock", (a, b) => `"@s/a@npm:^1":\n  version: ${a}\n\nab@^1:\n  version "${b}"\n`],
  ["pnpm-lock.yaml", (a, b) => `packages:\n\n  '@s/a@${a}':\n    resolution: {integrity: ${a}}\n\n  ab@${b}: {}\n`],
  [
    "pnpm-lock.yaml",
    (a, b) => `dependencies:\n  '@s/a': ${a}\n\npackages:\n\n  /@s/a/${a}:\n    dev: true\n\n  /ab/${b}: {}\n`,
  ],
  ["package-lock.json", (a, b) => JSON.stringify({ dependencies: { "@s/a": { version: a }, ab: { version: b } } })],
  ["bun.lock", (a, b) => `{\n  "packages": {\n    "@s/a": ["@s/a@${a}", ""],\n    "ab": ["ab@${b}", ""],\n  }\n}`],
  ["patches/@s+a+1.0.0.patch", (a) => a],
  ["package.json", (a, b) => JSON.stringify({ overrides: { "@s/a": a, ab: b } })],
])("%s tells the package that changed from the one that did not", (file, text) => {
  const rootWith = (a, b) => makeProject({ [file]: text(a, b) }).path(".");
  const differs = (a, b) => !new Declarations([rootWith("1.0.0", "1.0.0"), rootWith(a, b)]).areAlike("@s/a", ["."]);
  expect(differs("1.0.1", "1.0.0")).toBe(true);
  expect(differs("1.0.0", "1.0.1")).toBe(false);
});

test.each([
  ["mine@3.1.0", true],
  ["mine@file+packages+mine", false],
])("beside a workspace's package of its name, pnpm's %s is the same on both sides: %s", (folder, isSame) => {
  const file = `node_modules/.pnpm/${folder}/node_modules/mine/index.js`;
  const project = makeProject({ "package.json": '{ "dependencies": { "mine": "workspace:*" } }', [file]: "" });
  const declarations = new Declarations([project.path("."), project.path(".")]);
  expect(declarations.haveSameFile(project.path(file), ["."], false)).toBe(isSame);
});
