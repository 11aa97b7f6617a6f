import { existsSync, readdirSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { DEFAULT_QUESTION } from "../lookup/default-question.ts";
import { PACKAGE_ROOT } from "./package-root.ts";
import type { Role } from "./plugin-ref.ts";
import { SOURCE_FOLDERS } from "./shipped-files.ts";

type Kind = Role | "classes" | "starter";

const PLACES: Record<Kind, { folder: string; pattern: RegExp }> = {
  question: { folder: "questions", pattern: /^question\.ts$/ },
  scenario: { folder: "scenarios", pattern: /\.scenario\.ts$/ },
  classes: { folder: "scenarios", pattern: /^real-classes\.ts$/ },
  starter: { folder: "questions", pattern: /^starter\.ts$/ },
  strategy: { folder: "strategies", pattern: /^[^.].*\.ts$/ },
};

/** Built-in plugins are found by their place, in a folder per question. The default question's come first. */
export function builtInFiles(root: string, kind: Kind): string[] {
  const { folder, pattern } = PLACES[kind];
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(root, folder, name))
    .sort((a, b) => Number(basename(b) === DEFAULT_QUESTION) - Number(basename(a) === DEFAULT_QUESTION))
    .flatMap((question) =>
      readdirSync(question)
        .filter((file) => pattern.test(file))
        .map((file) => join(question, file)),
    );
}

export function isBuiltIn(file: string): boolean {
  return SOURCE_FOLDERS.some((folder) => file.startsWith(join(PACKAGE_ROOT, folder) + sep));
}
