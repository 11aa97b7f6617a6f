// Reading JavaScript. Every edit that follows from it keeps each line where it is, so that one source map will do.
import {
  type Declaration,
  type Identifier,
  type Literal,
  type Node,
  type Pattern,
  type Position,
  type Program,
  parse,
} from "acorn";
import { ancestor } from "acorn-walk";
import type MagicString from "magic-string";

function parseAs(sourceType: "module" | "script", code: string): Program {
  return parse(code, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, locations: true });
}

export function parseJavaScript(code: string): Program | undefined {
  for (const sourceType of ["module", "script"] as const) {
    try {
      return parseAs(sourceType, code);
    } catch {
      // It may be the other kind.
    }
  }
  return undefined;
}

/** For code that does not parse. */
export function syntaxFaultOf(code: string): { message: string; line: number; column: number } {
  try {
    parseAs("module", code);
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc: Position };
    return { message: message.replace(/ \(\d+:\d+\)$/, ""), line: loc.line, column: loc.column };
  }
  throw new Error("the code has no fault");
}

export function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

export function hasImportOrExport({ body }: Program): boolean {
  return body.some(({ type }) => /^(Import|Export)/.test(type));
}

/** Whether it has `import.meta` or a top-level `await`, which CommonJS has no way to say. */
export function needsToBeModule(program: Program): boolean {
  let needs = false;
  const awaits = (ancestors: Node[]): void => {
    needs ||= !ancestors.some(({ type }) => type.includes("Function"));
  };
  ancestor(program, {
    MetaProperty: ({ meta }) => {
      needs ||= meta.name === "import";
    },
    AwaitExpression: (_node, _state, ancestors) => awaits(ancestors),
    ForOfStatement: (node, _state, ancestors) => node.await && awaits(ancestors),
  });
  return needs;
}

function namesBoundBy(pattern: Pattern | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => namesBoundBy(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesBoundBy);
    case "AssignmentPattern":
      return namesBoundBy(pattern.left);
    case "RestElement":
      return namesBoundBy(pattern.argument);
    default:
      return [];
  }
}

export function declaredNames(declaration: Declaration): string[] {
  const parts = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return parts.flatMap(({ id }) => namesBoundBy(id));
}

export function replaceNode(edits: MagicString, { start, end }: Node, text: string): void {
  edits.overwrite(start, end, text + edits.original.slice(start, end).replace(/[^\n]/g, ""));
}

/** Before the first statement, and after any `#!` line. */
export function addAtTop(edits: MagicString, program: Program, text: string): void {
  edits.appendLeft(program.body[0]?.start ?? 0, text);
}
