// Code that keeps a known amount of memory. Each is the top of a module, and the body of a call that may count with `next`.

export type Plant = [top: string, call: string];

// On 64-bit Node: an array's header and its store's, and the objects around a buffer's bytes.
const ARRAY_BYTES = 48;
const BUFFER_BYTES = 184;

const doubles = (bytes: number): string => `new Array(${(bytes - ARRAY_BYTES) / 8}).fill(0.5)`;

/** By their true size. */
export const SIZES: [bytes: number, call: string][] = [
  ...[104, 1000, 10_000, 100_000, 1_000_000].map((bytes): [number, string] => [bytes, `return ${doubles(bytes)};`]),
  ...[10_000, 1_000_000].map((bytes): [number, string] => [bytes + BUFFER_BYTES, `return new Uint8Array(${bytes});`]),
  [1000, `return Promise.resolve(${doubles(1000)});`],
];

const EMITTER = 'import { EventEmitter } from "node:events"; const bus = new EventEmitter().setMaxListeners(0);';

/** What holds each is called `pile` or `bus`, except for timers. */
export const LEAKS: Record<string, Plant> = {
  "32 bytes in an array": ["const pile = [];", "pile.push({ id: next++ });"],
  "strings in an array": ["const pile = [];", "pile.push('key number ' + next++);"],
  "1 kB in an exported array": ["export const pile = [];", `pile.push(${doubles(1000)});`],
  "1 MB in an array": ["const pile = [];", `pile.push(${doubles(1_000_000)});`],
  "numbers in a Map": ["const pile = new Map();", "pile.set(next++, 0);"],
  "objects in a Map": ["const pile = new Map(); class Entry {}", "pile.set(next++, new Entry());"],
  "objects in a Set": ["const pile = new Set();", "pile.add({});"],
  "keys of an object": ["const pile = {};", "pile['key' + next++] = true;"],
  "3.2 kB from one call in 100": ["const pile = [];", `if (next++ % 100 === 0) pile.push(${doubles(3200)});`],
  "an emitter's listeners": [EMITTER, "bus.on('change', () => next);"],
  "once listeners that never fire": [EMITTER, "bus.once('close', () => next);"],
  "a signal's listeners": [
    "const { signal: bus } = new AbortController(); (await import('node:events')).setMaxListeners(0, bus);",
    "bus.addEventListener('abort' + (next++ % 500), () => next);",
  ],
  timeouts: ["", "setTimeout(() => next, 1e9).unref();"],
  intervals: ["", "setInterval(() => next, 1e9).unref();"],
  "a chain of closures": ["let pile = () => 0;", "const last = pile; pile = () => last;"],
  "closures in an array": ["const pile = [];", "const id = next++; pile.push(() => id);"],
  "reactions to a promise": ["const pile = new Promise(() => {});", "pile.then(() => next);"],
  "pooled buffers": ["const pile = [];", "pile.push(Buffer.allocUnsafe(32));"],
  "buffers of 1 kB": ["const pile = [];", "pile.push(new ArrayBuffer(1000));"],
  "buffers of 100 kB": ["const pile = [];", "pile.push(new Uint8Array(100_000));"],
};

const ring = (size: number, entry: string): Plant => ["const ring = [];", `ring[next++ % ${size}] = ${entry};`];

const lru = (size: number, entry: string, key = "next++"): Plant => [
  "const cache = new Map(); let keys = cache.keys();",
  `const key = ${key}; const value = cache.get(key) ?? ${entry}; cache.delete(key); cache.set(key, value);
  if (cache.size > ${size}) cache.delete(keys.next().value);`,
];

export const NO_LEAKS: Record<string, Plant> = {
  "a ring of 100": ring(100, "{ id: next }"),
  "a ring of 1,000 arrays": ring(1000, doubles(1000)),
  "a ring of 10,000": ring(10_000, "{ id: next }"),
  "a ring of 10,000 buffers": ring(10_000, "new Uint8Array(2000)"),
  "a queue of 5,000": ["const queue = [];", "if (queue.push({ id: next++ }) > 5000) queue.shift();"],
  "an LRU of 500": lru(500, "{ key }"),
  "an LRU of 10,000 numbers": lru(10_000, "0"),
  "an LRU of 10,000 arrays": lru(10_000, doubles(1000)),
  "an LRU of 10,000 strings": lru(10_000, "{ key }", "'key' + next++"),
  "an LRU of 10,000 that mostly hits": lru(10_000, "{ key }", "Math.floor(next++ / 4)"),
  "a memo of 10,000 random keys": [
    "const memo = new Map();",
    "const key = Math.floor(Math.random() * 1e4); if (!memo.has(key)) memo.set(key, { key });",
  ],
  "a cache that is cleared at 10,000": [
    "const cache = new Map();",
    "if (cache.size >= 1e4) cache.clear(); cache.set(next++, { id: next });",
  ],
  "a WeakMap": ["const cache = new WeakMap();", "cache.set({}, { id: next++ });"],
  "a WeakMap whose values hold their keys": ["const cache = new WeakMap();", "const key = {}; cache.set(key, [key]);"],
  "a WeakSet": ["const seen = new WeakSet();", "seen.add({});"],
  "weak references with a finalizer": [
    "const cache = new Map(); const finalizer = new FinalizationRegistry((key) => cache.delete(key));",
    "const value = { id: next++ }; cache.set(value.id, new WeakRef(value)); finalizer.register(value, value.id);",
  ],
  "garbage objects": ["", "return Array.from({ length: 20 }, () => ({ id: next++ })).length;"],
  "garbage strings": ["", "return JSON.parse(JSON.stringify({ ['key' + next++]: 0 })) === null;"],
  "garbage buffers": ["", "return new Uint8Array(10_000).length;"],
  "a table that is built once": ["let table;", "if (next++ === 3000) table = Array.from({ length: 1e5 }, () => ({}));"],
};
