// Runs a program's source, and gives its live objects.
import { declareSignature } from "../signatures.ts";
import { POLLUTION, type Program } from "./program.ts";

export interface Instance {
  setup: unknown;
  /** One for each step: it gives a lookup's arguments, or makes a change. */
  steps: (() => unknown[] | undefined)[];
  /** How often a getter has run. */
  getterRuns: () => number;
  /** Takes back what the program did outside its own classes. */
  undo: () => void;
}

/** Each instance's classes get names of their own, or a cache by name would confuse one program with the next. */
const NAME_SUFFIX = /_no\d+_/g;
let instances = 0;

export function withoutSuffixes(text: string): string {
  return text.replace(NAME_SUFFIX, "");
}

export function instantiate({ lines, setup, steps }: Program, otherRealm: () => object): Instance {
  const sources = [
    ...new Set(steps.map(({ source, isChange }) => (isChange ? `() => { ${source} }` : `() => [${source}]`))),
  ];
  const places = steps.map(({ source, isChange }) =>
    sources.indexOf(isChange ? `() => { ${source} }` : `() => [${source}]`),
  );
  const body = `"use strict";\n${lines.join("\n")}\nreturn [${setup ?? "undefined"}, ${sources}];`;
  let runs = 0;
  const counter = { log: (): number => runs++ };
  const realm = body.includes("realm.") ? Object.assign(otherRealm(), { console: counter }) : undefined;
  const renamed = body.replace(/\b([A-E]|Same)\b/g, `$1_no${instances++}_`);
  const [built, ...made] = new Function("console", "declareSignature", "realm", renamed)(
    counter,
    declareSignature,
    realm,
  );
  return {
    setup: built,
    steps: places.map((place) => made[place]),
    getterRuns: () => runs,
    undo: () => void Reflect.deleteProperty(Object.prototype, POLLUTION),
  };
}
