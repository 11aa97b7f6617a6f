// A question of your own, with a scenario and two strategies. Run it with:
//   npx lookup-bench run --config examples/own-question/lookup-bench.config.ts
import { defineConfig, defineQuestion, defineScenario, defineStrategy } from "lookup-bench";

type Class = new () => object;
type IsSubclass = (type: Class, base: Class) => boolean;

const question = defineQuestion<IsSubclass>({
  name: "is-subclass",
  summary: "Does this class extend that one, directly or not?",
  // Slow and obviously right. Every strategy's answers are held to it.
  reference: () => (type, base) => {
    const ancestors: unknown[] = [];
    for (let link = Object.getPrototypeOf(type); link !== null; link = Object.getPrototypeOf(link))
      ancestors.push(link);
    return ancestors.includes(base);
  },
  // "check" generates programs that build classes, ask, change them and ask again.
  programs: {
    traits: ["same-name", "plain-objects", "frozen-classes", "realms", "mutation"],
    ask: ({ type, other }) => [type, other],
  },
  traits: [
    {
      name: "itself",
      summary: "A class does not extend itself.",
      cases: [{ input: "Date and Date", build: () => ({ queries: [[Date, Date]] }) }],
    },
  ],
  defaults: { "one-chain": [1, 4, 16] },
});

const oneChain = defineScenario<IsSubclass>({
  name: "one-chain",
  question: "is-subclass",
  summary: "The leaf of a chain, against its root and against an unrelated class.",
  build: ({ depth }) => {
    const root: Class = class {};
    let leaf = root;
    for (let level = 1; level < depth; level++) leaf = class extends leaf {};
    return { queries: [root, Date].map((base) => [leaf, base]) };
  },
});

const withInstanceof = defineStrategy<IsSubclass>({
  name: "prototype-instanceof",
  question: "is-subclass",
  create: () => (type, base) => type.prototype instanceof base,
});

const withIsPrototypeOf = defineStrategy<IsSubclass>({
  name: "is-prototype-of",
  question: "is-subclass",
  create: () => (type, base) => Object.prototype.isPrototypeOf.call(base, type),
});

export default defineConfig({ question, scenario: oneChain, strategy: [withInstanceof, withIsPrototypeOf] });
