// Each file read, turned into JavaScript and parsed, once.
import { readFileSync } from "node:fs";
import type { Program } from "acorn";
import { memoize } from "../../input/collections.ts";
import { decodeText } from "../../input/decode-text.ts";
import { InputError } from "../../input/input-error.ts";
import type { Format } from "../compiled.ts";
import { declaredFormat, isTypeScript } from "../source-files.ts";
import { emittedPlaceFinder } from "./source-maps.ts";
import { hasImportOrExport, needsToBeModule, parseJavaScript, syntaxFaultOf } from "./syntax.ts";
import { type Tsconfig, tsconfigFinder } from "./tsconfig.ts";
import type { ConstEnum } from "./typescript/const-enums.ts";
import { type Emitted, Emitter } from "./typescript/emitter.ts";
import { precompiled } from "./typescript/precompiled.ts";

export interface Source {
  file: string;
  /** JavaScript: the file's own text unless it has a `map`. */
  code: string;
  map?: string;
  program: Program;
  format: Format;
  /** Node could not read or parse the file, or would take it for the other format. */
  isForeign: boolean;
  /** The files whose const enums are written into its code. */
  inlined: string[];
}

function formatOfCode(file: string, code: string, program: Program, emitted?: Emitted): Format {
  if (hasImportOrExport(program) || needsToBeModule(program)) return "module";
  if (isTypeScript(file) && /^module\.exports =/m.test(code)) return "commonjs";
  const usual = declaredFormat(file) ?? "commonjs";
  if (emitted === undefined || emitted.isScript) return usual;
  // A module that imported only types may yet export in the manner of CommonJS.
  return emitted.format === "module" && /\bexports\b/.test(code) ? usual : emitted.format;
}

/** TypeScript leaves some faults, such as a name that is declared twice, to its type checker. */
function refuseEmitted(file: string, { code, map }: Emitted): never {
  const { message, line, column } = syntaxFaultOf(code);
  const place = emittedPlaceFinder(file, map)(line, column);
  throw new InputError(`${file}:${place?.line ?? 1}: ${message}. Correct the file.`);
}

export class Sources {
  readonly tsconfigOf: (file: string) => Tsconfig = tsconfigFinder();
  /** By text, since most files are the same on both sides of a gate. Nothing may change a tree. */
  readonly parse: (code: string) => Program | undefined = memoize(parseJavaScript);
  readonly #sources = new Map<string, Source>();
  readonly #emitter = new Emitter();
  readonly #asModules: boolean;

  /** `asModules` keeps TypeScript an ES module where `tsc` would write CommonJS. */
  constructor(asModules: boolean) {
    this.#asModules = asModules;
  }

  read(file: string): Source {
    const source = this.#sources.get(file) ?? this.#readAnew(file);
    this.#sources.set(file, source);
    return source;
  }

  /** Only if it has been read. */
  known(file: string): Source | undefined {
    return this.#sources.get(file);
  }

  constEnumOf(file: string, name: string): ConstEnum | undefined {
    return this.#emitter.constEnumOf(file, this.tsconfigOf(file), this.#asModules, name);
  }

  /** For files that have been replaced. */
  forget(files: string[]): void {
    for (const file of files) this.#sources.delete(file);
    this.#emitter.forget(files);
  }

  #readAnew(file: string): Source {
    const bytes = readFileSync(file);
    const text = decodeText(bytes);
    const program = isTypeScript(file) ? undefined : this.parse(text);
    if (program === undefined) return this.#compile(file, text, this.#asModules);
    const format = formatOfCode(file, text, program);
    const isUtf8 = bytes.toString().endsWith(text);
    const isForeign = !isUtf8 || file.endsWith(".jsx") || format !== (declaredFormat(file) ?? format);
    return { file, code: text, program, format, isForeign, inlined: [] };
  }

  #compile(file: string, text: string, asModule: boolean): Source {
    const emitted = precompiled(file, text) ?? this.#emitter.emit(file, this.tsconfigOf(file), asModule);
    const { code, map } = emitted;
    const program = this.parse(code) ?? refuseEmitted(file, emitted);
    const format = formatOfCode(file, code, program, emitted);
    // It has `import.meta` or a top-level `await`.
    if (emitted.format === "commonjs" && format === "module") return this.#compile(file, text, true);
    return { file, code, map, program, format, isForeign: true, inlined: [...emitted.inlined] };
  }
}
