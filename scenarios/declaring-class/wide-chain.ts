import { type Chain, compileChain, emptyMethods, numbered } from "../generate-classes.ts";

/** Every class declares `width` methods of its own. `targets` are the root's. */
export function compileWideChain(depth: number, width: number): { makeChain: () => Chain; targets: string[] } {
  const namesAt = (level: number): string[] => numbered(`level${level}Method`, width);
  return { makeChain: compileChain(depth, (level) => emptyMethods(namesAt(level))), targets: namesAt(0) };
}
