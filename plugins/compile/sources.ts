// Each file read, stripped of its types and parsed, once.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Program } from "acorn";
import { decodeText } from "../../input/decode-text.ts";
import type { Format } from "../compiled.ts";
import { nearestPackage } from "../package-root.ts";
import { isTypeScript, readManifest } from "../source-files.ts";
import { type Stripped, stripTypes } from "./strip-types.ts";
import { hasImportOrExport, needsToBeModule, parseJavaScript } from "./syntax.ts";
import { type Tsconfig, tsconfigFinder } from "./tsconfig.ts";

export interface Source extends Partial<Stripped> {
  file: string;
  /** As the user wrote it. */
  text: string;
  /** JavaScript: the text itself unless it has a `map`. */
  code: string;
  program: Program;
  format: Format;
  /** Node could not read or parse the file, or would take it for the other format. */
  isForeign: boolean;
}

export interface Sources {
  read: (file: string) => Promise<Source>;
  tsconfigOf: (file: string) => Tsconfig;
}

/** The format that the extension or the package's `type` gives the file, if either does. */
export function declaredFormat(file: string): Format | undefined {
  if (/\.[cm][jt]s$/.test(file)) return file.at(-3) === "m" ? "module" : "commonjs";
  const root = nearestPackage(dirname(file));
  const type = root && readManifest(root)?.type;
  return type === "module" || type === "commonjs" ? type : undefined;
}

function formatOf(file: string, code: string, program: Program, tsconfigOf: Sources["tsconfigOf"]): Format {
  const declared = declaredFormat(file);
  if (needsToBeModule(program)) return "module";
  if (!hasImportOrExport(program))
    return /^module\.exports =/m.test(code) && isTypeScript(file) ? "commonjs" : (declared ?? "commonjs");
  if (declared === "module" || !isTypeScript(file)) return "module";
  return file.endsWith(".cts") || /^(commonjs|node)/i.test(tsconfigOf(file).options.module ?? "")
    ? "commonjs"
    : "module";
}

export function sourceReader(): Sources {
  const tsconfigOf = tsconfigFinder();
  const sources = new Map<string, Promise<Source>>();

  const read = async (file: string): Promise<Source> => {
    const bytes = readFileSync(file);
    const text = decodeText(bytes);
    const asWritten = isTypeScript(file) ? undefined : parseJavaScript(text);
    const stripped = asWritten ? { code: text } : await stripTypes(file, text, tsconfigOf(file));
    const program = asWritten ?? (parseJavaScript(stripped.code) as Program);
    const format = formatOf(file, stripped.code, program, tsconfigOf);
    const isUtf16 = bytes.subarray(0, 4).includes(0);
    const isForeign = !asWritten || isUtf16 || file.endsWith(".jsx") || format !== (declaredFormat(file) ?? format);
    return { file, text, ...stripped, program, format, isForeign };
  };

  return {
    tsconfigOf,
    read: (file) => sources.get(file) ?? (sources.set(file, read(file)).get(file) as Promise<Source>),
  };
}
