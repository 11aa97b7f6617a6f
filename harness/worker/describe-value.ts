// Any value in words, found without running a getter.

/** What a program calls the value, if anything. */
export type NameOf = (value: unknown) => string | undefined;

const LONGEST = 160;
const LONGEST_FUNCTION = 60;
const MOST_ITEMS = 12;
const DEEPEST = 2;

export const NO_NAMES: NameOf = () => undefined;

function ownValue(owner: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(owner, key)?.value;
}

function shortened(text: string, longest: number): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > longest ? `${line.slice(0, longest)}…` : line;
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function describePrimitive(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value);
}

/** A class goes by its name. Many methods share one, so they go by their source. */
function describeFunction(fn: object, nameOf: NameOf): string {
  const name = ownValue(fn, "name");
  const source = Function.prototype.toString.call(fn);
  const hasName = typeof name === "string" && name !== "";
  const goesByName = hasName && (/^[A-Z][\w$]*$/.test(name) || /^class\b|\[native code\]/.test(source));
  return nameOf(fn) ?? (goesByName ? name : shortened(source, LONGEST_FUNCTION));
}

/** The class whose prototype the object is. */
function classOf(prototype: object | null): object | undefined {
  const type = prototype && ownValue(prototype, "constructor");
  return typeof type === "function" && ownValue(type, "prototype") === prototype ? type : undefined;
}

function listed(items: string[], length: number): string {
  return [...items, ...(length > items.length ? [`and ${length - items.length} more`] : [])].join(", ");
}

function describeFields(value: object, inner: (item: unknown) => string): string {
  const keys = Reflect.ownKeys(value);
  const fields = keys.slice(0, MOST_ITEMS).map((key) => {
    const label = typeof key === "string" && /^\w+$/.test(key) ? key : `[${inner(key)}]`;
    const descriptor = Object.getOwnPropertyDescriptor(value, key) ?? {};
    return `${label}: ${Object.hasOwn(descriptor, "value") ? inner(descriptor.value) : "an accessor"}`;
  });
  return keys.length === 0 ? "{}" : `{ ${listed(fields, keys.length)} }`;
}

function describeObject(value: object, nameOf: NameOf, depth: number): string {
  const type = classOf(value);
  if (type) return `${describeFunction(type, nameOf)}.prototype`;
  if (tagOf(value) === "Error") return `${(value as Error).name}: ${(value as Error).message}`;
  if (depth > DEEPEST) return "…";
  const inner = (item: unknown): string => describe(item, nameOf, depth + 1);
  const first = <Item>(items: Iterable<Item>): Item[] => [...items].slice(0, MOST_ITEMS);
  if (Array.isArray(value)) return `[${listed(first(value).map(inner), value.length)}]`;
  const parent = Object.getPrototypeOf(value);
  if (parent === Set.prototype) return `Set ${inner([...(value as Set<unknown>)])}`;
  if (parent === Map.prototype) {
    const map = value as Map<unknown, unknown>;
    const entries = first(map).map(([key, item]) => `${inner(key)} => ${inner(item)}`);
    return map.size === 0 ? "an empty Map" : `Map { ${listed(entries, map.size)} }`;
  }
  if (parent === Object.prototype) return describeFields(value, inner);
  if (parent === null) return `${describeFields(value, inner)} with no prototype`;
  const parentType = classOf(parent);
  return parentType ? `an instance of ${inner(parentType)}` : `an object that inherits from ${inner(parent)}`;
}

function describe(value: unknown, nameOf: NameOf, depth: number): string {
  if (typeof value === "function") return describeFunction(value, nameOf);
  const isObject = typeof value === "object" && value !== null;
  return nameOf(value) ?? (isObject ? describeObject(value, nameOf, depth) : describePrimitive(value));
}

export function describeValue(value: unknown, nameOf = NO_NAMES): string {
  try {
    return shortened(describe(value, nameOf, 0), LONGEST);
  } catch {
    // A Proxy may refuse to be looked at.
    return "an object that throws when it is looked at";
  }
}
