import { defineStrategy } from "lookup-bench";
// @ts-expect-error: sinon publishes no types for its inner modules
import getPropertyDescriptor from "sinon/lib/sinon/util/core/get-property-descriptor.js";

export default defineStrategy({
  name: "sinon",
  summary: "sinon's walk. It does more work: it builds a descriptor, and a hit then needs a hasOwn loop for the owner.",
  limits: ["signatures"],
  create: () => (start, name) => {
    if (getPropertyDescriptor(start, name) === undefined) return null;
    let owner = start;
    while (!Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner);
    return owner;
  },
});
