// Compiles each of the user's files once in a command, when a worker first asks for it.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Program } from "acorn";
import MagicString from "magic-string";
import { distinct } from "../../input/collections.ts";
import { removeTree } from "../../input/file-tree.ts";
import { InputError, isSystemError, messageOf } from "../../input/input-error.ts";
import { type Compiled, compiledPath } from "../compiled.ts";
import { isFile, isForCompiler } from "../source-files.ts";
import { supplyCommonJsNames } from "./commonjs-names.ts";
import { facadeOf } from "./facade.ts";
import { type Import, importsOf } from "./imported-files.ts";
import { mendImports } from "./mend-imports.ts";
import { type BuildMap, buildMapOf, emittedPlaceFinder, type PlaceFinder } from "./source-maps.ts";
import { Sources } from "./sources.ts";
import { treeNumberer } from "./syntax-tree.ts";

async function compile(sources: Sources, file: string): Promise<Compiled> {
  const source = sources.read(file);
  const { program, format, isForeign } = source;
  const edits = new MagicString(source.code);
  if (format === "module") await supplyCommonJsNames(edits, program);
  mendImports({ sources, source, edits });
  const code = edits.toString();
  if (!isForeign && code === source.code) return { format };
  return format === "module" ? { format, code } : { format, code, facade: facadeOf(sources, source) };
}

/** Every fault of the file itself is an `InputError`, so anything else is the system's or ours. */
function explain(error: unknown, file: string): string {
  if (error instanceof InputError) return error.message;
  if (isSystemError(error)) return `${error.message}. Check that path and its permissions.`;
  return `lookup-bench failed while compiling ${file} (${messageOf(error)}). This is a fault in lookup-bench, and not in that file. Please report it.`;
}

export class Compiler {
  /** Where workers find what has been compiled already. */
  readonly folder: string;
  readonly #compiled = new Map<string, Promise<Compiled>>();
  readonly #buildMaps = new Map<string, BuildMap | undefined>();
  readonly #imported = new Map<string, Import[]>();
  readonly #sources: Sources;
  #forModules: Compiler | undefined;

  constructor(folder: string, asModules = false) {
    this.folder = folder;
    this.#sources = new Sources(asModules);
  }

  /** The compiler for Bun and for a browser's bundle, which take TypeScript only as ES modules. */
  get forModules(): Compiler {
    this.#forModules ??= new Compiler(`${this.folder}-as-modules`, true);
    return this.#forModules;
  }

  compile(file: string): Promise<Compiled> {
    const compiling = this.#compiled.get(file) ?? this.#compileAndStore(file);
    this.#compiled.set(file, compiling);
    return compiling;
  }

  /** For files that have been replaced. */
  forget(files: string[]): void {
    this.#forModules?.forget(files);
    this.#sources.forget(files);
    // A specifier in any file may now lead elsewhere.
    this.#imported.clear();
    for (const file of files) {
      this.#compiled.delete(file);
      this.#buildMaps.delete(file);
      removeTree(compiledPath(this.folder, file));
    }
  }

  /** Undefined if it does not parse. The tree is shared. */
  parse(code: string): Program | undefined {
    return this.#sources.parse(code);
  }

  /** The sources that the file's map names. There are none unless it is build output. */
  sourcesOf(file: string): string[] {
    return this.#buildMapOf(file)?.sources ?? [];
  }

  /** Undefined for a file that is missing or does not compile. The tree is shared. */
  treeOf(file: string): Program | undefined {
    try {
      return isFile(file) && isForCompiler(file) ? this.#sources.read(file).program : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Whether the two differ only in comments, formatting and types. One that does not compile is like no other. */
  haveSameCode(first: string, second: string): boolean {
    const numberOf = treeNumberer();
    const [before, after] = [this.treeOf(first), this.treeOf(second)];
    return before !== undefined && after !== undefined && numberOf(before) === numberOf(after);
  }

  /** The files, and all of the project's that they might come to load. */
  withLazyImports(files: string[]): Set<string> {
    const reached = new Set(files);
    for (const file of reached) for (const each of this.importsOf(file)) if (each.file) reached.add(each.file);
    return reached;
  }

  /** Those of its code as it runs, and so without the imports of types. */
  importsOf(file: string): Import[] {
    if (!this.#imported.has(file)) this.#imported.set(file, this.treeOf(file) ? importsOf(this.#sources, file) : []);
    return this.#imported.get(file) as Import[];
  }

  /** The files, and those whose const enums were written into them, which nothing loads. */
  withInlined(files: string[]): string[] {
    const inlined = files.flatMap((file) => this.#sources.known(file)?.inlined ?? []);
    return distinct([...(this.#forModules?.withInlined(files) ?? files), ...inlined]);
  }

  /** As it runs. */
  async codeOf(file: string): Promise<string> {
    return (await this.#compiled.get(file))?.code ?? (isFile(file) ? readFileSync(file, "utf8") : "");
  }

  /** From the file's code as it runs, to what the user wrote. */
  async placeFinder(file: string): Promise<PlaceFinder> {
    const compiled = await this.#compiled.get(file);
    const map = compiled?.code === undefined ? undefined : this.#sources.read(file).map;
    if (map !== undefined) return emittedPlaceFinder(file, map);
    const built = this.#buildMapOf(file);
    return (line, column) => built?.placeOf(line, column) ?? { file, line, column };
  }

  #buildMapOf(file: string): BuildMap | undefined {
    if (!this.#buildMaps.has(file)) this.#buildMaps.set(file, buildMapOf(file));
    return this.#buildMaps.get(file);
  }

  async #compileAndStore(file: string): Promise<Compiled> {
    const compiled = await compile(this.#sources, file).catch(
      (error: unknown): Compiled => ({ format: "module", error: explain(error, file) }),
    );
    const path = compiledPath(this.folder, file);
    mkdirSync(dirname(path), { recursive: true });
    // Another worker may be looking for it at this moment.
    writeFileSync(`${path}.part`, JSON.stringify(compiled));
    renameSync(`${path}.part`, path);
    return compiled;
  }
}
