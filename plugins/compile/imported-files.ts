import type { AnyNode } from "acorn";
import { simple } from "acorn-walk";
import { type ImportKind, resolveSpecifier } from "./resolve-specifier.ts";
import type { Sources } from "./sources.ts";

export interface Import {
  specifier: string;
  /** Absent if it leads to none. */
  file?: string;
}

/** Every module that the file names in an import or a `require`, whether or not that ever runs. */
export function importsOf(sources: Sources, file: string): Import[] {
  const imports: Import[] = [];
  const note = (node: AnyNode | null | undefined, kind: ImportKind): void => {
    if (node?.type !== "Literal" || typeof node.value !== "string") return;
    const specifier = node.value;
    imports.push({ specifier, file: resolveSpecifier(specifier, file, kind, sources.tsconfigOf(file))?.file });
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
  return imports;
}
