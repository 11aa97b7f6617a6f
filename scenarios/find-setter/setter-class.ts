import type { Method, Type } from "../../lookup/chain.ts";
import { declareSignature } from "../../lookup/signatures.ts";
import { emptyMethods, type GeneratedClass, generateClass } from "../generate-classes.ts";

/** A class with a setter for each entry, declared in that order. */
export function classWithSetters(setters: Record<string, Type>, parent?: GeneratedClass): GeneratedClass {
  const target = generateClass("Target", emptyMethods(Object.keys(setters)), parent);
  for (const [name, type] of Object.entries(setters)) declareSignature(target.prototype[name] as Method, [type]);
  return target;
}
