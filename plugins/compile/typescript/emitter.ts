// TypeScript and JSX to JavaScript, one file at a time, as `tsc` would write it.
import type TypeScript from "typescript-6";
import { InputError } from "../../../input/input-error.ts";
import type { Format } from "../../compiled.ts";
import { declaredFormat } from "../../source-files.ts";
import type { Tsconfig } from "../tsconfig.ts";
import { type ConstEnum, exportedConstEnum, inlinedFiles } from "./const-enums.ts";
import { type Options, optionsFor } from "./options.ts";
import { GrowingProgram } from "./programs.ts";
import { typeScript } from "./shipped.ts";

// "Type 'Set' can only be iterated through when using the '--downlevelIteration' flag", and its older wordings.
const NEEDS_REAL_ITERATION = [2802, 2461, 2495];

export interface Emitted {
  code: string;
  map: string;
  format: Format;
  /** Its source has neither an import nor an export. */
  isScript: boolean;
  /** The files whose const enums are written into it. */
  inlined: string[];
}

function faultAt(source: TypeScript.SourceFile, file: string, position: number, text: string): InputError {
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  return new InputError(`${file}:${line + 1}:${character + 1}: ${text}`);
}

function findParameterDecorator(node: TypeScript.Node): TypeScript.Node | undefined {
  const ts = typeScript();
  return ts.isParameter(node) && ts.getDecorators(node) ? node : ts.forEachChild(node, findParameterDecorator);
}

function refuseFaults(program: TypeScript.Program, source: TypeScript.SourceFile, file: string): void {
  const [fault] = program.getSyntacticDiagnostics(source);
  if (fault) {
    const text = typeScript().flattenDiagnosticMessageText(fault.messageText, " ");
    throw faultAt(source, file, fault.start, `${text} Correct the file.`);
  }
  // `tsc` reports this only when it checks types, and would leave the decorator out.
  const stray = !program.getCompilerOptions().experimentalDecorators && findParameterDecorator(source);
  if (stray)
    throw faultAt(
      source,
      file,
      stray.pos,
      'A decorator on a parameter needs "experimentalDecorators". Set it in the tsconfig.',
    );
}

function isModule({ statements }: TypeScript.SourceFile): boolean {
  const ts = typeScript();
  const isExported = (node: TypeScript.Node): boolean =>
    ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  return statements.some(
    (node) =>
      ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isExportAssignment(node) || isExported(node),
  );
}

/** Versions before 5.5 could be told to run a module of which only types are imported. */
function keepingEveryImport({
  factory,
}: TypeScript.TransformationContext): TypeScript.Transformer<TypeScript.SourceFile> {
  return (source) => {
    const statements = source.statements.flatMap((node) =>
      typeScript().isImportDeclaration(node) && node.importClause?.isTypeOnly === false
        ? [node, factory.createImportDeclaration(undefined, undefined, node.moduleSpecifier)]
        : [node],
    );
    return factory.updateSourceFile(source, statements);
  };
}

export class Emitter {
  readonly #programs = new Map<string, GrowingProgram>();

  emit(file: string, tsconfig: Tsconfig, asModule: boolean): Emitted {
    const { format, options } = optionsFor(file, tsconfig, asModule);
    if (this.#iteratesBeyondEs5(file, tsconfig, options)) options.downlevelIteration = true;
    if (!asModule && declaredFormat(file) === "module" && this.#importsByRequire(file, tsconfig, options))
      Object.assign(options, { module: "nodenext", moduleResolution: "nodenext" });
    const program = this.#programOf([file], tsconfig, options);
    const source = program.getSourceFile(file) as TypeScript.SourceFile;
    refuseFaults(program, source, file);

    const emitted: Emitted = {
      code: "",
      map: "",
      format,
      isScript: !isModule(source),
      inlined: inlinedFiles(program, source),
    };
    const keep = (name: string, text: string): void => {
      if (name.endsWith(".map")) emitted.map = text;
      else emitted.code = text.replace(/\/\/# sourceMappingURL=.*$/, "");
    };
    const keepsImports = options.preserveValueImports || /preserve|error/.test(String(options.importsNotUsedAsValues));
    program.emit(source, keep, undefined, false, { before: keepsImports ? [keepingEveryImport] : [] });
    if (emitted.map === "")
      throw new InputError(`${file} holds only declarations, and no code to run. Import it with "import type".`);
    return emitted;
  }

  constEnumOf(file: string, tsconfig: Tsconfig, asModule: boolean, name: string): ConstEnum | undefined {
    const program = this.#programOf([file], tsconfig, optionsFor(file, tsconfig, asModule).options);
    return exportedConstEnum(program, program.getSourceFile(file) as TypeScript.SourceFile, name);
  }

  /** Reads files that share their options all at once, which is quicker than one by one as each is asked for. */
  readAhead(files: [string, ...string[]], tsconfig: Tsconfig): void {
    this.#programOf(files, tsconfig, optionsFor(files[0], tsconfig, false).options);
  }

  /** For files that have been replaced. */
  forget(files: string[]): void {
    for (const program of this.#programs.values()) program.forget(files);
  }

  #programOf(files: string[], tsconfig: Tsconfig, options: Options): TypeScript.Program {
    const key = JSON.stringify([tsconfig.path, options]);
    const program = this.#programs.get(key) ?? new GrowingProgram(tsconfig, options);
    this.#programs.set(key, program);
    return program.including(files);
  }

  /** Only for Node does `tsc` give an ES module's `import a = require()` a `require` of its own. */
  #importsByRequire(file: string, tsconfig: Tsconfig, options: Options): boolean {
    const { isImportEqualsDeclaration, isExternalModuleReference } = typeScript();
    const statements = this.#programOf([file], tsconfig, options).getSourceFile(file)?.statements ?? [];
    return statements.some(
      (node) => isImportEqualsDeclaration(node) && isExternalModuleReference(node.moduleReference),
    );
  }

  /** `tsc` refuses a loop over a Map or Set under ES5. What it writes for one would skip every item in silence. */
  #iteratesBeyondEs5(file: string, tsconfig: Tsconfig, options: Options): boolean {
    if (options.target !== "es5" || options.downlevelIteration) return false;
    const checking = this.#programOf([file], tsconfig, { ...options, noCheck: false, noLib: false, lib: ["esnext"] });
    const faults = checking.getSemanticDiagnostics(checking.getSourceFile(file));
    return faults.some(({ code }) => NEEDS_REAL_ITERATION.includes(code));
  }
}
