import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../plugins/package-root.ts";
import { makeProject } from "./support/project.ts";

// As in docs/architecture.md.
const MAY_IMPORT = {
  input: [],
  lookup: [],
  strategies: ["lookup", "questions"],
  questions: ["lookup"],
  scenarios: ["lookup", "questions"],
  results: ["input"],
  plugins: ["input", "lookup"],
  harness: ["input", "plugins", "results"],
  adapters: ["input", "lookup", "plugins", "results", "harness"],
  gate: ["input", "lookup", "plugins", "results", "harness", "adapters"],
  reports: ["input", "results"],
  commands: [
    "input",
    "lookup",
    "strategies",
    "questions",
    "scenarios",
    "results",
    "plugins",
    "harness",
    "adapters",
    "gate",
    "reports",
  ],
};

test("the linter refuses every import against the layout and no other, and a cycle even of types", () => {
  const folders = [...Object.keys(MAY_IMPORT), "scripts"];
  const probes = Object.keys(MAY_IMPORT).flatMap((from) =>
    folders
      .filter((to) => to !== from)
      .flatMap((to) => [
        { file: `${from}/${to}.ts`, path: `../${to}/a.ts`, isAllowed: MAY_IMPORT[from].includes(to) },
        { file: `${from}/a/b/${to}.ts`, path: `../../../${to}/a/b.ts`, isAllowed: MAY_IMPORT[from].includes(to) },
      ]),
  );
  const project = makeProject({
    "input/one.ts": 'import type { Two } from "./two.ts";\nexport type One = Two[];\n',
    "input/two.ts": 'import type { One } from "./one.ts";\nexport type Two = One[];\n',
    "package.json": "{}",
    "biome.json": readFileSync(join(PACKAGE_ROOT, "biome.json")),
    ...Object.fromEntries(probes.map(({ file, path }) => [file, `import { a } from "${path}";\n\na();\n`])),
  });
  const biome = join(PACKAGE_ROOT, "node_modules", ".bin", "biome");
  const flags = ["--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(biome, ["lint", ...flags], { cwd: project.path("."), encoding: "utf8" });
  const refused = ({ file }) => new RegExp(`noRestrictedImports,file=([^,]*/)?${file},`).test(stdout);
  expect(probes.filter(refused)).toEqual(probes.filter(({ isAllowed }) => !isAllowed));
  expect(stdout).toMatch(/noImportCycles,file=[^,]*one.ts/);
});

test("no two folders of the harness import each other", () => {
  const root = join(PACKAGE_ROOT, "harness");
  const folderOf = (file) => (file.includes(sep) ? file.split(sep)[0] : undefined);
  const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts") && folderOf(file));
  const links = files.flatMap((file) =>
    [...readFileSync(join(root, file), "utf8").matchAll(/"(\.[^"]+\.ts)"/g)].map(([, path]) => ({
      from: folderOf(file),
      to: folderOf(join(dirname(file), path)),
    })),
  );
  expect(links).toContainEqual({ from: "timing", to: "launching" });
  const isReturned = ({ from, to }) => from !== to && links.some((other) => other.from === to && other.to === from);
  expect(links.filter(isReturned)).toEqual([]);
});
