import type { Strategy } from "../lookup/strategy.ts";
import cachedMap from "./declaring-class/cached-map.ts";
import exceptionDriven from "./declaring-class/exception-driven.ts";
import exceptionStackless from "./declaring-class/exception-stackless.ts";
import linearScan from "./declaring-class/linear-scan.ts";
import loop from "./declaring-class/loop.ts";
import ownCheck from "./declaring-class/own-check.ts";

/** A built-in strategy of any question, as a caller sees it. */
export interface BuiltInStrategy extends Omit<Strategy, "create"> {
  // biome-ignore lint/suspicious/noExplicitAny: the setup and the queries differ from question to question
  create: (setup?: any) => (...query: any[]) => any;
}

/** The package's `strategies` export. The commands find the same files by their place, and a test keeps the two alike. */
export const strategies: readonly BuiltInStrategy[] = [
  cachedMap,
  exceptionDriven,
  exceptionStackless,
  linearScan,
  loop,
  ownCheck,
];
