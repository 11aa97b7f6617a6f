import { warmOnly } from "../real-classes/from-module.ts";
import { NODE_CLASSES } from "../real-classes/node-classes.ts";
import { realClassScenarios } from "./real-classes.ts";

// A Duplex stream claims to be an instance of Writable.
export default realClassScenarios(NODE_CLASSES)
  .map(warmOnly)
  .map((scenario) => ({ ...scenario, needs: ["has-instance"] }));
