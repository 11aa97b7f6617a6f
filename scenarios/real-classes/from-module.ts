import { ownValue } from "../../lookup/chain.ts";
import type { Scenario } from "../../lookup/scenario.ts";
import { findClasses } from "./find-classes.ts";
import { realClassScenarios } from "./member-queries.ts";

/** The scenarios of `--classes`. */
export default function scenariosFromModule(exports: Record<string, unknown>, label: string): Scenario[] {
  const main = exports.default;
  // After `module.exports = SomeClass`, the named exports are that class's statics, getters included.
  const mirrorsStatic = (name: string): boolean => typeof main === "function" && Object.hasOwn(main, name);
  const classes = findClasses(
    Object.keys(exports).map((name) => (mirrorsStatic(name) ? ownValue(main as object, name) : exports[name])),
  );
  if (classes.length === 0) {
    throw new Error("it exports no classes. Give --classes a module that exports some, directly or in a namespace");
  }
  return realClassScenarios(`classes:${label}`, label, classes);
}
