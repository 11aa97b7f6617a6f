// Notes what plugins load. It is never on in a worker that is timed.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Trace } from "../trace.ts";

const READERS: Record<string, Trace["reads"][number]["what"]> = {
  readFile: "content",
  open: "content",
  readdir: "listing",
  exists: "existence",
};

export class Tracer {
  readonly #imports = new Map<string, Trace["imports"][number]>();
  readonly #reads = new Map<string, Trace["reads"][number]>();
  readonly #isOurs: (path: string) => boolean;

  constructor(isOurs: (path: string) => boolean) {
    this.#isOurs = isOurs;
    for (const [name, what] of Object.entries(READERS)) {
      for (const [owner, key] of [
        [fs, name],
        [fs, `${name}Sync`],
        [fs.promises, name],
      ] as const) {
        const original = Reflect.get(owner, key);
        if (typeof original !== "function") continue;
        const apply = (_: unknown, receiver: unknown, args: unknown[]): unknown => {
          const isWriting = name === "open" && typeof args[1] === "string" && /[wa]/.test(args[1]);
          if (!isWriting) this.#read(args[0], what);
          return Reflect.apply(original, receiver, args);
        };
        Reflect.set(owner, key, new Proxy(original, { apply }));
      }
    }
    syncBuiltinESMExports();
  }

  imported(importer: string, specifier: string, file: string): void {
    if (isAbsolute(file) && !this.#isOurs(file))
      this.#imports.set(`${importer}\0${specifier}`, { importer, specifier, file });
  }

  soFar(): Trace {
    const imports = [...this.#imports.values()];
    // Bun shows no imports to a hook, but lists its ES modules in this cache too.
    const cached = Object.keys(require.cache).filter((file) => isAbsolute(file) && !this.#isOurs(file));
    const modules = new Set([...imports.map(({ file }) => file), ...cached]);
    return {
      modules: [...modules],
      imports: imports.filter(({ importer }) => !this.#isOurs(importer)),
      reads: [...this.#reads.values()].filter(({ path }) => !modules.has(path)),
    };
  }

  #read(place: unknown, what: Trace["reads"][number]["what"]): void {
    const path =
      place instanceof URL && place.protocol === "file:"
        ? fileURLToPath(place)
        : typeof place === "string" && resolve(place);
    if (path && !this.#isOurs(path)) this.#reads.set(`${what}\0${path}`, { path, what });
  }
}
