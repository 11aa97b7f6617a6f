import type { AnyNode } from "acorn";
import { simple } from "acorn-walk";
import { type ImportKind, resolveSpecifier } from "./resolve-specifier.ts";
import type { Sources } from "./sources.ts";

/** Every file that the file names in an import or a `require`, whether or not that ever runs. */
export function importedFiles(sources: Sources, file: string): string[] {
  const files: string[] = [];
  const note = (specifier: AnyNode | null | undefined, kind: ImportKind): void => {
    if (specifier?.type !== "Literal" || typeof specifier.value !== "string") return;
    const target = resolveSpecifier(specifier.value, file, kind, sources.tsconfigOf(file));
    if (target) files.push(target.file);
  };
  const noteSource = ({ source }: { source?: AnyNode | null }): void => note(source, "import");
  simple(sources.read(file).program, {
    ImportDeclaration: noteSource,
    ImportExpression: noteSource,
    ExportAllDeclaration: noteSource,
    ExportNamedDeclaration: noteSource,
    CallExpression: ({ callee, arguments: [specifier] }) => {
      if (callee.type === "Identifier" && callee.name === "require") note(specifier, "require");
    },
  });
  return files;
}
