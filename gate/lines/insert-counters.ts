// Writes counters into a module's code. Every line stays where it is.

import type { AnyNode, Program } from "acorn";
import { COUNT, THEN } from "../../harness/protocol.ts";
import type { Site } from "./counting-sites.ts";

const COMMENTS = /\/\*[\s\S]*?\*\/|\/\/.*/g;

interface Insertion {
  at: number;
  text: string;
  /** Where the code goes on, if some is left out. */
  resumesAt?: number;
  isClosing?: boolean;
  rank: number;
}

/** Among those at one offset, closing comes before opening, and then the lower rank first. */
function inTextOrder(a: Insertion, b: Insertion): number {
  if (a.at !== b.at) return a.at - b.at;
  if (Boolean(a.isClosing) !== Boolean(b.isClosing)) return a.isClosing ? -1 : 1;
  // Two infinite ranks have no difference to take.
  return a.rank === b.rank ? 0 : a.rank - b.rank;
}

/** A directive such as "use strict" counts only while nothing stands before it. */
function afterDirectives(statements: AnyNode[], start: number): number {
  return (
    statements.findLast((statement) => "directive" in statement && statement.directive !== undefined)?.end ?? start
  );
}

function insertionsFor(site: Site, count: string, code: string): Insertion[] {
  const { manner, source: node = site.node } = site;
  const size = node.end - node.start;
  // The larger node opens first. A statement may be as long as the expression in it, and so counts for a little more.
  const outerFirst = -size - (manner === "value" ? 0 : 0.5);
  const around = (opening: string, closing: string): Insertion[] => [
    { at: node.start, text: opening, rank: outerFirst },
    { at: node.end, text: closing, isClosing: true, rank: -outerFirst },
  ];
  // { ;count; ... }
  if (manner === "inside" && node.type === "BlockStatement")
    return [{ at: afterDirectives(node.body, node.start + 1), text: `;${count};`, rank: Number.NEGATIVE_INFINITY }];
  // f(a, ...count)
  if (manner === "call" && "arguments" in node) {
    const last = node.arguments.at(-1);
    const hasComma = last === undefined || code.slice(last.end, node.end).replace(COMMENTS, "").includes(",");
    return [{ at: node.end - 1, text: `${hasComma ? "" : ","}...${count}`, rank: 0 }];
  }
  // a.b becomes a[then(count, "b")]
  if (manner === "link" && node.type === "MemberExpression") {
    const { object, property, optional } = node;
    const lineBreaks = code.slice(object.end, property.start).replace(/[^\n]/g, "");
    const key = `[${THEN}(${count},"${code.slice(property.start, property.end)}")]`;
    if (optional) return [{ at: property.start, text: key, resumesAt: property.end, rank: 0 }];
    return [{ at: object.end, text: lineBreaks + key, resumesAt: property.end, rank: 0 }];
  }
  // [(value), count][0]
  if (manner === "after") return around(" [(", `),${count}][0]`);
  if (manner === "before") return [{ at: node.start, text: `;${count};`, rank: outerFirst }];
  if (manner === "around") return around(`{${count};`, "}");
  // then(count, (value)). It starts with a name, since a bracket would join it to a line above that has no semicolon.
  return around(` ${THEN}(${count},(`, "))");
}

/** `sites` have the numbers that they count. The module counts `fileMark` as it loads. */
export function insertCounters(code: string, program: Program, sites: Map<Site, number>, fileMark: number): string {
  const top = afterDirectives(program.body, program.body[0]?.start ?? code.length);
  const insertions: Insertion[] = [
    {
      at: top,
      text: `${program.body.length === 0 ? "\n" : ""};${COUNT}(${fileMark});`,
      rank: Number.NEGATIVE_INFINITY,
    },
    ...[...sites].flatMap(([site, number]) => insertionsFor(site, `${COUNT}(${number})`, code)),
  ];
  insertions.sort(inTextOrder);
  let counted = "";
  let from = 0;
  for (const { at, text, resumesAt = at } of insertions) {
    counted += code.slice(from, at) + text;
    from = resumesAt;
  }
  return counted + code.slice(from);
}
