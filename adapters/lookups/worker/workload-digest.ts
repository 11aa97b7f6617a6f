import { ownValue } from "../../../lookup/chain.ts";
import type { Workload } from "../../../lookup/workload.ts";

// Deep enough for a query's arguments and what they hold. Prototypes are followed to their end.
const DEEPEST_VALUE = 4;

/** Equal for workloads that ask the same of classes of the same shape, in whichever process they were built. */
export function digestOf({ queries, setup, changes, cold }: Workload): number {
  const seen = new Map<object, number>();
  let digest = 0;
  const add = (text: string): void => {
    for (let index = 0; index < text.length; index++) digest = (Math.imul(digest, 31) + text.charCodeAt(index)) | 0;
  };
  const visit = (value: unknown, depth: number): void => {
    if (Object(value) !== value) {
      add(String(value));
      return;
    }
    for (let link = value as object | null; link !== null; link = Object.getPrototypeOf(link)) {
      add(`#${seen.get(link)}`);
      if (seen.has(link)) return;
      seen.set(link, seen.size);
      for (const key of Reflect.ownKeys(link)) {
        add(String(key));
        if (link === value && depth < DEEPEST_VALUE) visit(ownValue(link, key), depth + 1);
      }
    }
  };
  for (const part of [queries, setup, Object.keys(changes ?? {}), cold !== undefined]) visit(part, 0);
  return digest;
}
