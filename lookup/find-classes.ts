import { ownValue, prototypeChain, type Type } from "./chain.ts";

const DEEPEST_NAMESPACE = 6;

function isClass(value: unknown): value is Type {
  if (typeof value !== "function") return false;
  const prototype = ownValue(value, "prototype");
  if (typeof prototype !== "object" || prototype === null) return false;
  const source = Function.prototype.toString.call(value);
  if (source.startsWith("class")) return true;
  if (/^(async\s+)?(function\s*)?\*/.test(source)) return false;
  // Every plain function has a prototype. An ES5 constructor fills it, chains it, or is capitalised and does nothing
  // or uses `this`. A decorator factory is capitalised too, but any `this` in it is that of a function within.
  const ownBody = source.slice(source.indexOf("{") + 1).split(/\bfunction\b|\bclass\b|\breturn\b/)[0] as string;
  return (
    Reflect.ownKeys(prototype).some((key) => key !== "constructor") ||
    prototypeChain(prototype).length > 2 ||
    (/^[A-Z]/.test(String(ownValue(value, "name"))) && /^\s*\}$|\bthis\b|\[native code\]/.test(ownBody))
  );
}

function isNamespace(value: unknown): value is object {
  if (typeof value === "function") return true;
  if (typeof value !== "object" || value === null) return false;
  // A prototype object is plain too, but its getters belong to a class.
  return prototypeChain(value).length <= 2 && !Object.hasOwn(value, "constructor");
}

function membersOf(namespace: object): unknown[] {
  return Object.getOwnPropertyNames(namespace).map((name) => {
    if (typeof namespace === "function") return name === "prototype" ? undefined : ownValue(namespace, name);
    // Compilers turn re-exports into getters, so those of a plain namespace have to run.
    try {
      return Reflect.get(namespace, name);
    } catch {
      return undefined;
    }
  });
}

/** The classes among the values and in namespaces below them. Constructs nothing, and runs no getter on a class. */
export function findClasses(exported: unknown[]): Type[] {
  const seen = new Set<object>([globalThis]);
  const classes: Type[] = [];
  let values = exported;
  for (let level = 0; level <= DEEPEST_NAMESPACE; level++) {
    values = values.flatMap((value) => {
      if (!isNamespace(value) || seen.has(value)) return [];
      seen.add(value);
      if (isClass(value)) classes.push(value);
      return membersOf(value);
    });
  }
  return classes;
}

/** What `--classes` finds in a module. */
export function classesOfModule(exports: Record<string, unknown>): Type[] {
  const main = exports.default;
  // After `module.exports = SomeClass`, the named exports are that class's statics, getters included.
  const mirrorsStatic = (name: string): boolean => typeof main === "function" && Object.hasOwn(main, name);
  const classes = findClasses(
    Object.keys(exports).map((name) => (mirrorsStatic(name) ? ownValue(main as object, name) : exports[name])),
  );
  if (classes.length === 0)
    throw new Error(
      "it exports no classes. Give --classes a module that exports some, directly or in a namespace. If your library inspects its users' classes, leave --classes out",
    );
  return classes;
}
