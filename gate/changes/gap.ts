// What keeps a pair from being sound, and the evidence that it is found from.

import type { CellMeasurement } from "../../adapters/cells.ts";
import { distinct } from "../../input/collections.ts";
import type { LoadFault, Side, Sides } from "../base/side.ts";
import type { Preparation } from "../base/tree.ts";
import { commonPath, type Difference } from "./compare-loads.ts";
import type { Declarations } from "./declared-packages.ts";
import type { Provenance } from "./provenance.ts";

export interface Gap {
  cause: string;
  remedy: string;
  /** Nothing can be timed. With any other gap, a slowdown still counts. */
  isTotal?: boolean;
  /** The base has failed, though the head works. */
  isOfBase?: boolean;
  /** The gate only suspects it, so `--accept` can overrule it. */
  isSuspicion?: boolean;
  /** The gate can close it itself, by making both sides anew in this way. */
  closedBy?: Preparation;
}

export interface Evidence {
  /** A removed cell has none. */
  head?: CellMeasurement;
  base?: CellMeasurement;
  /** Why the base's strategy could not be loaded. */
  baseFailure?: LoadFault;
  differences: Difference[];
}

export interface Case extends Evidence {
  sides: Sides;
  /** The base's, held against the head's. */
  declarations: Declarations;
  read: Record<keyof Sides, Provenance>;
}

const MOST_NAMED = 3;

export function some(names: string[]): string {
  const all = distinct(names);
  return `${all.slice(0, MOST_NAMED).join(", ")}${all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : ""}`;
}

export const someOn = (side: Side, files: string[]): string => some(files.map((file) => commonPath(side, file)));
