import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../plugins/package-root.ts";
import { makeProject } from "../support/project.ts";
import { tsc } from "../support/tsc.ts";

// The files of the reader's own project that the samples import.
const READERS_FILES = {
  "package.json": '{ "type": "module" }',
  "src/reflect.ts": "export declare function findOwner(start: object, name: string | symbol): object | undefined;",
  "src/schema.ts": "export declare function buildSchema(): object;",
  "src/store.ts": `export declare class Store {
    define(target: object, key: string | symbol, value: unknown): void;
    get(target: object, key: string | symbol): unknown;
  }`,
};

const DOCS = readdirSync(join(PACKAGE_ROOT, "docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", "CHANGELOG.md", ...DOCS.map((name) => `docs/${name}`)];

function samples() {
  return PAGES.flatMap((page) =>
    [...readFileSync(join(PACKAGE_ROOT, page), "utf8").matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms)].map(
      ([, code], index) => [`${page.replace(/\W/g, "-")}-${index + 1}.ts`, code],
    ),
  );
}

test.each([5, 7])("every sample in the manual passes tsc --strict of TypeScript %i", (major) => {
  const files = Object.fromEntries(samples());
  expect(Object.keys(files).length).toBeGreaterThan(5);
  const project = makeProject({ ...READERS_FILES, ...files });
  mkdirSync(project.path("node_modules"));
  symlinkSync(PACKAGE_ROOT, project.path("node_modules/lookup-bench"), "junction");
  symlinkSync(join(PACKAGE_ROOT, "node_modules", "sinon"), project.path("node_modules/sinon"), "junction");
  const flags = [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--allowImportingTsExtensions",
    "--skipDefaultLibCheck",
    ...["--lib", "es2022,webworker"],
  ];
  expect(tsc(project, [...flags, ...Object.keys(files)], major)).toBe("");
});

test.each(PAGES)("every link in %s leads to a file, and to a heading in it", (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const from = join(PACKAGE_ROOT, page);
  const broken = [...readFileSync(from, "utf8").matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(from, "..", path) : from;
      return !existsSync(file) || (anchor !== "" && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
