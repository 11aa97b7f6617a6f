// A plugin as JSON, so that it can be validated without being run outside a worker.
import type { Compiler } from "./compile/compiler.ts";
import type { Origin, PluginRef } from "./plugin-ref.ts";

export const FUNCTION_MARK = "\u001efunction";
export const ASYNC_FUNCTION_MARK = "\u001easync function";

const DEEPEST = 8;

export interface Described {
  ref: PluginRef;
  /** The file as messages name it. */
  label: string;
  /** The default export as JSON, not yet validated. */
  description: unknown;
  origin: Origin;
  loadsOnlyInBrowser: boolean;
  /** The files that importing it loads, itself included. */
  files: string[];
}

/** Imports the files of one folder, somewhere that a hang or an exit can do no harm. */
export interface Reader {
  origin: Origin;
  compiler: Compiler;
  labelOf: (ref: PluginRef) => string;
  describe: (refs: PluginRef[]) => Promise<Described[]>;
}

export function descriptionOf(value: unknown, ancestors: unknown[] = []): unknown {
  if (typeof value === "function")
    return value.constructor.name.startsWith("Async") ? ASYNC_FUNCTION_MARK : FUNCTION_MARK;
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (ancestors.includes(value) || ancestors.length > DEEPEST) return null;
  const inner = (item: unknown): unknown => descriptionOf(item, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(inner);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
}
