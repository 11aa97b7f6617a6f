// Where a counter can stand without changing what the code does, and which counter speaks for a node.

import type { AnyNode } from "acorn";
import { childrenOf } from "../../plugins/compile/syntax-tree.ts";
import { type Edit, isTypeMetadata } from "./tree-diff.ts";

/**
 * A counter goes `before` a statement, `inside` a block, `around` a lone statement with braces of its own, or around a
 * `value`. That of a `call` comes after its arguments, and that of a `link` of an optional chain in its key. That of a
 * pattern comes `after` the value that it takes apart.
 */
export type Manner = "before" | "inside" | "around" | "value" | "call" | "link" | "after";

export interface Site {
  node: AnyNode;
  manner: Manner;
  /** For a pattern. */
  source?: AnyNode;
  /** It runs only as the module loads. */
  isTopLevel: boolean;
}

/** By the type of the parent: the children that are read as a plain value. A callee is not, since it gives `this`. */
const VALUES: Record<string, string[]> = {
  ArrayExpression: ["elements"],
  ArrowFunctionExpression: ["body"],
  AssignmentExpression: ["right"],
  AssignmentPattern: ["right"],
  AwaitExpression: ["argument"],
  BinaryExpression: ["left", "right"],
  CallExpression: ["arguments"],
  ClassDeclaration: ["superClass"],
  ClassExpression: ["superClass"],
  ConditionalExpression: ["test", "consequent", "alternate"],
  DoWhileStatement: ["test"],
  ExportDefaultDeclaration: ["declaration"],
  ForInStatement: ["right"],
  ForOfStatement: ["right"],
  ForStatement: ["init", "test", "update"],
  IfStatement: ["test"],
  LogicalExpression: ["left", "right"],
  NewExpression: ["arguments"],
  PropertyDefinition: ["value"],
  ReturnStatement: ["argument"],
  SequenceExpression: ["expressions"],
  SpreadElement: ["argument"],
  SwitchCase: ["test"],
  SwitchStatement: ["discriminant"],
  TemplateLiteral: ["expressions"],
  ThrowStatement: ["argument"],
  VariableDeclarator: ["init"],
  WhileStatement: ["test"],
  YieldExpression: ["argument"],
};

const IS_VALUE = /^(Identifier|Literal|TemplateLiteral|MetaProperty|\w+Expression)$/;
const IS_STATEMENT = /(Statement|Declaration)$/;
const IS_FUNCTION = /Function/;
const HOLDS_STATEMENTS = /^(Program|BlockStatement|StaticBlock|SwitchCase)$/;
// Its place gives an anonymous class its name.
const NAMES_ITS_VALUE = /^(VariableDeclarator|Assignment\w+|Property|PropertyDefinition|ExportDefaultDeclaration)$/;

interface Position {
  parent: AnyNode;
  key: string;
  isTopLevel: boolean;
}

/** A bundler must see the specifier, and `eval` its one argument. */
function isSpecialCall(node: AnyNode): boolean {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  const named = callee?.type === "MemberExpression" ? callee.object : callee;
  return named?.type === "Identifier" && ["require", "eval"].includes(named.name);
}

/** Whether an optional link at or before it may skip it. */
function isSkippableLink(node: AnyNode): boolean {
  if (node.type === "MemberExpression") return node.optional || isSkippableLink(node.object);
  return node.type === "CallExpression" && (node.optional || isSkippableLink(node.callee));
}

function isReadAsValue(node: AnyNode, { parent, key }: Position): boolean {
  if (!IS_VALUE.test(node.type)) return false;
  if (node.type === "ClassExpression" && !node.id && NAMES_ITS_VALUE.test(parent.type)) return false;
  // The compiler writes this for an optional chain.
  if (node.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "Literal") return false;
  if (key === "key" || key === "property") return "computed" in parent && parent.computed;
  if (parent.type === "UnaryExpression") return parent.operator !== "delete" && node.type !== "Identifier";
  if (isSpecialCall(parent) && node.type === "Literal") return false;
  return VALUES[parent.type]?.includes(key) === true;
}

/** The value that a pattern takes apart, if it stands beside it. */
function sourceOf(node: AnyNode, parent: AnyNode | undefined): AnyNode | undefined {
  if (node.type !== "ObjectPattern" && node.type !== "ArrayPattern") return undefined;
  if (parent?.type === "AssignmentExpression") return parent.right;
  return parent?.type === "VariableDeclarator" ? (parent.init ?? undefined) : undefined;
}

export class CountingSites {
  readonly #positions = new Map<AnyNode, Position>();
  readonly #sites = new Map<AnyNode, Site>();

  constructor(program: AnyNode) {
    const pending: [AnyNode, boolean][] = [[program, true]];
    for (const [parent, isParentTopLevel] of pending) {
      const runsLater = IS_FUNCTION.test(parent.type) || (parent.type === "PropertyDefinition" && !parent.static);
      for (const [key, child] of childrenOf(parent)) {
        const isTopLevel = isParentTopLevel && (!runsLater || key === "key");
        this.#positions.set(child, { parent, key, isTopLevel });
        pending.push([child, isTopLevel]);
      }
    }
  }

  /** Each changed node that has a counter of its own, and the edit's own node with the counter that speaks for it. */
  *of({ node, extent }: Edit): Iterable<{ node: AnyNode; site: Site }> {
    if (isTypeMetadata(node)) return;
    const isPassedOver = (each: AnyNode): boolean =>
      isTypeMetadata(each) || (extent === "moved" && IS_FUNCTION.test(each.type));
    const site = this.#speakingFor(node);
    // A changed name is shown with the expression that it is part of.
    const isPartOfValue =
      site && ["value", "call"].includes(site.manner) && site.node.loc?.start.line === node.loc?.start.line;
    if (site) yield { node: isPartOfValue ? site.node : node, site };
    const pending = extent === "own" || isPassedOver(node) ? [] : [node];
    for (const parent of pending) {
      for (const [, child] of childrenOf(parent)) {
        if (isPassedOver(child)) continue;
        pending.push(child);
        // Its statements speak for a block, whose brace stands on a line that may well have run.
        const own = child.type === "BlockStatement" && child.body.length > 0 ? undefined : this.#ownSite(child);
        if (own) yield { node: child, site: own };
      }
    }
  }

  /** The start of the outermost function around the node. Undefined if there is none. */
  entryAround(node: AnyNode): Site | undefined {
    let outermost: AnyNode | undefined;
    for (let at = this.#positions.get(node); at !== undefined; at = this.#positions.get(at.parent))
      if (IS_FUNCTION.test(at.parent.type)) outermost = at.parent;
    return outermost && this.#speakingFor(outermost);
  }

  /** A function, and whatever only declares one, has run when its body has. */
  #speakingFor(node: AnyNode): Site | undefined {
    const inner = declaredBody(node);
    if (inner) return this.#speakingFor(inner);
    const parent = this.#positions.get(node)?.parent;
    const own = this.#ownSite(node);
    if (own || parent === undefined) return own;
    if ((parent.type === "ForOfStatement" || parent.type === "ForInStatement") && parent.left === node)
      return this.#siteAt(parent.body, parent.body.type === "BlockStatement" ? "inside" : "around");
    // The body of an arrow may be another function, which has not run just because it was made.
    return declaredBody(parent) === node ? this.#siteAt(node, "value") : this.#speakingFor(parent);
  }

  #ownSite(node: AnyNode): Site | undefined {
    const manner = declaredBody(node) ? undefined : this.#mannerOf(node);
    return manner && this.#siteAt(node, manner);
  }

  #siteAt(node: AnyNode, manner: Manner): Site {
    const { parent, isTopLevel = false } = this.#positions.get(node) ?? {};
    const site = this.#sites.get(node) ?? { node, manner, source: sourceOf(node, parent), isTopLevel };
    this.#sites.set(node, site);
    return site;
  }

  #mannerOf(node: AnyNode): Manner | undefined {
    const position = this.#positions.get(node);
    if (position === undefined || node.type === "EmptyStatement") return undefined;
    const { parent, key } = position;
    if (node.type === "BlockStatement") return "inside";
    if (sourceOf(node, parent)) return "after";
    if (IS_STATEMENT.test(node.type)) {
      if ("directive" in node && node.directive !== undefined) return undefined;
      if (HOLDS_STATEMENTS.test(parent.type)) return "before";
      // Braces would part a loop from its label.
      return ["body", "consequent", "alternate"].includes(key) && parent.type !== "LabeledStatement"
        ? "around"
        : undefined;
    }
    if (node.type === "CallExpression" && !isSpecialCall(node)) return "call";
    if (node.type === "NewExpression" && node.arguments.length > 0) return "call";
    if (
      node.type === "MemberExpression" &&
      !node.computed &&
      node.property.type === "Identifier" &&
      isSkippableLink(node)
    )
      return "link";
    if (parent.type === "Property" && key === "value") {
      const isInObject = this.#positions.get(parent)?.parent.type === "ObjectExpression";
      const isNamedByIt = node.type === "ClassExpression" && !node.id;
      return isInObject && !parent.shorthand && !isNamedByIt ? "value" : undefined;
    }
    return isReadAsValue(node, position) ? "value" : undefined;
  }
}

/** The part that runs when it is used, if it does nothing until then. */
function declaredBody(node: AnyNode): AnyNode | undefined {
  switch (node.type) {
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "CatchClause":
      return node.body;
    case "MethodDefinition":
      return node.value;
    case "Property":
      return IS_FUNCTION.test(node.value.type) ? node.value : undefined;
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return node.declaration?.type === "FunctionDeclaration" ? (node.declaration as AnyNode) : undefined;
    default:
      return undefined;
  }
}
