// What the compiler hands to the workers' loader.
import { join } from "node:path";

export type Format = "module" | "commonjs";

export interface Compiled {
  format: Format;
  /** Absent where the runtime is to read the file itself. */
  code?: string;
  /** What `import` gets in place of compiled CommonJS, whose exports Node would look for in the source. */
  facade?: string;
  /** Why it cannot be compiled, with the line. */
  error?: string;
}

export function compiledPath(folder: string, file: string): string {
  return join(folder, `${file.replaceAll(":", "")}.json`);
}
