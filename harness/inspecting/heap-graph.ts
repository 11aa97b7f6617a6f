// One of V8's heap snapshots, with the shortest way from the roots to each object.

import { readFileSync } from "node:fs";

interface Snapshot {
  snapshot: { meta: { node_fields: string[]; node_types: [string[]]; edge_fields: string[]; edge_types: [string[]] } };
  nodes: number[];
  edges: number[];
  strings: string[];
}

export interface HeapEdge {
  type: string;
  /** An element has none. */
  name: string;
  to: HeapNode;
}

export interface HeapNode {
  /** The same in all snapshots of one process. */
  id: number;
  type: string;
  name: string;
  bytes: number;
  edges: HeapEdge[];
  /** The last step of the shortest way to it. */
  holder?: { node: HeapNode; edge: HeapEdge };
}

const NUMBERED_EDGES = ["element", "hidden"];

const readSnapshot = (file: string): Snapshot => JSON.parse(readFileSync(file, "utf8"));

export function idsIn(file: string): Set<number> {
  const { snapshot, nodes } = readSnapshot(file);
  const fields = snapshot.meta.node_fields;
  const place = fields.indexOf("id");
  return new Set(nodes.filter((_, index) => index % fields.length === place));
}

function nodesOf({ snapshot: { meta }, nodes, edges, strings }: Snapshot): HeapNode[] {
  const { node_fields: nodeFields, edge_fields: edgeFields } = meta;
  const ofNode = (index: number, field: string): number =>
    nodes[index * nodeFields.length + nodeFields.indexOf(field)] as number;
  const ofEdge = (index: number, field: string): number =>
    edges[index * edgeFields.length + edgeFields.indexOf(field)] as number;
  const all = Array.from(
    { length: nodes.length / nodeFields.length },
    (_, index): HeapNode => ({
      id: ofNode(index, "id"),
      type: meta.node_types[0][ofNode(index, "type")] as string,
      name: strings[ofNode(index, "name")] as string,
      bytes: ofNode(index, "self_size"),
      edges: [],
    }),
  );
  let next = 0;
  for (const [index, node] of all.entries()) {
    for (const end = next + ofNode(index, "edge_count"); next < end; next++) {
      const type = meta.edge_types[0][ofEdge(next, "type")] as string;
      const name = NUMBERED_EDGES.includes(type) ? "" : (strings[ofEdge(next, "name_or_index")] as string);
      node.edges.push({ type, name, to: all[ofEdge(next, "to_node") / nodeFields.length] as HeapNode });
    }
  }
  return all;
}

/** Some edges are weak and not marked so: those of the table of names, and that of a WeakMap's table to a value. */
function keepsAlive(from: HeapNode, { type, name }: HeapEdge): boolean {
  return (
    type !== "weak" && from.name !== "(Internalized strings)" && !name.endsWith(`pair in WeakMap (table @${from.id})`)
  );
}

/** The objects that are alive, each after its holder. */
export function readHeap(file: string): HeapNode[] {
  const root = nodesOf(readSnapshot(file))[0] as HeapNode;
  const reached = [root];
  for (const node of reached) {
    for (const edge of node.edges) {
      if (edge.to.holder || edge.to === root || !keepsAlive(node, edge)) continue;
      edge.to.holder = { node, edge };
      reached.push(edge.to);
    }
  }
  return reached;
}
