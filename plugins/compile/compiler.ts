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

function ownLine({ map }: Source, line: number, column: number): number {
  if (map === undefined) return line;
  const entry = new SourceMap(JSON.parse(map)).findEntry(line - 1, column);
  return "originalLine" in entry ? entry.originalLine + 1 : line;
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
    placeOf: ({ loc }) => `${file}:${ownLine(source, loc?.start.line ?? 1, loc?.start.column ?? 0)}`,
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

  /** The line of the user's own text that a place in the running code came from. */
  async ownLine(file: string, line: number, column: number): Promise<number> {
    return this.#compiled.has(file) ? ownLine(await this.#sources.read(file), line, column) : line;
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
