import { warmOnly } from "../real-classes/from-module.ts";
import { NODE_CLASSES } from "../real-classes/node-classes.ts";
import { realClassScenarios } from "./real-classes.ts";

export default realClassScenarios(NODE_CLASSES).map(warmOnly);
