// What a plugin gets when it imports "lookup-bench" inside a worker: everything but the harness.
import type { Config } from "./options/declarations.ts";

export { defineOperation } from "../lookup/operation.ts";
export { defineQuestion } from "../lookup/question.ts";
export { defineScenario, defineStartUp } from "../lookup/scenario.ts";
export { declareSignature, signatureOf } from "../lookup/signatures.ts";
export { defineStrategy } from "../lookup/strategy.ts";
export { generateChain, generateClass } from "../scenarios/generate-classes.ts";
export { strategies } from "../strategies/index.ts";

export function defineConfig(config: Config): Config {
  return config;
}
