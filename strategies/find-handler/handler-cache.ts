import { perClass } from "../../lookup/per-class.ts";
import type { Strategy } from "../../lookup/strategy.ts";
import type { FindHandler, Registry } from "../../questions/find-handler/rule.ts";
import mapWalk from "./map-walk.ts";

export default {
  name: "handler-cache",
  question: "find-handler",
  summary: "Caches each class's handler, in a WeakMap, after one walk of the map.",
  limits: ["mutation"],
  caches: true,
  create: (registry): FindHandler => perClass(mapWalk.create(registry)),
} satisfies Strategy<FindHandler, Registry>;
