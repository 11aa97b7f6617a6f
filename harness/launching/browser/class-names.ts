import type { Class, ClassExpression, Expression, Identifier, Pattern, Program } from "acorn";
import { ancestor } from "acorn-walk";
import type MagicString from "magic-string";

const isNameless = (node: Expression | null | undefined): node is ClassExpression =>
  node?.type === "ClassExpression" && !node.id;

const isConstructorName = (name: string): boolean => /^\p{Lu}/u.test(name);

const nameDescriptor = (name: string): string => `"name",{value:${JSON.stringify(name)}}`;

/**
 * esbuild renames a class that refers to itself or shadows another, as in `_Shape` and `Item2`. Its `keepNames` would
 * also slow every closure that a call makes, so only the renamed classes and constructors get their names back.
 */
export function restoreClassNames(edits: MagicString, program: Program, sourceAt: (position: number) => string): void {
  const words = new Map<string, Set<string>>();
  const writtenAround = ({ start }: Identifier): Set<string> => {
    const source = sourceAt(start);
    if (!words.has(source)) words.set(source, new Set(source.match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu)));
    return words.get(source) as Set<string>;
  };
  const originalOf = (id: Identifier): string | undefined => {
    const { name } = id;
    const written = writtenAround(id);
    if (written.has(name)) return undefined;
    if (/_default\d*$/.test(name)) return "default";
    const stems = [name, name.replace(/^_/, "")];
    return [0, 1, 2]
      .flatMap((digits) => stems.map((stem) => stem.replace(new RegExp(`\\d{${digits}}$`), "")))
      .find((stem) => written.has(stem));
  };
  const naming = (target: string, name: string): string => `Object.defineProperty(${target},${nameDescriptor(name)});`;
  const restore = ({ body }: Class, name: string | null | undefined): void => {
    const namesItself = body.body.some(
      (member) => member.type === "MethodDefinition" && member.static && (member.key as Identifier).name === "name",
    );
    if (name && !namesItself) edits.appendLeft(body.start + 1, `static{${naming("this", name)}}`);
  };

  const restoreBound = (id: Pattern, value: Expression | null | undefined): void => {
    if (id.type !== "Identifier") return;
    if (isNameless(value)) restore(value, originalOf(id));
    const name = value?.type === "FunctionExpression" && originalOf(value.id ?? id);
    if (name && isConstructorName(name))
      edits.appendRight(value.start, "Object.defineProperty(").appendLeft(value.end, `,${nameDescriptor(name)})`);
    // With static fields lowered, it reads `Shape = (_a = class {}, _a.unit = 1, _a)`.
    const first = value?.type === "SequenceExpression" ? value.expressions[0] : undefined;
    if (
      first?.type === "AssignmentExpression" &&
      isNameless(first.right) &&
      !writtenAround(id).has((first.left as Identifier).name)
    )
      restore(first.right, originalOf(id) ?? id.name);
  };

  ancestor(program, {
    Class: (node) => restore(node, node.id && originalOf(node.id)),
    VariableDeclarator: ({ id, init }) => restoreBound(id, init),
    // A module that a bundle loads lazily declares its variables first, and assigns them later.
    AssignmentExpression: ({ left, right }, _state, ancestors) => {
      if (ancestors.at(-2)?.type === "ExpressionStatement") restoreBound(left, right);
    },
    FunctionDeclaration: ({ id, end }) => {
      const name = id && originalOf(id);
      if (id && name && isConstructorName(name)) edits.appendLeft(end, naming(id.name, name));
    },
  });
}
