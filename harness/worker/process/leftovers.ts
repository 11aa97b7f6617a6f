// Whether a process that has timed a cell is still as good as a fresh one.

import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstalled } from "../../../plugins/source-files.ts";

// Copies of modules are never freed, and neither is what they hold.
const LARGEST_HEAP = 32_000_000;
const BUILT_IN_FOLDERS = ["lookup", "strategies", "questions", "dist"];

const TYPES = [Object, Function, Array, String, Number, Symbol, Error, RegExp, Map, Set, WeakMap, WeakSet, Promise];
const SHARED_OBJECTS: object[] = [globalThis, Reflect, JSON, Math, ...TYPES, ...TYPES.map((type) => type.prototype)];

// Taken before any plugin can replace them.
const { ownKeys, getOwnPropertyDescriptor } = Reflect;
const { is } = Object;

/** Without running a getter. */
function readSharedObjects(): unknown[] {
  const found: unknown[] = [];
  for (const owner of SHARED_OBJECTS) {
    for (const key of ownKeys(owner)) {
      const descriptor = getOwnPropertyDescriptor(owner, key);
      found.push(key, descriptor?.get ?? descriptor?.value);
    }
  }
  return found;
}

export interface Leftovers {
  noteImport: (importerUrl: string | undefined, url: string) => void;
  areNone: () => boolean;
}

/**
 * A later cell gets its own copy of the project's ES modules. It would share all else: CommonJS, Node's modules and the
 * built-ins. A package may reach any of those in ways that we cannot see, so it counts too.
 */
export function watchLeftovers(script: string): Leftovers {
  const ourFolders = BUILT_IN_FOLDERS.map((folder) => join(dirname(dirname(script)), folder) + sep);
  const isOurs = (file: string): boolean => ourFolders.some((folder) => file.startsWith(folder));
  const required = (): number => Object.keys(require.cache).filter((file) => !isOurs(file)).length;
  const [sharedBefore, requiredBefore] = [readSharedObjects(), required()];
  let hasImportedShared = false;
  return {
    noteImport(importerUrl, url): void {
      if (url.startsWith("file:")) hasImportedShared ||= isInstalled(fileURLToPath(url)) && !isOurs(fileURLToPath(url));
      else hasImportedShared ||= !importerUrl?.startsWith("file:") || !isOurs(fileURLToPath(importerUrl));
    },
    areNone(): boolean {
      if (hasImportedShared || required() > requiredBefore || process.memoryUsage().heapUsed > LARGEST_HEAP)
        return false;
      const shared = readSharedObjects();
      return shared.length === sharedBefore.length && shared.every((value, index) => is(value, sharedBefore[index]));
    },
  };
}
