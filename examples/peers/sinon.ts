import { defineStrategy, type FindDescriptor, type ListMethods } from "lookup-bench";
// @ts-expect-error: sinon publishes no types for its inner modules
import getPropertyDescriptor from "sinon/lib/sinon/util/core/get-property-descriptor.js";
// @ts-expect-error: as above
import walk from "sinon/lib/sinon/util/core/walk.js";

/** Of any realm. */
const isObjectPrototype = (owner: object): boolean =>
  Object.getPrototypeOf(owner) === null && Object.hasOwn(owner, "isPrototypeOf");

export default [
  defineStrategy<FindDescriptor>({
    name: "sinon",
    question: "find-descriptor",
    summary: "sinon's getPropertyDescriptor, which also notes whether the property is the object's own.",
    create: () => getPropertyDescriptor,
  }),
  defineStrategy<ListMethods>({
    name: "sinon",
    question: "list-methods",
    summary: "sinon's walk over every property. The adapter keeps the functions, which takes it a descriptor each.",
    limits: ["symbols", "special-names"],
    create: () => (start) => {
      const methods: string[] = [];
      walk(start, (name: string, owner: object) => {
        if (isObjectPrototype(owner) || name === "constructor") return;
        if (typeof Object.getOwnPropertyDescriptor(owner, name)?.value === "function") methods.push(name);
      });
      return methods;
    },
  }),
];
