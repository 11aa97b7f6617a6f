// Reads how many bytes are alive, on Node and Deno.

import { platform } from "../platform.ts";
import { keepAlive } from "../vital-signs.ts";

// A finalizer may free what has a finalizer of its own.
const MOST_COLLECTIONS = 5;
// A reading itself leaves about this much.
const SETTLED_BYTES = 2000;
// Only large tables matter, and noting each small one would add to what is measured. A prime meets every table of a cycle.
const ENTRIES_BETWEEN_NOTES = 61;
// V8 leaves a table with fewer as it is.
const FEWEST_ENTRIES_TO_SHRINK = 16;

const { apply } = Reflect;

export interface Scale {
  /** With the garbage, and at no cost. */
  inUse: () => number;
  alive: () => Promise<number>;
}

type WeakTable = WeakMap<object, unknown> | WeakSet<object>;

/** A weak table keeps the room of its dead entries until one is deleted, which would look like a leak. Gives the function that frees that room. */
function watchWeakTables(): () => void {
  const { set, delete: deleteEntry } = WeakMap.prototype;
  const { add, delete: deleteMember } = WeakSet.prototype;
  const noted = new WeakSet<WeakTable>();
  let tables: WeakRef<WeakTable>[] = [];
  let entries = 0;
  const note = (table: WeakTable): void => {
    if (++entries % ENTRIES_BETWEEN_NOTES !== 0 || noted.has(table)) return;
    add.call(noted, table);
    tables.push(new WeakRef(table));
  };
  WeakMap.prototype.set = function (key, value): WeakMap<object, unknown> {
    note(this);
    return set.call(this, key, value);
  };
  WeakSet.prototype.add = function (member): WeakSet<object> {
    note(this);
    return add.call(this, member);
  };
  const keys = Array.from({ length: FEWEST_ENTRIES_TO_SHRINK + 1 }, () => ({}));
  const shrink = (table: WeakTable | undefined): void => {
    if (table === undefined) return;
    const isMap = table instanceof WeakMap;
    for (const key of keys) apply(isMap ? set : add, table, [key]);
    for (const key of keys) apply(isMap ? deleteEntry : deleteMember, table, [key]);
  };
  return () => {
    tables = tables.filter((table) => table.deref());
    for (const table of tables) shrink(table.deref());
    shrink(noted);
  };
}

/** To be made before any plugin loads. */
export function createScale(): Scale {
  const { getHeapStatistics } = process.getBuiltinModule("node:v8");
  const shrinkWeakTables = watchWeakTables();
  const inUse = (): number => {
    const { used_heap_size, external_memory } = getHeapStatistics();
    return used_heap_size + external_memory;
  };
  const collect = async (): Promise<number> => {
    // Until then a WeakRef keeps its target, and no finalizer runs.
    await platform.turnEventLoop();
    platform.heap?.collect();
    keepAlive();
    return inUse();
  };
  // V8 now and then counts a whole page that it has only begun, so the least reading holds.
  const alive = async (): Promise<number> => {
    const readings = [await collect()];
    do {
      shrinkWeakTables();
      readings.unshift(await collect());
    } while (
      readings.length < MOST_COLLECTIONS &&
      Math.abs((readings[0] as number) - (readings[1] as number)) > SETTLED_BYTES
    );
    return Math.min(...readings);
  };
  return { inUse, alive };
}
