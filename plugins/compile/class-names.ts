import type { Class, ClassExpression, Expression, Identifier, Program } from "acorn";
import { simple } from "acorn-walk";
import type MagicString from "magic-string";

const isNameless = (node: Expression | null | undefined): node is ClassExpression =>
  node?.type === "ClassExpression" && !node.id;

/**
 * esbuild renames a class that refers to itself or shadows another, as in `_Shape` and `Item2`. Its `keepNames` would
 * also slow every closure that a lookup makes, so only the renamed classes and constructors get their names back.
 */
export function restoreClassNames(edits: MagicString, program: Program, source: string): void {
  const written = new Set(source.match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu));
  const originalOf = ({ name }: Identifier): string | undefined => {
    if (written.has(name)) return undefined;
    if (/_default\d*$/.test(name)) return "default";
    const stems = [name, name.replace(/^_/, "")];
    return [0, 1, 2]
      .flatMap((digits) => stems.map((stem) => stem.replace(new RegExp(`\\d{${digits}}$`), "")))
      .find((stem) => written.has(stem));
  };
  const naming = (target: string, name: string): string =>
    `Object.defineProperty(${target},"name",{value:${JSON.stringify(name)}});`;
  const restore = ({ body }: Class, name: string | null | undefined): void => {
    const namesItself = body.body.some(
      (member) => member.type === "MethodDefinition" && member.static && (member.key as Identifier).name === "name",
    );
    if (name && !namesItself) edits.appendLeft(body.start + 1, `static{${naming("this", name)}}`);
  };

  simple(program, {
    Class: (node) => restore(node, node.id && originalOf(node.id)),
    VariableDeclarator: ({ id, init }) => {
      if (id.type !== "Identifier") return;
      if (isNameless(init)) restore(init, originalOf(id));
      // With static fields lowered, it reads `Shape = (_a = class {}, _a.unit = 1, _a)`.
      const first = init?.type === "SequenceExpression" ? init.expressions[0] : undefined;
      if (
        first?.type === "AssignmentExpression" &&
        isNameless(first.right) &&
        !written.has((first.left as Identifier).name)
      )
        restore(first.right, originalOf(id) ?? id.name);
    },
    FunctionDeclaration: ({ id, end }) => {
      const name = id && originalOf(id);
      if (id && name && /^\p{Lu}/u.test(name)) edits.appendLeft(end, naming(id.name, name));
    },
  });
}
