// What the compiler knows of the files around the one that it compiles. Const enums, re-exported types and decorator
// metadata all depend on those.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type TypeScript from "typescript-6";
import { decodeText } from "../../../input/decode-text.ts";
import { PACKAGE_ROOT } from "../../package-root.ts";
import { isFile, isInstalled, isTypeScript } from "../../source-files.ts";
import { resolveSpecifier } from "../resolve-specifier.ts";
import type { Tsconfig } from "../tsconfig.ts";
import type { Options } from "./options.ts";
import { typeScript } from "./shipped.ts";

const OUR_TYPES = {
  resolvedFileName: join(PACKAGE_ROOT, "dist", "types", "commands", "index.d.ts"),
  extension: ".d.ts",
};
const IS_MODULE = /^\s*(import|export)\b/m;
const ADDS_TO_OTHERS = /\bdeclare\s+(global|module)\b/;

function readText(file: string): string | undefined {
  return isFile(file) ? decodeText(readFileSync(file)) : undefined;
}

/** Whether other files see its declarations without importing it. */
function declaresGlobals(file: string): boolean {
  const text = isTypeScript(file) ? readText(file) : undefined;
  return text !== undefined && (!IS_MODULE.test(text) || ADDS_TO_OTHERS.test(text));
}

/** The files of one tsconfig under one set of options. It grows by each file that it is asked for. */
export class GrowingProgram {
  readonly #tsconfig: Tsconfig;
  readonly #options: TypeScript.CompilerOptions;
  readonly #roots: string[];
  readonly #host: TypeScript.CompilerHost;
  readonly #parsed = new Map<string, TypeScript.SourceFile | undefined>();
  readonly #resolved = new Map<string, TypeScript.ResolvedModuleFull | undefined>();
  #program: TypeScript.Program | undefined;

  constructor(tsconfig: Tsconfig, compilerOptions: Options) {
    const ts = typeScript();
    const { path, patterns = { files: [] } } = tsconfig;
    const folder = path === undefined ? ts.sys.getCurrentDirectory() : dirname(path);
    // An option that this version does not know is left out.
    const parsed = ts.parseJsonConfigFileContent({ ...patterns, compilerOptions }, ts.sys, folder, undefined, path);
    this.#tsconfig = tsconfig;
    this.#options = { ...parsed.options, suppressOutputPathCheck: true };
    this.#roots = parsed.fileNames.filter(declaresGlobals);
    this.#host = this.#createHost();
  }

  including(files: string[]): TypeScript.Program {
    const lacking = files.filter((file) => this.#program?.getSourceFile(file) === undefined);
    if (this.#program === undefined || lacking.length > 0) {
      this.#roots.push(...lacking);
      this.#program = typeScript().createProgram([...this.#roots], this.#options, this.#host, this.#program);
    }
    return this.#program;
  }

  forget(files: string[]): void {
    for (const file of files) this.#parsed.delete(file.replaceAll("\\", "/"));
    this.#resolved.clear();
    this.#program = undefined;
  }

  #createHost(): TypeScript.CompilerHost {
    const ts = typeScript();
    const host = ts.createCompilerHost(this.#options);
    const parse = host.getSourceFile;
    host.readFile = readText;
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.getSourceFile = (file, ...rest) => {
      if (!this.#parsed.has(file)) this.#parsed.set(file, parse(file, ...rest));
      return this.#parsed.get(file);
    };
    host.resolveModuleNameLiterals = (literals, importer, _reference, _options, source) =>
      literals.map((literal) => {
        if (literal.text === "lookup-bench")
          return { resolvedModule: this.#mayNeedOurTypes(source) ? OUR_TYPES : undefined };
        const mode = ts.getModeForUsageLocation(source, literal, this.#options);
        const key = JSON.stringify([dirname(importer), literal.text, mode]);
        if (!this.#resolved.has(key)) this.#resolved.set(key, this.#resolve(literal.text, importer, mode));
        return { resolvedModule: this.#resolved.get(key) };
      });
    return host;
  }

  /** They take longer to read than all the rest of a small project. */
  #mayNeedOurTypes({ statements }: TypeScript.SourceFile): boolean {
    return this.#options.emitDecoratorMetadata === true || statements.some(typeScript().isExportDeclaration);
  }

  /** To the TypeScript that will run, or else to the declarations that `tsc` finds, or those beside the JavaScript. */
  #resolve(
    specifier: string,
    importer: string,
    mode: TypeScript.ResolutionMode,
  ): TypeScript.ResolvedModuleFull | undefined {
    const find = (name: string): TypeScript.ResolvedModuleFull | undefined =>
      typeScript().resolveModuleName(name, importer, this.#options, this.#host, undefined, undefined, mode)
        .resolvedModule;
    const aliases = isInstalled(importer) ? [] : this.#tsconfig.aliasesOf(specifier);
    const running = resolveSpecifier(specifier, importer, "import", this.#tsconfig)?.file;
    const names = [...aliases, specifier];
    if (running !== undefined && isTypeScript(running)) names.unshift(running);
    else if (running !== undefined) names.push(running);
    const found = names.map(find).find(Boolean);
    if (found === undefined || !isTypeScript(found.resolvedFileName)) return found;
    // No more than this, since `tsc` writes nothing for a file that it takes for a package's.
    return { resolvedFileName: found.resolvedFileName, extension: found.extension };
  }
}
