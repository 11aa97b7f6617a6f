// The same classes and queries as for declaring-class.

import cold from "../declaring-class/cold.scenario.ts";
import dom from "../declaring-class/dom.scenario.ts";
import emptyChain from "../declaring-class/empty-chain.scenario.ts";
import miss from "../declaring-class/miss.scenario.ts";
import mixed from "../declaring-class/mixed.scenario.ts";
import patched from "../declaring-class/patched.scenario.ts";
import startUp from "../declaring-class/start-up.scenario.ts";
import wide from "../declaring-class/wide.scenario.ts";

export default [emptyChain, wide, miss, mixed, cold, patched, dom, startUp].map((scenario) => ({
  ...scenario,
  question: "find-descriptor",
}));
