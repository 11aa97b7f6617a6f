import type { MemberName } from "../../lookup/chain.ts";
import { type Registrations, tablesOnClasses } from "../../lookup/registrations.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { NearestMetadata } from "../../questions/nearest-metadata/rule.ts";

type Tabled = Record<symbol, Record<MemberName, unknown> | undefined>;

export default {
  name: "symbol-metadata",
  question: "nearest-metadata",
  summary: "Reads an inherited table, which hangs on each class as Symbol.metadata does. The engine does the walk.",
  limits: ["mutation", "frozen-classes"],
  create: (setup): NearestMetadata => {
    const metadata = tablesOnClasses(setup);
    return (target, key) => (target as unknown as Tabled)[metadata]?.[key];
  },
} satisfies Strategy<NearestMetadata, Registrations>;
