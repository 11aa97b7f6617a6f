import { NODE_CLASSES } from "../real-classes/node-classes.ts";
import { realClassScenarios } from "./real-classes.ts";

// A Duplex stream claims to be an instance of Writable.
export default realClassScenarios(NODE_CLASSES).map((scenario) => ({ ...scenario, needs: ["has-instance"] }));
