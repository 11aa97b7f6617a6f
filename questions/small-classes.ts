import { type GeneratedClass, generateClass } from "./generate-classes.ts";

/** `A`, and `B` that extends it, from the source of their bodies. Most trait cases need no more. */
export function baseAndSubclass(bodyOfA: string, bodyOfB = ""): { A: GeneratedClass; B: GeneratedClass } {
  const A = generateClass("A", bodyOfA);
  return { A, B: generateClass("B", bodyOfB, A) };
}
