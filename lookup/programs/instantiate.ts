// Runs a program's source, and gives its live objects.

import type { MemberName, Type } from "../chain.ts";
import { type Registrations, registrationsOf } from "../registrations.ts";
import { declareSignature } from "../signatures.ts";
import { CLASS_NAME, POLLUTION, type Program, SPARE_BUILT_IN, type Step } from "./program.ts";

/** What a program's source may use, beside its own variables. */
export interface Helpers {
  getterRan: () => void;
  /** A question's own getters say in this way that they have run. */
  console: { log: () => void };
  declareSignature: typeof declareSignature;
  newRegistry: typeof newRegistry;
  readonly realm: object;
}

export interface Instance {
  setup: unknown;
  /** The program's steps. Running one gives a lookup's arguments or a setup, or makes a change. */
  steps: { step: Step; run: () => unknown }[];
}

/** Each instance's classes get names of their own, or a cache by name would confuse one program with the next. */
const NAME_SUFFIX = /_no\d+_/g;
let instances = 0;

export function withoutSuffixes(text: string): string {
  return text.replace(NAME_SUFFIX, "");
}

function newRegistry(): Registrations & { register: (target: Type, key: MemberName, value: unknown) => void } {
  const registry = registrationsOf([]);
  return { ...registry, register: (target, key, value) => registry.register({ target, key, value }) };
}

export function helpersWith(getterRan: () => void, otherRealm: () => object): Helpers {
  const counters = { getterRan, console: { log: getterRan } };
  return {
    ...counters,
    declareSignature,
    newRegistry,
    get realm(): object {
      return Object.assign(otherRealm(), counters);
    },
  };
}

/** The helpers that the source mentions. The other realm is slow to make. */
export function helpersNeededBy(source: string): string[] {
  const names: (keyof Helpers)[] = ["declareSignature", "newRegistry", "getterRan", "console", "realm"];
  return names.filter((name) => source.includes(name));
}

function asFunction({ kind, source }: Step): string {
  if (kind === "lookup") return `() => [${source}]`;
  return kind === "change" ? `() => { ${source} }` : `() => (${source || "undefined"})`;
}

export function instantiate({ lines, setup = "undefined", steps }: Program, helpers: Helpers): Instance {
  // Most steps come many times, and are compiled once.
  const sources = [...new Set(steps.map(asFunction))];
  const body = `${lines.map(({ source }) => source).join("\n")}\nreturn [${setup}, ${sources}];`;
  instances++;
  const renamed = body.replace(CLASS_NAME, `$1_no${instances}_`);
  const build = new Function("helpers", `"use strict"; const { ${helpersNeededBy(body)} } = helpers;\n${renamed}`);
  const [built, ...functions] = build(helpers);
  return { setup: built, steps: steps.map((step) => ({ step, run: functions[sources.indexOf(asFunction(step))] })) };
}

const spareBuiltIn = Object.getOwnPropertyDescriptor(Object.prototype, SPARE_BUILT_IN) as PropertyDescriptor;

/** Takes back the only things that a program does outside its own classes. */
export function restoreObjectPrototype(): void {
  Reflect.defineProperty(Object.prototype, SPARE_BUILT_IN, spareBuiltIn);
  Reflect.deleteProperty(Object.prototype, POLLUTION);
}
