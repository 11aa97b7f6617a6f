import type { Strategy } from "../../lookup/strategy.ts";
import type { FindDescriptor } from "../../questions/find-descriptor/rule.ts";
import cachedMap from "../declaring-class/cached-map.ts";

export default {
  name: "owner-cache",
  question: "find-descriptor",
  summary: "Remembers the owner, and asks it for a new descriptor each time. So it sees a method that is replaced.",
  limits: ["mutation"],
  caches: true,
  create: (): FindDescriptor => {
    const ownerOf = cachedMap.create();
    return (start, name) => {
      const owner = ownerOf(start, name);
      return owner === null ? undefined : Object.getOwnPropertyDescriptor(owner, name);
    };
  },
} satisfies Strategy<FindDescriptor>;
