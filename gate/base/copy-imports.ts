// A file of the working tree that goes into another tree needs there what it imports.

import { readFileSync } from "node:fs";
import { decodeText } from "../../input/decode-text.ts";
import { copyTree, removeTree } from "../../input/file-tree.ts";
import type { Compiler } from "../../plugins/compile/compiler.ts";
import { resolveSpecifier } from "../../plugins/compile/resolve-specifier.ts";
import type { Tsconfig } from "../../plugins/compile/tsconfig.ts";
import { typeScript } from "../../plugins/compile/typescript/shipped.ts";
import { isForCompiler } from "../../plugins/source-files.ts";

export interface Destination {
  tsconfigOf: (file: string) => Tsconfig;
  /** Puts one of the working tree's files there, and gives its place. Undefined for one that must not go. */
  take: (file: string) => string | undefined;
}

/** Where one import leads, in the working tree and in the other. */
export interface ImportedFile {
  today?: string;
  there: string;
}

/** Puts the file in the place of whatever is there, and of what that was compiled to. */
export function replaceFile(compiler: Compiler, file: string, place: string): void {
  removeTree(place);
  copyTree(file, place);
  compiler.forget([place]);
}

/** Imports of types too, since the code that the file compiles to may depend on them. */
function specifiersIn(file: string): string[] {
  if (!isForCompiler(file)) return [];
  const { importedFiles } = typeScript().preProcessFile(decodeText(readFileSync(file)), true, true);
  return importedFiles.map(({ fileName }) => fileName);
}

function resolveFrom(importer: string, specifier: string, { tsconfigOf }: Destination): string | undefined {
  return resolveSpecifier(specifier, importer, "import", tsconfigOf(importer))?.file;
}

/**
 * For a file that has been copied to `place`. An import that leads to a file of that tree is left to do so, even if the
 * working tree has since renamed it.
 */
export function copyMissingImports(file: string, place: string, destination: Destination): ImportedFile[] {
  return specifiersIn(file).flatMap((specifier) => {
    const today = resolveFrom(file, specifier, destination);
    const there = resolveFrom(place, specifier, destination);
    if (there !== undefined) return [{ today, there }];
    const copy = today && destination.take(today);
    return today && copy ? [{ today, there: copy }, ...copyMissingImports(today, copy, destination)] : [];
  });
}
