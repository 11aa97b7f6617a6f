// A syntax tree without its formatting: quotes, brackets, semicolons, comments and the braces around one statement.

import type { AnyNode } from "acorn";

/** One node, or a list of them. A hole in an array is null. */
export type Slot = AnyNode | null | (AnyNode | null)[];

const FORMATTING = new Set(["start", "end", "loc", "raw", "directive", "shorthand", "expression"]);
const BODIES = new Set(["body", "consequent", "alternate"]);
const TAKES_ANY_STATEMENT = /^(If|While|DoWhile|For|ForIn|ForOf|With)Statement$/;

export function isNode(value: unknown): value is AnyNode {
  return typeof (value as AnyNode | null)?.type === "string";
}

/** The children as they were parsed, in the order of their keys. */
export function* childrenOf(node: AnyNode): Iterable<[key: string, child: AnyNode]> {
  for (const [key, value] of Object.entries(node)) {
    if (isNode(value)) yield [key, value];
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) yield [key, item];
  }
}

function statementsOf(body: AnyNode | null): AnyNode[] {
  return body === null ? [] : body.type === "BlockStatement" ? body.body : [body];
}

export interface Parts {
  /** Its type, and all else that is no child: an operator, a name, a value. */
  own: string;
  slots: Map<string, Slot>;
}

export function partsOf(node: AnyNode): Parts {
  const own: unknown[] = [];
  const slots = new Map<string, Slot>();
  for (const [key, value] of Object.entries(node)) {
    const list = BODIES.has(key) && TAKES_ANY_STATEMENT.test(node.type) ? statementsOf(value) : value;
    if (key === "key" && "computed" in node && !node.computed && value.type !== "PrivateIdentifier")
      own.push(String(value.name ?? value.value));
    else if (Array.isArray(list))
      slots.set(
        key,
        list.filter((item) => item?.type !== "EmptyStatement"),
      );
    else if (isNode(value) || (value === null && node.type !== "Literal")) slots.set(key, value);
    else if (!FORMATTING.has(key))
      own.push(typeof value === "bigint" ? `${value}n` : value === Number.POSITIVE_INFINITY ? "Infinity!" : value);
  }
  return { own: JSON.stringify(own), slots };
}

/** Gives a function that numbers trees, so that two have the same number only if they are the same. */
export function treeNumberer(): (node: AnyNode | null) => number {
  const byText = new Map<string, number>();
  const known = new Map<AnyNode, number>();
  const numberOf = (node: AnyNode | null): number => {
    if (node === null) return -1;
    const earlier = known.get(node);
    if (earlier !== undefined) return earlier;
    const { own, slots } = partsOf(node);
    let text = own;
    for (const [key, slot] of slots) text += ` ${key} ${Array.isArray(slot) ? slot.map(numberOf) : numberOf(slot)}`;
    const number = byText.get(text) ?? byText.size;
    byText.set(text, number);
    known.set(node, number);
    return number;
  };
  return numberOf;
}
