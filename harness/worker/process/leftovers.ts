// Whether a process that has timed a cell is still as good as a fresh one.

import { dirname, join, sep } from "node:path";
import { SOURCE_FOLDERS } from "../../../plugins/shipped-files.ts";
import { isInstalled } from "../../../plugins/source-files.ts";

// Copies of modules are never freed, and neither is what they hold.
const LARGEST_HEAP = 32_000_000;

const TYPES = [Object, Function, Array, String, Number, Symbol, Error, RegExp, Map, Set, WeakMap, WeakSet, Promise];
/** All that our own plugins could touch. */
const COMMON_OBJECTS: object[] = [Reflect, ...TYPES, ...TYPES.map((type) => type.prototype)];

// Taken before any plugin can replace them.
const { ownKeys, getOwnPropertyDescriptor } = Reflect;
const { is } = Object;

const isObject = (value: unknown): value is object => Object(value) === value;

/** Without running a getter. */
function memberOf(owner: object, key: PropertyKey): unknown {
  const descriptor = getOwnPropertyDescriptor(owner, key);
  return descriptor?.get ?? descriptor?.value;
}

/**
 * The language's globals, and Node's other than its classes. From Node 22, a look at the descriptor of a class such as
 * `Response` loads it, and all of them take longer than several rounds.
 */
function readableGlobals(): PropertyKey[] {
  const ofLanguage = new Set(ownKeys(process.getBuiltinModule("node:vm").runInNewContext("globalThis")));
  return ownKeys(globalThis).filter((key) => ofLanguage.has(key) || !/^[A-Z]/.test(String(key)));
}

/** Those globals, with their prototype objects, and the places in `process` that hold state. */
function objectsBehind(globals: PropertyKey[]): object[] {
  const values = globals.map((key) => memberOf(globalThis, key)).filter(isObject);
  const prototypes = values.map((value) => getOwnPropertyDescriptor(value, "prototype")?.value);
  const others = values.filter((value) => value !== globalThis);
  return [...others, ...prototypes, console, process, process.env, Reflect.get(process, "_events")].filter(isObject);
}

/** Gives the function that says whether they, and the names of all globals, are still as they are now. */
function watch(owners: object[], globals: PropertyKey[]): () => boolean {
  const read = (): unknown[] => {
    const found: unknown[] = ownKeys(globalThis);
    for (const key of globals) found.push(memberOf(globalThis, key));
    for (const owner of owners) for (const key of ownKeys(owner)) found.push(key, memberOf(owner, key));
    return found;
  };
  const before = read();
  return () => {
    const after = read();
    return after.length === before.length && after.every((value, index) => is(value, before[index]));
  };
}

function watchAll(): () => boolean {
  const globals = readableGlobals();
  return watch(objectsBehind(globals), globals);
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
  const areCommonUnchanged = watch(COMMON_OBJECTS, []);
  // This takes milliseconds, so it waits until a file of the user's is about to run.
  let areAllUnchanged: (() => boolean) | undefined;
  let hasImportedShared = false;
  return {
    noteImport(importer, file): void {
      const isByOurPlugin = importer !== undefined && importer !== script && isOurs(importer);
      if (file === undefined ? isByOurPlugin : isOurs(file)) return;
      if (file === undefined || isInstalled(file)) hasImportedShared = true;
      else areAllUnchanged ??= watchAll();
    },
    areNone: () =>
      !hasImportedShared &&
      required() === requiredBefore &&
      process.memoryUsage().heapUsed <= LARGEST_HEAP &&
      areCommonUnchanged() &&
      areAllUnchanged?.() !== false,
  };
}
