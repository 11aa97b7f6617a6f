import { expect, test } from "vitest";
import { buildMapOf } from "../../plugins/compile/source-maps.ts";
import { makeProject } from "../support/project.ts";

// Its first line comes from the third line of its source.
const map = (source, more = {}) => JSON.stringify({ version: 3, sources: [source], mappings: "AAEA", ...more });
const BUILT = "a();\n//# sourceMappingURL=a.js.map\n";
const inline = `a();\n//# sourceMappingURL=data:application/json,${encodeURIComponent(map("../src/a b.ts"))}`;

test.each([
  ["beside the file", { "dist/a.js.map": map("../src/a b.ts") }],
  ["with an encoded name", { "dist/a.js.map": map("../src/a%20b.ts") }],
  ["with a root", { "dist/a.js.map": map("a b.ts", { sourceRoot: "../src" }) }],
  ["from webpack", { "dist/a.js.map": map("webpack://name/./src/a b.ts") }],
  ["without a comment", { "dist/a.js": "a();", "dist/a.js.map": map("../src/a b.ts") }],
  ["inside the file", { "dist/a.js": inline }],
  [
    "of another build's output",
    {
      "dist/a.js.map": map("../stage/a.js"),
      "stage/a.js": `\n\n${BUILT}`,
      "stage/a.js.map": map("../src/a b.ts", { mappings: ";;AAEA" }),
    },
  ],
])("a map %s is followed", (_, files) => {
  const project = makeProject({ "src/a b.ts": "", "dist/a.js": BUILT, ...files });
  const found = buildMapOf(project.path("dist/a.js"));
  expect(found.sources).toEqual([project.path("src/a b.ts")]);
  expect(found.placeOf(1, 0)).toMatchObject({ file: project.path("src/a b.ts"), line: 3 });
});

test.each([
  ["is missing", {}],
  ["is no JSON", { "dist/a.js.map": "{" }],
  ["names a source that is gone", { "dist/a.js.map": map("../src/gone.ts") }],
  ["names the file itself", { "dist/a.js.map": map("a.js") }],
])("a built file whose map %s stands for itself", (_, files) => {
  expect(buildMapOf(makeProject({ "dist/a.js": BUILT, ...files }).path("dist/a.js"))).toBeUndefined();
});
