import type { MemberName } from "../lookup/chain.ts";

/** Adds a getter that throws. The result tells whether it ran, even if a strategy swallowed the error. */
export function addWatchedGetter(owner: object, name: MemberName): () => string | undefined {
  let ran = false;
  Object.defineProperty(owner, name, {
    configurable: true,
    get(): never {
      ran = true;
      throw new Error(`the getter ${String(name)} ran`);
    },
  });
  return () => (ran ? `the getter ${String(name)} ran` : undefined);
}
