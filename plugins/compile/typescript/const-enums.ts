// A const enum leaves no trace at run time: its values are written into the code that uses them.
import { normalize } from "node:path";
import type TypeScript from "typescript-6";
import { typeScript } from "./shipped.ts";

export interface ConstEnum {
  file: string;
  /** As the object of an ordinary enum has them. */
  members: Record<string, string | number>;
}

/** The other files whose const enums are written into this one's code. */
export function inlinedFiles(program: TypeScript.Program, source: TypeScript.SourceFile): string[] {
  const ts = typeScript();
  const checker = program.getTypeChecker();
  const files = new Set<string>();
  const visit = (node: TypeScript.Node): void => {
    const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    if (isAccess && checker.getConstantValue(node) !== undefined) {
      const member = checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
      const origin = member?.valueDeclaration?.getSourceFile();
      if (origin && origin !== source) files.add(normalize(origin.fileName));
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return [...files];
}

export function exportedConstEnum(
  program: TypeScript.Program,
  source: TypeScript.SourceFile,
  name: string,
): ConstEnum | undefined {
  const ts = typeScript();
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(source);
  const exported = module && checker.tryGetMemberInModuleExports(name, module);
  const symbol = exported && exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  if (symbol === undefined || (symbol.flags & ts.SymbolFlags.ConstEnum) === 0) return undefined;
  const [first, ...merged] = symbol.declarations?.filter(ts.isEnumDeclaration) ?? [];
  if (first === undefined) return undefined;
  const members: ConstEnum["members"] = {};
  for (const member of [first, ...merged].flatMap((declaration) => [...declaration.members])) {
    const key = (member.name as TypeScript.Identifier).text;
    const value = checker.getConstantValue(member) as string | number;
    members[key] = value;
    if (typeof value === "number") members[value] = key;
  }
  return { file: normalize(first.getSourceFile().fileName), members };
}
