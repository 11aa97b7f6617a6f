import type { MemberName } from "../../lookup/chain.ts";
import type { Signature } from "../../lookup/signatures.ts";

type FindOverload = (start: object, name: MemberName, params: Signature) => object | null;

/** A path through the start object and then each parameter type. Weak at every step, so no class is kept alive. */
interface Node {
  next?: WeakMap<object, Node>;
  owners?: Map<MemberName, object | null>;
}

function child(node: Node, key: object): Node {
  node.next ??= new WeakMap();
  let found = node.next.get(key);
  if (found === undefined) {
    found = {};
    node.next.set(key, found);
  }
  return found;
}

/** Remembers answers by the types in `params`, since callers tend to pass a new array each time. */
export function memoizeBySignature(find: FindOverload): FindOverload {
  const root: Node = {};
  return (start, name, params) => {
    let node = child(root, start);
    // TypeScript's metadata has `undefined` for types such as `void`, which no WeakMap takes as a key.
    for (const type of params) node = child(node, type ?? root);
    node.owners ??= new Map();
    let owner = node.owners.get(name);
    if (owner === undefined) {
      owner = find(start, name, params);
      node.owners.set(name, owner);
    }
    return owner;
  };
}
