// The nodes that differ between two versions of a module.

import type { AnyNode } from "acorn";
import { groupBy } from "../../input/collections.ts";
import { partsOf, type Slot, treeNumberer } from "../../plugins/compile/syntax-tree.ts";
import { align } from "./align.ts";

export interface Edit {
  node: AnyNode;
  /** How much of it has changed: the node alone, all of it but the functions in it, or all of it. */
  extent: "own" | "moved" | "whole";
  /** For the base: the head's node that stands in its place. */
  replacedBy?: AnyNode;
}

export type Edits = Record<"base" | "head", Edit[]>;

const IS_STATEMENT = /(Statement|Declaration|Definition|SwitchCase|StaticBlock)$/;

/** The name that it declares or assigns to, which tells a changed item from a new one beside it. */
function labelOf(node: AnyNode | null | undefined): string | undefined {
  switch (node?.type) {
    case "Identifier":
    case "PrivateIdentifier":
      return node.name;
    case "Literal":
      return String(node.value);
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "VariableDeclarator":
      return labelOf(node.id);
    case "VariableDeclaration":
      return labelOf(node.declarations[0]);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return labelOf(node.declaration);
    case "MethodDefinition":
    case "PropertyDefinition":
    case "Property":
      return labelOf(node.key);
    case "ExpressionStatement":
      return node.expression.type === "AssignmentExpression" ? labelOf(node.expression.left) : undefined;
    case "MemberExpression":
      return `${labelOf(node.object)}.${labelOf(node.property)}`;
    case "SwitchCase":
      return labelOf(node.test);
    default:
      return undefined;
  }
}

/** A loop that becomes another kind of loop keeps its body. */
function areOfOneKind(before: AnyNode, after: AnyNode): boolean {
  return before.type === after.type || [before, after].every(({ type }) => /^(For|While|DoWhile)/.test(type));
}

/** Where it stands among its fellows changes nothing that runs. */
function isHoisted(node: AnyNode): boolean {
  const declared = node.type === "ExportNamedDeclaration" ? node.declaration : node;
  return declared?.type === "FunctionDeclaration" || (declared?.type === "MethodDefinition" && !declared.computed);
}

/** TypeScript writes such a call from a decorated member's types, with branches that are none of the user's. */
export function isTypeMetadata(node: AnyNode): boolean {
  if (node.type !== "CallExpression" || node.arguments[0]?.type !== "Literal") return false;
  const callee = node.callee.type === "SequenceExpression" ? node.callee.expressions.at(-1) : node.callee;
  return String(node.arguments[0].value).startsWith("design:") && /_metadata$/.test(labelOf(callee) ?? "");
}

export function diffTrees(base: AnyNode, head: AnyNode): Edits {
  const numberOf = treeNumberer();
  const edits: Edits = { base: [], head: [] };
  const replace = (before: AnyNode | null, after: AnyNode | null, extent: Edit["extent"]): void => {
    if (before) edits.base.push({ node: before, extent, replacedBy: after ?? undefined });
    if (after) edits.head.push({ node: after, extent });
  };

  const noteUnmatched = (side: keyof Edits, nodes: AnyNode[], others: AnyNode[], all: (AnyNode | null)[]): void => {
    if (nodes.length === 0) return;
    const elsewhere = new Set(others.map(numberOf));
    // Of two functions with one name, the later wins.
    const hoisted = all.filter((node) => node !== null && isHoisted(node));
    const namesakes = new Set(
      groupBy(hoisted, labelOf)
        .filter(({ length }) => length > 1)
        .flat(),
    );
    for (const node of nodes) {
      if (!elsewhere.has(numberOf(node)) || namesakes.has(node)) edits[side].push({ node, extent: "whole" });
      else if (!isHoisted(node)) edits[side].push({ node, extent: "moved" });
    }
  };

  /** Says whether the owner of the lists has changed with them, as a call does that loses an argument. */
  const compareLists = (before: (AnyNode | null)[], after: (AnyNode | null)[]): boolean => {
    const removed: AnyNode[] = [];
    const added: AnyNode[] = [];
    let hasOwnerChanged = false;
    // An item that has no partner has undefined beside it. A hole in an array is null, and is part of its owner.
    for (const { before: old, after: current } of align(before, after, [
      numberOf,
      labelOf,
      (node) => node?.type,
      () => true,
    ])) {
      if (old !== undefined && current !== undefined) compare(old, current);
      else if (current) added.push(current);
      else if (old) removed.push(old);
      else hasOwnerChanged = true;
    }
    hasOwnerChanged ||= removed.some(({ type }) => !IS_STATEMENT.test(type));
    noteUnmatched("base", removed, added, before);
    noteUnmatched("head", added, removed, after);
    return hasOwnerChanged;
  };

  /** Says the same of any slot. One that has become empty changes its owner, as with a lost `else`. */
  const compareSlots = (before: Slot, after: Slot): boolean => {
    if (Array.isArray(before) && Array.isArray(after)) return compareLists(before, after);
    compare(before as AnyNode | null, after as AnyNode | null);
    return before !== null && after === null;
  };

  const compare = (before: AnyNode | null, after: AnyNode | null): void => {
    if (numberOf(before) === numberOf(after)) return;
    if (before === null || after === null || !areOfOneKind(before, after)) {
      replace(before, after, "whole");
      return;
    }
    if (isTypeMetadata(before) && isTypeMetadata(after)) return;
    const old = partsOf(before);
    const current = partsOf(after);
    let hasOwnChange = old.own !== current.own;
    for (const key of new Set([...old.slots.keys(), ...current.slots.keys()])) {
      const changesOwner = compareSlots(old.slots.get(key) ?? null, current.slots.get(key) ?? null);
      if (changesOwner) hasOwnChange = true;
    }
    if (hasOwnChange) replace(before, after, "own");
    // With another operator, what it may skip runs at other times.
    if (old.own !== current.own && "operator" in before && "right" in before && "right" in after)
      replace(before.right, after.right, "moved");
  };

  compare(base, head);
  return edits;
}
