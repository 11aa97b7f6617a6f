// What the two sides share although it may differ between them, said plainly.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { distinct } from "../input/collections.ts";
import { decodeText } from "../input/decode-text.ts";
import type { Bundle } from "../plugins/bundle.ts";
import type { BaseTree } from "./base-tree.ts";

const LOCK_FILES = [
  "package-lock.json",
  "npm-shrinkwrap.json",
  "yarn.lock",
  "pnpm-lock.yaml",
  "bun.lock",
  ".gitmodules",
];
const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies", "overrides"];

function dependenciesIn(file: string): string {
  if (!existsSync(file)) return "";
  const text = decodeText(readFileSync(file));
  if (!file.endsWith("package.json")) return text.replaceAll("\r\n", "\n");
  try {
    const manifest = JSON.parse(text);
    return JSON.stringify(DEPENDENCY_FIELDS.map((field) => manifest[field]));
  } catch {
    return text;
  }
}

export function blindSpots(tree: BaseTree, cwd: string, baseBundles: Bundle[]): string[] {
  const changed: string[] = [];
  for (let folder = cwd; tree.isTracked(folder); folder = dirname(folder)) {
    // A lock file that the base lacks is most likely one that git ignores.
    const files = [
      join(folder, "package.json"),
      ...LOCK_FILES.map((name) => join(folder, name)).filter((file) => existsSync(tree.toBase(file))),
    ];
    changed.push(...files.filter((file) => dependenciesIn(file) !== dependenciesIn(tree.toBase(file))));
    if (folder === dirname(folder)) break;
  }
  const borrowed = distinct(baseBundles.flatMap(({ sources }) => [...sources.keys()])).filter((file) =>
    tree.isTracked(file),
  );
  const list = (files: string[]): string =>
    files
      .slice(0, 5)
      .map((file) => relative(cwd, file))
      .join(", ");
  return [
    ...(changed.length > 0
      ? [
          `Dependencies differ from the base (${list(changed)}). Both sides ran with the packages installed now, so that change was not compared.`,
        ]
      : []),
    ...(borrowed.length > 0
      ? [
          `Both sides ran the working tree's ${list(borrowed)}, which the base does not hold (built, ignored or in a submodule). Changes there were not compared.`,
        ]
      : []),
  ];
}
