export type MemberName = string | symbol;

/** Any constructor, also one that cannot be called with `new` from outside, such as `Symbol`. */
export type Type = { readonly prototype: object; readonly name: string };

export type Method = (...values: never[]) => unknown;

/** `start`, its prototype, and so on up. */
export function prototypeChain(start: object): object[] {
  const chain: object[] = [];
  for (let link: object | null = start; link !== null; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

/** The value of an own data property. It never runs a getter. */
export function ownValue(owner: object, name: MemberName): unknown {
  return Object.getOwnPropertyDescriptor(owner, name)?.value;
}

/** Of this realm or another. No other object without a prototype lies two steps above its own constructor. */
export function isObjectPrototype(owner: object): boolean {
  if (owner === Object.prototype) return true;
  const type = Object.getPrototypeOf(owner) === null ? ownValue(owner, "constructor") : undefined;
  return typeof type === "function" && prototypeChain(type)[2] === owner;
}
