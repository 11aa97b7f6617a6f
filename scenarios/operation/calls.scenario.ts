import { OPERATION } from "../../lookup/operation.ts";
import type { Scenario } from "../../lookup/scenario.ts";

const oneCall = { question: OPERATION, depthless: true, build: (): { queries: [][] } => ({ queries: [[]] }) };

export default [
  { ...oneCall, name: "repeated", summary: "The function is called again and again." },
  { ...oneCall, name: "start-up", summary: "Its first call in a fresh process.", startUp: true, classCount: 1 },
] satisfies Scenario<() => unknown>[];
