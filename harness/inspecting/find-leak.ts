// Names what piles up between heap snapshots, and what holds it.

import { sum } from "simple-statistics";
import { distinct, groupBy } from "../../input/collections.ts";
import type { Leak } from "../../results/schema.ts";
import type { SnapshotJob } from "../protocol.ts";
import { type HeapNode, idsIn, readHeap } from "./heap-graph.ts";

const MOST_KINDS = 3;
const LEAST_SHARE_OF_KIND = 0.05;
const MOST_STEPS = 5;
const LEAST_SHARE_OF_HOLDER = 0.1;
// With less, no object piles up, but only the room for more references to old ones.
const LEAST_SHARE_OF_LEAK = 0.25;

/** A new object, or one of the engine's parts of it. */
interface Piece {
  bytes: number;
  /** The program's own object that it is, or is part of. */
  owner?: HeapNode;
  /** The first new object on the way to it. */
  top: HeapNode;
}

/** Undefined for what only the engine knows of, such as a table or a scope. */
function kindOf({ type, name }: HeapNode): string | undefined {
  if (type === "closure") return name && name !== "native_bind" ? `function ${name}` : "function";
  if (type.includes("string")) return "string";
  if (type === "object") return name.startsWith("system /") ? undefined : name;
  return ["number", "bigint", "symbol", "regexp"].includes(type) ? type : undefined;
}

function piecesOf(heap: HeapNode[], old: Set<number>): Map<HeapNode, Piece> {
  const pieces = new Map<HeapNode, Piece>();
  for (const node of heap.filter(({ id }) => !old.has(id))) {
    const above = node.holder && pieces.get(node.holder.node);
    pieces.set(node, { bytes: node.bytes, owner: kindOf(node) ? node : above?.owner, top: above?.top ?? node });
  }
  return pieces;
}

/** A start-up makes its function, and so its cache, along with what piles up. Those hold a large share of all that is new. */
function withNewHolders(heap: HeapNode[], old: Set<number>): Set<number> {
  const made = heap.filter(({ id }) => !old.has(id));
  const below = new Map<HeapNode | undefined, number>();
  for (const node of made.toReversed()) {
    const holder = node.holder?.node;
    below.set(holder, (below.get(holder) ?? 0) + (below.get(node) ?? 0) + 1);
  }
  const holders = made.filter((node) => (below.get(node) ?? 0) > LEAST_SHARE_OF_HOLDER * made.length);
  return new Set([...old, ...holders.map(({ id }) => id)]);
}

/** An exported variable lies in a cell, which follows its name in its module's table. */
function exportedName(cell: HeapNode, heap: HeapNode[]): string | undefined {
  const nameIn = ({ edges }: HeapNode): HeapNode | undefined => edges[edges.findIndex(({ to }) => to === cell) - 1]?.to;
  return heap.map(nameIn).find((node) => node?.type === "string")?.name;
}

/** Such as "bus.listeners (Array)": from the nearest variable, and with the kind of the object that it leads to. */
function pathTo(top: HeapNode, heap: HeapNode[]): string {
  const names: string[] = [];
  let kind: string | undefined;
  for (let step = top.holder; step; step = step.node.holder) {
    const { node, edge } = step;
    const isExport = node.name === "system / Cell";
    const name = isExport ? exportedName(node, heap) : ["context", "property"].includes(edge.type) && edge.name;
    kind ??= kindOf(name ? edge.to : node);
    // The links of a list count once.
    if (name && !names.includes(name)) names.unshift(name);
    if (name && (isExport || edge.type === "context")) break;
  }
  const shown = names.length > MOST_STEPS ? [names[0], "…", ...names.slice(2 - MOST_STEPS)] : names;
  return `${shown.join(".") || "the runtime"} (${kind ?? "object"})`;
}

const bytesOf = (pieces: Piece[]): number => sum(pieces.map(({ bytes }) => bytes));

function largestFirst(pieces: Piece[], keyOf: (piece: Piece) => unknown): [Piece, ...Piece[]][] {
  return groupBy(pieces, keyOf)
    .map((group) => ({ group, bytes: bytesOf(group) }))
    .sort((a, b) => b.bytes - a.bytes)
    .map(({ group }) => group);
}

/** `leakedBytes` is what should have piled up between the first two snapshots. */
export function findLeak({ files, isStartUp }: SnapshotJob, leakedBytes: number): Leak | undefined {
  const heap = readHeap(files.later);
  const old = idsIn(files.before);
  const pieces = [...piecesOf(heap, isStartUp ? withNewHolders(heap, old) : old)];
  const madeEarly = idsIn(files.after);
  const lasting = pieces.flatMap(([{ id }, piece]) => (madeEarly.has(id) && piece.owner ? [piece] : []));
  const hasObjects = bytesOf(lasting) >= LEAST_SHARE_OF_LEAK * leakedBytes;
  const piled = hasObjects ? lasting : pieces.flatMap(([{ type }, piece]) => (type === "array" ? [piece] : []));
  const [mostHeld] = largestFirst(piled, ({ top }) => top.holder?.node);
  if (mostHeld === undefined) return undefined;
  const kindOfPiece = ({ owner }: Piece): string => (hasObjects ? (kindOf(owner as HeapNode) as string) : "entries");
  const kinds = largestFirst(piled, kindOfPiece).filter(
    (same) => bytesOf(same) >= LEAST_SHARE_OF_KIND * bytesOf(piled),
  );
  const [[{ top }]] = largestFirst(mostHeld, (piece) => piece.top) as [[Piece]];
  // The object that is put into the holder comes first, however small a part of the leak it is itself.
  const named = distinct([mostHeld, ...kinds].map(([first]) => kindOfPiece(first)));
  return { kinds: named.slice(0, MOST_KINDS), holder: pathTo(top, heap) };
}
