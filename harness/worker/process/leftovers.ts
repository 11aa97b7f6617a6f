// Whether a process that has timed a cell is still as good as a fresh one.

import { dirname, join, sep } from "node:path";
import { SOURCE_FOLDERS } from "../../../plugins/shipped-files.ts";
import { isInstalled } from "../../../plugins/source-files.ts";

// Copies of modules are never freed, and neither is what they hold.
const LARGEST_HEAP = 32_000_000;

const TYPES = [Object, Function, Array, String, Number, Symbol, Error, RegExp, Map, Set, WeakMap, WeakSet, Promise];
/** All that our own plugins could touch. */
const COMMON_OBJECTS: object[] = [globalThis, Reflect, ...TYPES, ...TYPES.map((type) => type.prototype)];

// Taken before any plugin can replace them.
const { ownKeys, getOwnPropertyDescriptor } = Reflect;
const { is } = Object;

const isObject = (value: unknown): value is object => Object(value) === value;

/** Without running a getter. */
function membersOf(owner: object): [PropertyKey, unknown][] {
  return ownKeys(owner).map((key) => {
    const descriptor = getOwnPropertyDescriptor(owner, key);
    return [key, descriptor?.get ?? descriptor?.value];
  });
}

/** Every global, with its prototype object, and the places in `process` that hold state. */
function allSharedObjects(): object[] {
  const globals = membersOf(globalThis).map(([, value]) => value);
  const prototypes = globals.filter(isObject).map((value) => getOwnPropertyDescriptor(value, "prototype")?.value);
  return [...globals, ...prototypes, console, process, process.env, Reflect.get(process, "_events")].filter(isObject);
}

/** Gives the function that says whether they are still as they are now. */
function watch(owners: object[]): () => boolean {
  const read = (): unknown[] => {
    const found: unknown[] = [];
    for (const owner of owners) for (const [key, value] of membersOf(owner)) found.push(key, value);
    return found;
  };
  const before = read();
  return () => {
    const after = read();
    return after.length === before.length && after.every((value, index) => is(value, before[index]));
  };
}

export interface Leftovers {
  /** What is not a file, such as one of Node's modules, is undefined. */
  noteImport: (importer: string | undefined, file: string | undefined) => void;
  areNone: () => boolean;
}

/**
 * A later cell gets its own copy of the project's ES modules. It would share all else: CommonJS, Node's modules and the
 * built-ins. A package may reach any of those in ways that we cannot see, so it counts too.
 */
export function watchLeftovers(script: string): Leftovers {
  const ourFolders = [...SOURCE_FOLDERS, "dist"].map((folder) => join(dirname(dirname(script)), folder) + sep);
  const isOurs = (file: string): boolean => ourFolders.some((folder) => file.startsWith(folder));
  const required = (): number => Object.keys(require.cache).filter((file) => !isOurs(file)).length;
  const requiredBefore = required();
  const areCommonUnchanged = watch(COMMON_OBJECTS);
  // This takes milliseconds, so it waits until a file of the user's is about to run.
  let areAllUnchanged: (() => boolean) | undefined;
  let hasImportedShared = false;
  return {
    noteImport(importer, file): void {
      const isByOurPlugin = importer !== undefined && importer !== script && isOurs(importer);
      if (file === undefined ? isByOurPlugin : isOurs(file)) return;
      if (file === undefined || isInstalled(file)) hasImportedShared = true;
      else areAllUnchanged ??= watch(allSharedObjects());
    },
    areNone: () =>
      !hasImportedShared &&
      required() === requiredBefore &&
      process.memoryUsage().heapUsed <= LARGEST_HEAP &&
      areCommonUnchanged() &&
      areAllUnchanged?.() !== false,
  };
}
