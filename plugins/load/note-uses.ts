/** Calls `note` before each call or construction of that member. */
export function noteUses(owner: object, key: string, note: (args: unknown[], receiver: object) => void): void {
  const original = Reflect.get(owner, key);
  if (typeof original !== "function") return;
  const watched = new Proxy(original, {
    apply(target, receiver, args): unknown {
      note(args, receiver);
      return Reflect.apply(target, receiver, args);
    },
    construct(target, args, newTarget): object {
      note(args, newTarget);
      return Reflect.construct(target, args, newTarget);
    },
  });
  Reflect.set(owner, key, watched);
}
