// The base's side must run the base's code, however the strategy reaches it.
import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { helper, makeRepository, SLOW } from "../support/repository.ts";

const SLOWER = { code: 1, stdout: expect.stringContaining("mine is slower") };
const from = (specifier) => `export { prepare } from "${specifier}";`;
const versions = { "walk/fast.ts": helper(""), "walk/slow.ts": SLOW };

test.each([
  ["package.json imports", "#walk", "package.json", (file) => ({ imports: { "#walk": `./walk/${file}` } })],
  ["tsconfig paths", "@w", "tsconfig.json", (file) => ({ compilerOptions: { paths: { "@w": [`./walk/${file}`] } } })],
  ["a workspace package's exports", "walk", "walk/package.json", (file) => ({ exports: `./${file}` })],
])("a slowdown through %s is caught", async (_, specifier, manifest, pointingAt) => {
  const files = { ...versions, "helper.ts": from(specifier), [manifest]: JSON.stringify(pointingAt("fast.ts")) };
  const repository = makeRepository(".", files);
  mkdirSync(repository.path("node_modules"));
  symlinkSync(repository.path("walk"), repository.path("node_modules/walk"), "junction");
  repository.write({ [manifest]: JSON.stringify(pointingAt("slow.ts")) });
  expect(await repository.gate()).toMatchObject(SLOWER);
});

test.each([
  ["git sees the move", "moved.ts", true],
  ["it keeps its name", "mine.ts", false],
])("a moved strategy is compared when %s", async (_, name, isStaged) => {
  const repository = makeRepository("a", { "b/helper.ts": SLOW });
  renameSync(repository.path("a/mine.ts"), repository.path(`b/${name}`));
  if (isStaged) repository.git("add", ".");
  const selection = ["--strategy", `./b/${name}`, "--scenario", "empty-chain", "--depth", "2"];
  expect(await repository.gate(...selection)).toMatchObject(SLOWER);
});

test("ignored build output is the working tree's on both sides, with a warning", async () => {
  const repository = makeRepository(".", { "helper.ts": from("./dist/built.js"), "dist/built.js": helper("") });
  expect(await repository.gate()).toMatchObject({ code: 0, stdout: expect.stringContaining("dist/built.js") });
});

const registry = (more) => `export const known = new Set();
${helper(`if (known.size === 0) throw new Error("nothing is registered"); ${more}`)}`;
const MODELS = 'import { known } from "./helper.ts"; export class Model { save() {} } known.add(Model);';
const CLASSES = ["--classes", "./models.ts"];

test("classes register with the same copy of a changed module that the strategy reads", async () => {
  const repository = makeRepository(".", { "helper.ts": registry(""), "models.ts": MODELS });
  repository.write({ "helper.ts": registry("globalThis.trace = new Error().stack;") });
  const outcome = await repository.gate(...CLASSES);
  expect(outcome).toMatchObject(SLOWER);
  expect(outcome.stdout).toContain("both import helper.ts");
});

test("classes that need today's version of such a module get it, with a warning", async () => {
  const repository = makeRepository();
  repository.write({ "helper.ts": `export const known = new Set(); ${SLOW}`, "models.ts": MODELS });
  const outcome = await repository.gate(...CLASSES);
  expect(outcome).toMatchObject(SLOWER);
  expect(outcome.stdout).toContain("need today's helper.ts");
});
