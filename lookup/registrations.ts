// What the two metadata questions have in common.
import type { MemberName, Type } from "./chain.ts";

/** What a decorator records about a class. A later one for the same class and key replaces an earlier one. */
export interface Registration {
  target: Type;
  key: MemberName;
  value: unknown;
}

export interface Registrations {
  /** Those made so far, oldest first. */
  registrations: readonly Registration[];
  /** Calls the listener for each of those at once, and for each later one as it is made. */
  subscribe: (listener: (registration: Registration) => void) => void;
}

export function registrationsOf(
  first: Registration[],
): Registrations & { register: (registration: Registration) => void } {
  const registrations = [...first];
  const listeners: ((registration: Registration) => void)[] = [];
  return {
    registrations,
    subscribe: (listener) => {
      for (const registration of registrations) listener(registration);
      listeners.push(listener);
    },
    register: (registration) => {
      registrations.push(registration);
      for (const listener of listeners) listener(registration);
    },
  };
}

export type Entries = Map<MemberName, unknown>;

/** Each class's own entries, kept up to date. It keeps no class alive. */
export function ownEntries({ subscribe }: Registrations): WeakMap<object, Entries> {
  const entries = new WeakMap<object, Entries>();
  subscribe(({ target, key, value }) => entries.set(target, (entries.get(target) ?? new Map()).set(key, value)));
  return entries;
}

/**
 * Hangs a table on each class that registers, as standard decorators do under `Symbol.metadata`: its prototype is the
 * parent's table. The symbol is a new one, so that real classes keep their own metadata.
 */
export function tablesOnClasses({ subscribe }: Registrations): symbol {
  const symbol = Symbol("metadata");
  const tableOf = (type: object | null): Record<MemberName, unknown> | null => {
    if (type === null || type === Function.prototype) return null;
    if (!Object.hasOwn(type, symbol))
      Reflect.defineProperty(type, symbol, { value: Object.create(tableOf(Object.getPrototypeOf(type))) });
    return Reflect.get(type, symbol);
  };
  subscribe(({ target, key, value }) => Reflect.set(tableOf(target) ?? {}, key, value));
  return symbol;
}

/** For the references: each class's own registrations, oldest first. */
export function registrationsByClass({ registrations }: Registrations): Map<object, Registration[]> {
  const byClass = new Map<object, Registration[]>(registrations.map(({ target }) => [target, []]));
  for (const entry of registrations) byClass.get(entry.target)?.push(entry);
  return byClass;
}
