import { ASYNC_FUNCTION_MARK, FUNCTION_MARK, type PluginRef } from "../protocol.ts";
import { send } from "./channel.ts";
import { exportedValue, importBundle } from "./load.ts";

const DEEPEST = 8;

/** The value as JSON, with marks for its functions, so that the coordinator never has to run a plugin. */
function sketch(value: unknown, ancestors: unknown[] = []): unknown {
  if (typeof value === "function")
    return value.constructor.name.startsWith("Async") ? ASYNC_FUNCTION_MARK : FUNCTION_MARK;
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (ancestors.includes(value) || ancestors.length > DEEPEST) return null;
  const inner = (item: unknown): unknown => sketch(item, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(inner);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]));
}

export async function describe(files: { bundle: string; ref: PluginRef }[]): Promise<void> {
  for (const { bundle, ref } of files) {
    send({ type: "described", sketch: sketch(exportedValue(await importBundle(bundle), "plugin", ref)) });
  }
}
