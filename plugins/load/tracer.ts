// Notes what plugins load. It is never on in a worker that is timed.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Trace } from "../trace.ts";
import { noteUses } from "./note-uses.ts";

const READERS: Record<string, Trace["reads"][number]["what"]> = {
  readFile: "content",
  open: "content",
  readdir: "listing",
  exists: "existence",
};

const RUNTIMES_READERS = {
  Bun: ["file", "mmap"],
  Deno: ["readFile", "readTextFile", "open"].flatMap((name) => [name, `${name}Sync`]),
};

export class Tracer {
  readonly #imports = new Map<string, Trace["imports"][number]>();
  readonly #reads = new Map<string, Trace["reads"][number]>();
  readonly #missing = new Set<string>();
  readonly #isOurs: (path: string) => boolean;

  constructor(isOurs: (path: string) => boolean) {
    this.#isOurs = isOurs;
    for (const [name, what] of Object.entries(READERS)) {
      const note = ([place, flags]: unknown[]): void => {
        const isWriting = name === "open" && typeof flags === "string" && /[wa]/.test(flags);
        if (!isWriting) this.#read(place, what);
      };
      noteUses(fs, name, note);
      noteUses(fs, `${name}Sync`, note);
      noteUses(fs.promises, name, note);
    }
    syncBuiltinESMExports();
    for (const [runtime, names] of Object.entries(RUNTIMES_READERS)) {
      const owner = Reflect.get(globalThis, runtime);
      for (const name of owner ? names : []) noteUses(owner, name, ([place]) => this.#read(place, "content"));
    }
  }

  imported(importer: string, specifier: string, file: string): void {
    if (isAbsolute(file) && !this.#isOurs(file))
      this.#imports.set(`${importer}\0${specifier}`, { importer, specifier, file });
  }

  missed(specifier: string): void {
    this.#missing.add(specifier);
  }

  soFar(): Trace {
    const imports = [...this.#imports.values()];
    // Bun shows no imports to a hook, but lists its ES modules in this cache too.
    const cached = Object.keys(require.cache).filter((file) => isAbsolute(file) && !this.#isOurs(file));
    const modules = new Set([...imports.map(({ file }) => file), ...cached]);
    return {
      modules: [...modules],
      missing: [...this.#missing],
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
