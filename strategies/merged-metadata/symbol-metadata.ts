import type { MemberName } from "../../lookup/chain.ts";
import { type Registrations, tablesOnClasses } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { MergedMetadata } from "../../questions/merged-metadata/rule.ts";

export default {
  name: "symbol-metadata",
  question: "merged-metadata",
  summary: "Lists an inherited table, which hangs on each class as Symbol.metadata does, with for...in.",
  limits: ["mutation", "frozen-classes", "symbols"],
  create: (setup): MergedMetadata => {
    const metadata = tablesOnClasses(setup);
    return (target) => {
      const table: Record<string, unknown> | undefined = Reflect.get(target, metadata);
      const merged = new Map<MemberName, unknown>();
      for (const key in table) merged.set(key, table[key]);
      return merged;
    };
  },
} satisfies Strategy<MergedMetadata, Registrations>;
