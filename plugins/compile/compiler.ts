// Compiles each of the user's files once in a command, when a worker first asks for it.

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname } from "node:path";
import MagicString from "magic-string";
import { removeTree } from "../../input/file-tree.ts";
import { InputError, messageOf } from "../../input/input-error.ts";
import { type Compiled, compiledPath } from "../compiled.ts";
import { restoreClassNames } from "./class-names.ts";
import { supplyCommonJsNames } from "./commonjs-names.ts";
import { mendImports } from "./mend-imports.ts";
import { type Source, type Sources, sourceReader } from "./sources.ts";
import { hasImportOrExport } from "./syntax.ts";
import { facadeOf, toCommonJs } from "./to-commonjs.ts";

/** From a line of the code that runs to one of the user's text. Code that the compiler added has none. */
export type LineFinder = (line: number, column: number) => number | undefined;

function lineFinderOf({ map }: Source): LineFinder {
  const lines = map === undefined ? undefined : new SourceMap(JSON.parse(map));
  return (line, column) => {
    const entry = lines?.findEntry(line - 1, column);
    return entry === undefined ? line : "originalLine" in entry ? entry.originalLine + 1 : undefined;
  };
}

async function compile(sources: Sources, file: string): Promise<Compiled> {
  const source = await sources.read(file);
  const { program, format, isForeign } = source;
  const edits = new MagicString(source.code);
  if (source.map !== undefined) restoreClassNames(edits, program, () => source.text);
  if (format === "module") await supplyCommonJsNames(edits, program);
  await mendImports({
    sources,
    source,
    edits,
    placeOf: ({ loc }) => `${file}:${lineFinderOf(source)(loc?.start.line ?? 1, loc?.start.column ?? 0) ?? 1}`,
  });
  const code = edits.toString();
  if (!isForeign && code === source.code) return { format };
  if (format === "module") return { format, code };
  const facade = await facadeOf(sources, source);
  return hasImportOrExport(program)
    ? { format, facade, code: await toCommonJs(sources, source, code), moduleCode: code }
    : { format, facade, code };
}

export class Compiler {
  /** Where workers find what has been compiled already. */
  readonly folder: string;
  readonly #compiled = new Map<string, Promise<Compiled>>();
  #sources = sourceReader();

  constructor(folder: string) {
    this.folder = folder;
  }

  compile(file: string): Promise<Compiled> {
    const compiling = this.#compiled.get(file) ?? this.#compileAndStore(file);
    this.#compiled.set(file, compiling);
    return compiling;
  }

  /** For files that have been replaced. */
  forget(files: string[]): void {
    if (files.length > 0) this.#sources = sourceReader();
    for (const file of files) {
      this.#compiled.delete(file);
      removeTree(compiledPath(this.folder, file));
    }
  }

  async lineFinder(file: string): Promise<LineFinder> {
    const source = this.#compiled.has(file) ? await this.#sources.read(file).catch(() => undefined) : undefined;
    return source ? lineFinderOf(source) : (line) => line;
  }

  async #compileAndStore(file: string): Promise<Compiled> {
    const compiled = await compile(this.#sources, file).catch(
      (error: unknown): Compiled => ({
        format: "module",
        error:
          error instanceof InputError
            ? error.message
            : `${file} cannot be compiled (${messageOf(error)}). Check the file.`,
      }),
    );
    const path = compiledPath(this.folder, file);
    mkdirSync(dirname(path), { recursive: true });
    // Another worker may be looking for it at this moment.
    writeFileSync(`${path}.part`, JSON.stringify(compiled));
    renameSync(`${path}.part`, path);
    return compiled;
  }
}
